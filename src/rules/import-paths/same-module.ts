// Whether a new specifier loads the same module at run time, and not only in the eyes of the compiler.
import { isDeepStrictEqual } from "node:util";
import { memoByObject } from "../../../lib/base/memo.js";
import { isDevFile } from "../../../lib/conventions/dev-files.js";
import { derived } from "../../../lib/disk/cells.js";
import { isDeclaration, isSource, isTestSupport, isToolConfig } from "../../../lib/disk/file-types.js";
import { listingOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { loadOf } from "../../../lib/import-map/loading.js";
import type { ImportRecord } from "../../../lib/modules/summary.js";
import { namedManifestOf, nearestManifest } from "../../../lib/resolution/manifests.js";
import { mappedTargets } from "../../../lib/resolution/package-maps.js";
import { isInBuiltPackage } from "../../../lib/resolution/package-sources.js";
import { isRelative } from "../../../lib/resolution/specifiers.js";
import { sourcePathOf, type FileTarget } from "../../../lib/resolution/target.js";
import { tsconfigOf } from "../../../lib/resolution/tsconfigs.js";
import { mayRunUnbundled } from "../../edits/compiled-code.js";
import type { LintedFile } from "../../runtime/linted-file.js";

/** By its name, a package may load its build output, or another file under other conditions. */
export function loadsOnly({ path }: FileTarget, specifier: string): boolean {
  const manifest = namedManifestOf(folderOf(path));
  if (!manifest || isInBuiltPackage(path)) return false;
  const subpath = specifier.slice((manifest.name ?? "").length + 1);
  const files =
    manifest.exports != null
      ? mappedTargets(manifest, "exports", subpath, [])
      : subpath === ""
        ? manifest.mainFiles
        : [];
  return new Set(files.filter((one) => !isDeclaration(one)).map((one) => resolvePath(manifest.folder, one))).size <= 1;
}

/** Whether the tool that runs the file knows the alias. Node and the compiler's own output know none but `#`. */
export function aliasWorksIn(file: LintedFile, record: ImportRecord, specifier: string): boolean {
  const manifest = nearestManifest(folderOf(file.path));
  const [mapped] = manifest && specifier.startsWith("#") ? mappedTargets(manifest, "imports", specifier, []) : [];
  // Node adds no extension to the target of a `#` import.
  if (mapped !== undefined && isSource(mapped)) return true;
  const [prefix] = specifier.split("/");
  const isInUse = file.imports.some(
    (other) =>
      other.specifier.split("/")[0] === prefix &&
      other.record.form === record.form &&
      other.target.kind === "file" &&
      loadOf(file.project.importMap, file.asImporter, other),
  );
  if (isInUse) return true;
  const [folder, config] = [manifest?.folder ?? file.project.root, tsconfigOf(file.path)];
  const inPackage = relativePath(folder, file.path);
  return !(
    record.form === "require" ||
    (mayRunUnbundled(file) && /\.(?:[cm]?js|json)$/.test(specifier)) ||
    (config !== undefined && (config.requiresExtensions || config.outDirs.length > 0)) ||
    (isDevFile(inPackage) && !isTestSupport(inPackage)) ||
    loadedByToolsIn(file.project.importMap)(folder).has(file.path)
  );
}

/** The files that the configs in a package's folder load by relative paths. */
const loadedByToolsIn = memoByObject((importMap: ImportMap) =>
  derived((folder) => {
    const files = new Set(
      [...listingOf(folder).keys()]
        .filter((name) => isToolConfig(name) && isSource(name))
        .map((name) => childOf(folder, name)),
    );
    for (const path of files) {
      for (const { record, target } of importMap.edgesOf(path)) {
        const loaded = isRelative(record.specifier) && !record.typeOnly ? sourcePathOf(target) : undefined;
        if (loaded !== undefined) files.add(loaded);
      }
    }
    return files;
  }, isDeepStrictEqual),
);
