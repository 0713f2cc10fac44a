// Paths relative to the root, which is `.`, and the globs that are written for them.
import type { Globs, Matcher } from "../globs/globs.js";

/** Escapes a path, so that a bracket or a star in a folder's name does not act as glob syntax. */
export const escapeGlob = (path: string): string =>
  path
    .split("/")
    .map((name) => (/^(?:\[[\w.-]+\]|\([\w.-]+\))$/.test(name) ? name : name.replaceAll(/[*?{}<>()[\]|\\]|^!/g, "?")))
    .join("/");

export const oneOrList = (globs: readonly string[]): Globs => (globs.length === 1 ? globs.join("") : globs);

/** The folders directly in `folder` that contain one of `paths`. */
export function foldersIn(folder: string, paths: readonly string[]): string[] {
  const inside = pathsIn(folder, paths).map((path) => path.slice(under(folder, "").length).split("/"));
  return [...new Set(inside.flatMap((segments) => (segments.length > 1 ? segments.slice(0, 1) : [])))];
}

/** Like `foldersIn`, with paths in place of names. */
export const subfoldersOf = (folder: string, paths: readonly string[]): string[] =>
  foldersIn(folder, paths).map((name) => under(folder, name));

export const under = (folder: string, name: string): string => (folder === "." ? name : `${folder}/${name}`);

export const pathsIn = (folder: string, paths: readonly string[]): string[] =>
  paths.filter((path) => folder === "." || path.startsWith(`${folder}/`));

/** Whether more than half of the paths match. */
export const mostMatch = (paths: readonly string[], matches: Matcher): boolean =>
  paths.filter(matches).length * 2 > paths.length;

/** Combines globs into one, such as `apps/{admin,web}/src`. */
export function combineGlobs(globs: readonly string[]): string {
  const split = globs.map((glob) => glob.split("/"));
  const [first = []] = split;
  const varying = first.flatMap((name, depth) => (split.every((names) => names[depth] === name) ? [] : depth));
  const [depth] = varying;
  if (globs.length === 1) return globs.join("");
  if (depth === undefined || varying.length > 1 || split.some(({ length }) => length !== first.length))
    return `{${globs.join(",")}}`;
  return first.with(depth, `{${split.map((names) => names[depth]).join(",")}}`).join("/");
}
