// Decides whether a file may get a new import of a TypeScript or JSX module. Plain Node cannot load such a module by
// the specifier that a compiler accepts.
import { memoByObject } from "../../lib/base/memo.js";
import { isDeclaration, isTypeScript } from "../../lib/disk/file-types.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import type { Target } from "../../lib/resolution/target.js";
import { compiles } from "../../lib/resolution/tsconfig-inclusion.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import { LintedFile } from "../runtime/linted-file.js";

export const needsCompiler = (path: string): boolean =>
  (isTypeScript(path) && !isDeclaration(path)) || path.endsWith(".jsx");

/** Whether the file is JavaScript with no sign of being compiled or bundled, so that Node may run it directly. */
export const isPlainJavaScript = memoByObject(
  ({ name, imports }: LintedFile) =>
    /\.[cm]?js$/.test(name) &&
    !imports.some(({ record, target }) => !record.typeOnly && sourcePathsOf(target).some(needsCompiler)),
);

/**
 * Whether the file can probably load `target`. A tsconfig that compiles the file (`allowJs`) is enough evidence for a
 * suggestion, but not for a fix.
 */
export function mayBeAbleToLoad(file: LintedFile, target: Target): boolean {
  if (!sourcePathsOf(target).some(needsCompiler) || !isPlainJavaScript(file)) return true;
  const config = tsconfigOf(file.path);
  return config !== undefined && compiles(config, file.path);
}
