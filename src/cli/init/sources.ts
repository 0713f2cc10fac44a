// Tells a project's own source from what a lint should pass over.
import { ConfigError } from "../../../lib/base/config-error.js";
import { buildFolderIn, isSource } from "../../../lib/disk/file-types.js";
import { folderOf, nameOf, relativePath } from "../../../lib/disk/paths.js";
import { filesUnder, gitIgnoredUnder } from "../../../lib/disk/project-files.js";
import { isBundle } from "../../../lib/disk/stamps.js";
import { foldersAbove } from "../../../lib/globs/globs.js";
import { groupBy } from "../../../lib/base/memo.js";
import { nearestManifest, nearestManifestPath } from "../../../lib/resolution/manifests.js";

/** ESLint does not read .gitignore, so `ignores` repeats what it names. */
export function sourcesOf(root: string): { files: string[]; ignores: string[] } {
  const byIgnore = groupBy(filesUnder(root).filter(isSource), (path) => ignoreFor(root, path));
  const files = byIgnore.get(undefined) ?? [];
  const inUse = new Set(files.flatMap((path) => foldersAbove(relativePath(root, path))).map(nameOf));
  const ignored = gitIgnoredUnder(root)
    .filter((path) => path.endsWith("/") || isSource(path))
    .map((path) => relativePath(root, path).replace(/\/$/, ""));
  const byGit = [...groupBy(ignored, nameOf)].flatMap(([name, paths]) =>
    paths.length > 1 && !inUse.has(name) && !isSource(name) ? `**/${name}` : paths,
  );
  return { files, ignores: [...new Set([...byGit, ...byIgnore.keys()])].filter((glob) => glob !== undefined) };
}

function ignoreFor(root: string, path: string): string | undefined {
  const relative = relativePath(root, path);
  return buildFolderIn(relative) ?? (isBundle(path) ? relative : templateAround(root, path));
}

/** A folder whose package.json has placeholders in it, and so is no JSON. */
function templateAround(root: string, path: string): string | undefined {
  try {
    nearestManifest(folderOf(path));
    return undefined;
  } catch (error) {
    const folder = relativePath(root, folderOf(nearestManifestPath(folderOf(path)) ?? path));
    if (error instanceof ConfigError && /template|fixture|scaffold|generator/i.test(folder)) return folder;
    throw error;
  }
}
