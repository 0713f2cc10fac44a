// Tells a project's own source from what a lint should pass over.
import { ConfigError } from "../../../lib/base/config-error.js";
import { buildFolderIn, isSource } from "../../../lib/disk/file-types.js";
import { folderOf, nameOf, relativePath } from "../../../lib/disk/paths.js";
import { filesUnder, gitIgnoredUnder, isGitIgnored } from "../../../lib/disk/project-files.js";
import { isBundle } from "../../../lib/disk/stamps.js";
import { foldersAbove } from "../../../lib/globs/globs.js";
import { groupBy } from "../../../lib/base/memo.js";
import { nearestManifest, nearestManifestPath } from "../../../lib/resolution/manifests.js";

const OUTPUTS = [
  ...["dist", "build", "out", "coverage", "storybook-static", "playwright-report"],
  ...[".next", ".nuxt", ".output", ".svelte-kit", ".astro", ".angular", ".nx", ".expo", ".vercel", ".cache"],
];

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
  const present = [...new Set([...byGit, ...byIgnore.keys()])].filter((glob) => glob !== undefined);
  const taken = new Set([...inUse, ...present.map(nameOf)]);
  const coming = outputsToComeIn(root).filter((glob) => !taken.has(nameOf(glob)));
  return { files, ignores: [...present, ...coming] };
}

/** A fresh clone has no build output yet, but git is told where it will be. */
function outputsToComeIn(root: string): string[] {
  const packages = filesUnder(root).filter((path) => nameOf(path) === "package.json");
  const homes = [...new Set([root, ...packages.map(folderOf)])];
  return OUTPUTS.flatMap((name) => {
    const places = homes.map((home) => `${home}/${name}`).filter((path) => isGitIgnored(`${path}/`));
    // Where git ignores only `/build`, a later `src/build` is source.
    const isEverywhere = name.startsWith(".") || isGitIgnored(`${root}/src/${name}/`);
    return places.length > 0 && isEverywhere ? `**/${name}` : places.map((path) => relativePath(root, path));
  });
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
