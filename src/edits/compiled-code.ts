// Whether a file may be given an import of TypeScript or JSX, which Node cannot load by the name that a compiler uses.
import { memoByObject } from "../../lib/base/memo.js";
import { isDeclaration, isTypeScript } from "../../lib/disk/file-types.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import type { Target } from "../../lib/resolution/target.js";
import { compiles } from "../../lib/resolution/tsconfig-inclusion.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import { LintedFile } from "../runtime/linted-file.js";

export const needsCompiler = (path: string): boolean =>
  (isTypeScript(path) && !isDeclaration(path)) || path.endsWith(".jsx");

/** Nothing in it shows that it is compiled or bundled, so Node may run it as it is. */
export const isPlainJavaScript = memoByObject(
  ({ name, imports }: LintedFile) =>
    /\.[cm]?js$/.test(name) &&
    !imports.some(({ record, target }) => !record.typeOnly && sourcePathsOf(target).some(needsCompiler)),
);

/** A tsconfig with `allowJs` is enough for a suggestion, though it is no proof for a fix. */
export function mayBeAbleToLoad(file: LintedFile, target: Target): boolean {
  if (!sourcePathsOf(target).some(needsCompiler) || !isPlainJavaScript(file)) return true;
  const config = tsconfigOf(file.path);
  return config !== undefined && compiles(config, file.path);
}
