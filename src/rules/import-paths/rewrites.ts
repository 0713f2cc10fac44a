// Finds another specifier for the same file, and decides whether `--fix` may write it.
import { isScript } from "../../../lib/disk/file-types.js";
import { folderOf } from "../../../lib/disk/paths.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { inBrowserBuild } from "../../../lib/resolution/browser-builds.js";
import { declaredDependency, nearestManifest } from "../../../lib/resolution/manifests.js";
import { respelled } from "../../../lib/resolution/new-specifiers.js";
import { mappedTargets } from "../../../lib/resolution/package-maps.js";
import { isRelative, packageNameOf, withoutBundlerSyntax } from "../../../lib/resolution/specifiers.js";
import { isSameTarget, type FileTarget } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { aliasWorksIn, loadsOnly } from "./same-module.js";

export type SpecifierKind = "relative" | "alias" | "package";

export interface Rewrite {
  specifier: string;
  /** Whether it surely loads the same module. */
  isSafe: boolean;
  /** What else the user has to do. */
  caveat?: string;
}

export function rewriteOf(
  file: LintedFile,
  imported: FileImport,
  target: FileTarget,
  kinds: readonly SpecifierKind[],
): Rewrite | undefined {
  const written = imported.specifier;
  const plain = withoutBundlerSyntax(written);
  // A `#` import with conditions means another file on another platform, which no path can say.
  if (hasConditions(file, plain, target)) return undefined;
  const model = file.imports.find(
    (one) => isRelative(one.specifier) && one.target.kind === "file" && isScript(one.target.path),
  )?.specifier;
  const rewrites = kinds.flatMap((kind) => {
    const specifier = respelled(file.project.importMap.resolver, file.path, { specifier: plain, target }, kind, model);
    if (specifier === undefined || hasConditions(file, specifier, target)) return [];
    return { specifier: written.replace(plain, () => specifier), ...safetyOf(file, imported, specifier, target) };
  });
  return rewrites.find(({ isSafe }) => isSafe) ?? rewrites[0];
}

function hasConditions({ path }: LintedFile, specifier: string, target: FileTarget): boolean {
  const manifest = specifier.startsWith("#") ? nearestManifest(folderOf(path)) : undefined;
  const targets = manifest ? mappedTargets(manifest, "imports", specifier, []) : [];
  return targets.length > 1 || !isSameTarget(inBrowserBuild(path, specifier, target), target);
}

function safetyOf(
  file: LintedFile,
  { record }: FileImport,
  specifier: string,
  target: FileTarget,
): Omit<Rewrite, "specifier"> {
  const resolved = file.resolve(specifier);
  const name = packageNameOf(specifier);
  const isByPackage =
    resolved.kind === "file" && resolved.aliasedAs === undefined && resolved.packageSpecifier === specifier;
  if (isByPackage && !declaredDependency(name ?? "", folderOf(file.path)))
    return { isSafe: false, caveat: `and add "${name ?? ""}" to package.json` };
  if (record.erased === "always" || isRelative(specifier)) return { isSafe: true };
  return { isSafe: isByPackage ? loadsOnly(target, specifier) : aliasWorksIn(file, record, specifier) };
}
