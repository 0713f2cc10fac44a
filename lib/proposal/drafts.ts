// Draft layers, from which a proposal is built.
import type { Layer } from "../architecture/settings.js";

export interface Draft {
  layer: Layer;
  /** An explanation of the layer, written as a comment in the generated config. */
  note?: string;
  /** No layer may import this one, even if some do today. Set for an application or a framework's routes. */
  isTop?: boolean;
  /** A catch-all layer for the files that the other layers do not match. It is listed after them. */
  isRest?: boolean;
  /** Tooling or examples. Such a layer is never merged with another, and does not count towards the layer limit. */
  isAuxiliary?: boolean;
  /** Layers that this one may import even if it does not today, such as the dependencies in its package.json. */
  declared?: readonly string[];
}

/** Whether the name suggests shared code, which all the layers above it are meant to use. */
export const isCommon = (name: string): boolean =>
  /^(?:shared|common|libs?|utils?|utilities|helpers|constants|types|typings|interfaces|configs?|assets|styles)$/.test(
    name,
  );

/** Escapes a path, so that a bracket or a star in a folder's name does not act as glob syntax. */
export const escapeGlob = (path: string): string =>
  path
    .split("/")
    .map((name) => (/^(?:\[[\w.-]+\]|\([\w.-]+\))$/.test(name) ? name : name.replaceAll(/[*?{}<>()[\]|\\]|^!/g, "?")))
    .join("/");

export const oneOrList = (globs: readonly string[]): Layer["files"] => (globs.length === 1 ? globs.join("") : globs);

/** The folders directly in `folder` that contain one of `paths`. The root is `.`. */
export function foldersIn(folder: string, paths: readonly string[]): string[] {
  const inside = pathsIn(folder, paths).map((path) => path.slice(under(folder, "").length).split("/"));
  return [...new Set(inside.flatMap((segments) => (segments.length > 1 ? segments.slice(0, 1) : [])))];
}

export const under = (folder: string, name: string): string => (folder === "." ? name : `${folder}/${name}`);

export const pathsIn = (folder: string, paths: readonly string[]): string[] =>
  paths.filter((path) => folder === "." || path.startsWith(`${folder}/`));

/**
 * Makes layer names unique, as the settings require. A name that is taken is replaced by the layer's folder, or gets a
 * number.
 */
export function withUniqueNames(drafts: readonly Draft[], others: readonly Layer[]): Draft[] {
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
