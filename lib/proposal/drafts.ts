// A layer on its way into a proposal.
import type { Layer } from "../architecture/settings.js";

export interface Draft {
  layer: Layer;
  /** Why it is as it is, for a comment. */
  note?: string;
  /** Nothing may import it, whatever does so today: an application, or a framework's routes. */
  isTop?: boolean;
  /** It takes what the others leave, so it is listed after them. */
  isRest?: boolean;
  /** The layers that it may use whether or not it does today, as those that a package.json depends on. */
  declared?: readonly string[];
}

/** Code that all the layers above it are meant to use. */
export const isCommon = (name: string): boolean =>
  /^(?:shared|common|libs?|utils?|utilities|helpers|constants|types|typings|interfaces|configs?|assets|styles)$/.test(
    name,
  );

/** A bracket or a star in a folder's name must not act as a glob. */
export const literally = (path: string): string =>
  path
    .split("/")
    .map((name) => (/^(?:\[[\w.-]+\]|\([\w.-]+\))$/.test(name) ? name : name.replaceAll(/[*?{}<>()[\]|\\]|^!/g, "?")))
    .join("/");

export const oneOrList = (globs: readonly string[]): Layer["files"] => (globs.length === 1 ? globs.join("") : globs);

/** The folders directly in `folder` that hold one of `paths`. The root is `.`. */
export function foldersIn(folder: string, paths: readonly string[]): string[] {
  const prefix = folder === "." ? "" : `${folder}/`;
  const inside = paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length).split("/"));
  return [...new Set(inside.flatMap((segments) => (segments.length > 1 ? segments.slice(0, 1) : [])))];
}

export const under = (folder: string, name: string): string => (folder === "." ? name : `${folder}/${name}`);

/** Numbers the names that are taken, as the settings allow each only once. */
export function withFreeNames(drafts: readonly Draft[], others: readonly Layer[]): Draft[] {
  const taken = new Set(others.map(({ name }) => name));
  return drafts.map((draft) => {
    const wanted = draft.layer.name.trim() || "unnamed";
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    return { ...draft, layer: { ...draft.layer, name } };
  });
}
