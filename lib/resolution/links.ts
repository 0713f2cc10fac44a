// Symlinks. Each file has one canonical path, but a glob may match it only through a link.
import { kindOf, listingOf, realPathOf } from "../disk/folders.js";
import { childOf, isInNodeModules, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { inclusionsOf, type Globs } from "../globs/globs.js";
import { hasWildcard, normalizeGlob } from "../globs/pattern.js";

export interface Symlink {
  path: string;
  /** The canonical path of what it points to. */
  target: string;
  /** The glob names the link literally, and does not reach it through a wildcard. */
  isNamed: boolean;
}

/** Resolves the links in `path` if the real path is inside the project, or if `path` is in `node_modules`. */
export function canonicalPath(root: string, path: string): string {
  const real = realPathOf(path);
  if (real === path) return path;
  const realRoot = realPathOf(root);
  if (isInside(realRoot, real)) return resolvePath(root, relativePath(realRoot, real));
  return isInNodeModules(path) ? real : path;
}

/** The links that `globs` lead through, down to the first `**` of each. */
export function linksAlong(root: string, globs: Globs): Symlink[] {
  const links: Symlink[] = [];
  for (const glob of inclusionsOf(globs)) {
    let [folders, isNamed] = [[root], true];
    for (const segment of normalizeGlob(glob).split("/")) {
      if (segment.includes("**")) break;
      const isWild = hasWildcard(segment);
      isNamed &&= !isWild;
      folders = folders.flatMap((folder) => {
        const listing = listingOf(folder);
        const names = isWild ? [...listing.keys()].filter((name) => name !== "node_modules") : [segment];
        for (const name of names.filter((one) => listing.get(one) === "link")) {
          const path = childOf(folder, name);
          links.push({ path, target: canonicalPath(root, path), isNamed });
        }
        return names.map((name) => childOf(folder, name)).filter((path) => kindOf(path) === "folder");
      });
    }
  }
  return links.filter(({ path, target }) => path !== target);
}

/** The other paths by which `links` lead to a canonical path. */
export function namesThrough(links: readonly Symlink[], path: string): string[] {
  return links.filter(({ target }) => isInside(target, path)).map((link) => link.path + path.slice(link.target.length));
}
