// Which tsconfig governs a file, and what its `paths` make of a specifier.
import { nearestFileNamed } from "../disk/folders.js";
import { folderOf, relativePath } from "../disk/paths.js";
import { pathMatcher, type Matcher } from "../globs/globs.js";
import { memoByObject } from "../memo.js";
import { readTsconfig, type Tsconfig } from "./tsconfig-file.js";

const nearestConfigPath = nearestFileNamed(["tsconfig.json", "jsconfig.json"]);

/** The nearest config, or the one among its references that includes `file`. */
export function tsconfigOf(file: string): Tsconfig | undefined {
  const path = nearestConfigPath(folderOf(file));
  if (path === undefined) return undefined;
  const nearest = readTsconfig(path);
  if (nearest.references.length === 0) return nearest;

  const family = withReferences(nearest);
  const isNeighbour = (config: Tsconfig): boolean => folderOf(config.path) === folderOf(path);
  // A file that no config includes, such as a test, is still written against the aliases around it.
  return (
    family.find((config) => inclusionOf(config)(file)) ??
    family.find((config) => isNeighbour(config) && hasMappings(config)) ??
    nearest
  );
}

function withReferences(config: Tsconfig): Tsconfig[] {
  const paths = new Set([config.path]);
  for (const path of paths) for (const reference of readTsconfig(path).references) paths.add(reference);
  return [...paths].map(readTsconfig);
}

export interface PathsMatch {
  candidates: string[];
  /** The pattern is `*`, which says nothing about whether the specifier is the project's own. */
  isCatchAll: boolean;
}

/** As TypeScript chooses: an exact key, or else the pattern with the longest start. */
export function matchPaths(paths: Record<string, string[]>, specifier: string): PathsMatch | undefined {
  if (Object.hasOwn(paths, specifier)) return { candidates: paths[specifier] ?? [], isCatchAll: false };
  let best: PathsMatch | undefined;
  let longestStart = -1;
  for (const [pattern, targets] of Object.entries(paths)) {
    const [start = "", end] = pattern.split("*");
    if (end === undefined || start.length <= longestStart || specifier.length < start.length + end.length) continue;
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) continue;
    const middle = specifier.slice(start.length, specifier.length - end.length);
    best = {
      candidates: targets.map((target) => target.replace(/\*(?!.*\*)/, () => middle)),
      isCatchAll: pattern === "*",
    };
    longestStart = start.length;
  }
  return best;
}

function hasMappings({ baseUrl, paths }: Tsconfig): boolean {
  return baseUrl !== undefined || Object.keys(paths).length > 0;
}

const inclusionOf = memoByObject(({ path, files, include, exclude }: Tsconfig): Matcher => {
  const folder = folderOf(path);
  const matcherOf = (globs: string[]): Matcher => pathMatcher(globs.map((glob) => relativePath(folder, glob)));
  const isIncluded = matcherOf(include ?? (files ? [] : [folder]));
  const isExcluded = matcherOf(exclude);
  return (file) => {
    const relative = relativePath(folder, file);
    const isOutside =
      relative.startsWith("../") && !include?.some((glob) => relativePath(folder, glob).startsWith("../"));
    return files?.includes(file) === true || (!isOutside && isIncluded(relative) && !isExcluded(relative));
  };
});
