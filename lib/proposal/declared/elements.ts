// Layers for tools that sort files into kinds of element, and say which kinds may import which.
import type { Layer } from "../../architecture/settings.js";
import { pathMatcher } from "../../globs/globs.js";
import { captureNamesOf } from "../../globs/pattern.js";
import { withUniqueNames } from "../drafts.js";
import { oneOrList } from "../paths.js";

export interface Element {
  name: string;
  /** With a `<word>` where one element ends and the next begins. */
  globs: string[];
}

/** `sameSlice` allows an import only between elements that have captured the same words. */
export type Permission = "all" | "sameSlice" | "types" | "none";

/** The first element that matches a file has it. Those that get no file are left out. */
export function layersOfElements<Own extends Element>(
  all: readonly Own[],
  paths: readonly string[],
  permissionOf: (from: Own, to: Own) => Permission,
): Layer[] {
  let free = paths;
  const elements = all.flatMap((element) => {
    const globs = element.globs.filter((glob) => free.some(pathMatcher(glob)));
    const matches = pathMatcher(globs);
    free = free.filter((path) => !matches(path));
    return globs.length > 0 ? { ...element, globs } : [];
  });
  const names = withUniqueNames(
    elements.map(({ name }) => ({ layer: { name, files: [] } })),
    [],
  ).map(({ layer }) => layer.name);
  const wordsOf = (element: Own): string[] => element.globs.flatMap(captureNamesOf);
  const sharesWord = (from: Own, to: Own): boolean => wordsOf(from).some((word) => wordsOf(to).includes(word));
  const isSliced = (element: Own): boolean =>
    permissionOf(element, element) !== "all" ||
    elements.some((other) => [permissionOf(element, other), permissionOf(other, element)].includes("sameSlice"));

  return elements.map((from, index) => {
    const namesWhere = (isWanted: (to: Own, permission: Permission) => boolean): string[] =>
      elements.flatMap((to, other) => (isWanted(to, permissionOf(from, to)) ? (names[other] ?? []) : []));
    const types = namesWhere((to, permission) => permission === "types" && (to !== from || wordsOf(from).length > 0));
    const across = isSliced(from)
      ? namesWhere((to, permission) => permission === "all" && isSliced(to) && sharesWord(from, to))
      : [];
    return {
      name: names[index] ?? from.name,
      files: oneOrList(
        isSliced(from) ? from.globs : from.globs.map((glob) => glob.replaceAll(/<\w+>/g, "*").replace(/\/\*$/, "")),
      ),
      mayImport: namesWhere((to, permission) => to !== from && (permission === "all" || permission === "sameSlice")),
      ...(types.length > 0 && { mayImportTypes: types }),
      ...(across.length > 0 && { acrossSlices: across }),
    };
  });
}
