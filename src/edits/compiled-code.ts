// Decides whether a file may get a new import of a module that Node cannot load without a compiler or a bundler.
import { memoByObject } from "../../lib/base/memo.js";
import { isDeclaration, isTypeScript } from "../../lib/disk/file-types.js";
import { nameOf } from "../../lib/disk/paths.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { isRelative } from "../../lib/resolution/specifiers.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import type { Target } from "../../lib/resolution/target.js";
import { compiles } from "../../lib/resolution/tsconfig-inclusion.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import type { LintedFile } from "../runtime/linted-file.js";

export const needsCompiler = (path: string): boolean =>
  (isTypeScript(path) && !isDeclaration(path)) || path.endsWith(".jsx");

/** Whether the import omits the file's extension or is of an asset. JSON counts, as Node needs an attribute for it. */
export function needsBundler({ record: { specifier, form, typeOnly }, target }: Edge): boolean {
  if (typeOnly || form === "require" || target.kind !== "file") return false;
  return !/\.[cm]?js$/.test(target.path) || (isRelative(specifier) && nameOf(specifier) !== nameOf(target.path));
}

/** Whether no import of the file shows that a bundler loads it. Node, too, can import JSON. */
export const mayRunUnbundled = (file: LintedFile): boolean =>
  isPlainJavaScript(file) && !file.imports.some((one) => !one.specifier.endsWith(".json") && needsBundler(one));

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
