// The files whose paths or exports something outside the code relies on: a router, or the users of a package.
import { once } from "../base/memo.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { folderOf, foldersUpFrom, relativePath, resolvePath } from "../disk/paths.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { packageNamesFor } from "../resolution/aliases-for-file.js";
import { appsAround, nearestAppRoot } from "../resolution/apps.js";
import { namedManifestOf } from "../resolution/manifests.js";
import { mappedTargets } from "../resolution/package-maps.js";
import { sourceStemsOf } from "../resolution/build-output.js";
import { probe } from "../resolution/probing.js";
import { anyOf } from "../text/regexps.js";
import { wordList } from "../text/words.js";

const foundByName = once(() => anyOf(fromFrameworks((framework) => framework.foundByName)));
const conventionalExports = once(
  () =>
    new Set([
      ...wordList("default GET HEAD POST PUT PATCH DELETE OPTIONS"),
      ...fromFrameworks((one) => [...(one.conventionalExports ?? []), ...(one.serverExports ?? [])]),
    ]),
);

/** The outermost folder around `path` in which every file is a route. */
export function routeFolderOf(path: string): string | undefined {
  const isRouteFolder = (folder: string): boolean =>
    appsAround(path).some(({ root, routeFolders }) => routeFolders?.test(`${relativePath(root, folder)}/`));
  return [...foldersUpFrom(folderOf(path))].findLast(isRouteFolder);
}

/** Whether a framework finds the file by its path. */
export const isRouted = (path: string): boolean =>
  foundByName().test(relativePath(nearestAppRoot(folderOf(path)), path)) || routeFolderOf(path) !== undefined;

/** Whether the export has to be declared in the file itself. */
export const isReadStatically = (path: string, exportName: string): boolean =>
  isRouted(path) && fromFrameworks(({ staticExports }) => staticExports).includes(exportName);

export const isReadByRouter = (path: string, exportName: string): boolean =>
  (isRouted(path) && conventionalExports().has(exportName)) || isReadStatically(path, exportName);

/** Whether the file's package.json offers it to other packages: as its main file, or in `exports`. */
export function isPackageEntry(path: string): boolean {
  const manifest = namedManifestOf(folderOf(path));
  if (!manifest) return false;
  const { folder, name = "", mainFiles } = manifest;
  const stem = withoutSourceExtension(path);
  const leadsHere = (target: string): boolean =>
    [resolvePath(folder, target), ...sourceStemsOf(folder, resolvePath(folder, target))].some(
      (one) => withoutSourceExtension(one) === stem || probe(one) === path,
    );
  if (manifest.exports == null) return (mainFiles.length > 0 ? mainFiles : ["index"]).some(leadsHere);
  return packageNamesFor(path, [path, stem]).some((specifier) =>
    mappedTargets(manifest, "exports", specifier.slice(name.length + 1), []).some(leadsHere),
  );
}

export const isPublishedEntry = (path: string): boolean =>
  namedManifestOf(folderOf(path))?.isPrivate === false && isPackageEntry(path);
