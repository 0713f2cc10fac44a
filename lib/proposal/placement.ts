// Where every file has to be in a layer, so that a new folder or package cannot go unchecked.
import type { Layer } from "../architecture/settings.js";
import { isDeclaration } from "../disk/file-types.js";
import { folderOf, resolvePath } from "../disk/paths.js";
import { foldersAbove, pathMatcher } from "../globs/globs.js";
import { layerLookupOf, type Evidence } from "./evidence.js";
import { escapeGlob, mostMatch, under } from "./paths.js";

/** Globs for all that is in the subfolders of `parents`, except what is in no layer today. */
export function placesNeedingLayer(evidence: Evidence, layers: readonly Layer[], parents: readonly string[]): string[] {
  const main = layers.filter(({ dimension }) => dimension === undefined);
  if (main.length <= evidence.tests.length) return [];
  const layerOf = layerLookupOf(evidence, main);
  const outermost = [...new Set(parents)].filter(
    (one) => !parents.some((other) => other !== one && one.startsWith(under(other, ""))),
  );
  const isPlaced = (path: string): boolean => layerOf(resolvePath(evidence.root, path)) !== undefined;
  const isMostlyPlaced = (glob: string): boolean => mostMatch(evidence.paths.filter(pathMatcher(glob)), isPlaced);
  const globs = outermost.map((parent) => under(escapeGlob(parent), "*/*")).filter(isMostlyPlaced);
  const inUse = new Set(evidence.paths.filter(isPlaced).flatMap(foldersAbove));
  const strays = evidence.paths.filter(pathMatcher(globs)).filter((path) => !isPlaced(path) && !isDeclaration(path));
  const exclusions = strays.map((path) => {
    const unused = foldersAbove(path)
      .filter((folder) => !inUse.has(folder))
      .sort((a, b) => a.length - b.length)[0];
    return unused === undefined ? `!${escapeGlob(folderOf(path))}/*.*` : `!${escapeGlob(unused)}`;
  });
  return globs.length === 0 ? [] : [...globs, ...new Set(exclusions)];
}
