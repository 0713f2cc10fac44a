// Separates a project's own source files from the files that linting should ignore.
import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { folderOf, nameOf, relativePath } from "../../../lib/disk/paths.js";
import { filesUnder, gitIgnoredUnder, isGitIgnored } from "../../../lib/disk/project-files.js";
import { isBundle } from "../../../lib/modules/bundles.js";
import { buildFolderIn, TOOL_FOLDERS } from "../../../lib/frameworks/output-folders.js";
import { foldersAbove } from "../../../lib/globs/globs.js";
import { packageFoldersIn } from "../../../lib/proposal/workspace-packages.js";
import { nearestManifest, nearestManifestPath } from "../../../lib/resolution/manifests.js";

const OUTPUTS = [...["dist", "build", "out", "coverage", "storybook-static", "playwright-report"], ...TOOL_FOLDERS];

/** ESLint does not read .gitignore, so `ignores` repeats the paths that git ignores. */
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
  const present = [...new Set([...byGit, ...byIgnore.keys()])].filter((glob) => glob !== undefined);
  const taken = new Set([...inUse, ...present.map(nameOf)]);
  const future = futureOutputsIn(root).filter((glob) => !taken.has(nameOf(glob)));
  return { files, ignores: [...present, ...future] };
}

/** Finds build folders in the git ignore rules, because they do not exist yet in a fresh clone. */
function futureOutputsIn(root: string): string[] {
  const packageFolders = packageFoldersIn(root);
  return OUTPUTS.flatMap((name) => {
    const places = packageFolders.map((folder) => `${folder}/${name}`).filter((path) => isGitIgnored(`${path}/`));
    // If git ignores only `/build`, a `src/build` added later is source and must not be ignored.
    const isEverywhere = name.startsWith(".") || isGitIgnored(`${root}/src/${name}/`);
    return places.length > 0 && isEverywhere ? `**/${name}` : places.map((path) => relativePath(root, path));
  });
}

function ignoreFor(root: string, path: string): string | undefined {
  const relative = relativePath(root, path);
  return buildFolderIn(relative) ?? (isBundle(path) ? relative : enclosingTemplateOf(root, path));
}

/** The enclosing template folder, if any: one whose package.json is invalid JSON because of placeholders. */
function enclosingTemplateOf(root: string, path: string): string | undefined {
  try {
    nearestManifest(folderOf(path));
    return undefined;
  } catch (error) {
    const folder = relativePath(root, folderOf(nearestManifestPath(folderOf(path)) ?? path));
    if (error instanceof ConfigError && /template|fixture|scaffold|generator/i.test(folder)) return folder;
    throw error;
  }
}
