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
  /** Tooling or examples. No part of the product, so it is joined with none, and not counted among them. */
  isAside?: boolean;
  /** The layers that it may use whether or not it does today, as those that a package.json depends on. */
  declared?: readonly string[];
}

/** Code that all the layers above it are meant to use. */
export const isCommon = (name: string): boolean =>
  /^(?:shared|common|libs?|utils?|utilities|helpers|constants|types|typings|interfaces|configs?|assets|styles)$/.test(
    name,
  );

/** A bracket or a star in a folder's name must not act as a glob. */
export const escapeGlob = (path: string): string =>
  path
    .split("/")
    .map((name) => (/^(?:\[[\w.-]+\]|\([\w.-]+\))$/.test(name) ? name : name.replaceAll(/[*?{}<>()[\]|\\]|^!/g, "?")))
    .join("/");

export const oneOrList = (globs: readonly string[]): Layer["files"] => (globs.length === 1 ? globs.join("") : globs);

/** The folders directly in `folder` that hold one of `paths`. The root is `.`. */
export function foldersIn(folder: string, paths: readonly string[]): string[] {
  const inside = pathsIn(folder, paths).map((path) => path.slice(under(folder, "").length).split("/"));
  return [...new Set(inside.flatMap((segments) => (segments.length > 1 ? segments.slice(0, 1) : [])))];
}

export const under = (folder: string, name: string): string => (folder === "." ? name : `${folder}/${name}`);

export const pathsIn = (folder: string, paths: readonly string[]): string[] =>
  paths.filter((path) => folder === "." || path.startsWith(`${folder}/`));

/** The settings allow each name only once. One that is taken gives way to the layer's folder, or gets a number. */
export function withFreeNames(drafts: readonly Draft[], others: readonly Layer[]): Draft[] {
  const taken = new Set(others.map(({ name }) => name));
  const names = drafts.map(({ layer }) => {
    const wanted = layer.name.trim() || "unnamed";
    let name = taken.has(wanted) && /^[\w@./-]+$/.test(String(layer.files)) ? String(layer.files) : wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    return name;
  });
  const renamed = (old: string): string => names[drafts.findIndex(({ layer }) => layer.name === old)] ?? old;
  return drafts.map((draft, index) => ({
    ...draft,
    layer: { ...draft.layer, name: names[index] ?? "" },
    declared: draft.declared?.map(renamed),
  }));
}
