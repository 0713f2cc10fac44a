// Draft layers, from which a proposal is built.
import type { Layer } from "../architecture/settings.js";
import { toList } from "../globs/globs.js";
import { oneOrList } from "./paths.js";

export interface Draft {
  layer: Layer;
  /** An explanation of the layer, written as a comment in the generated config. */
  note?: string;
  /** No layer may import this one, even if some do today. Set for an application or a framework's routes. */
  isTop?: boolean;
  /** A catch-all layer for the files that the other layers do not match. It is listed after them. */
  isRest?: boolean;
  /** The name of its folder or package, by which its usual place is looked up. The default is the layer's name. */
  role?: string;
  /** What is left of a folder after its parts have got layers. It is at no particular depth. */
  isMixed?: boolean;
  /** The folder in the sources that it is a part of, such as `server` for `server/routes`. */
  container?: string;
  /** Generic UI, such as `components/ui`, which knows nothing of the application. */
  isPrimitive?: boolean;
  /** Layers that this one may import even if it does not today, such as the dependencies in its package.json. */
  declared?: readonly string[];
}

export const roleOf = ({ role, layer }: Draft): string => role ?? layer.name;

export const layersOf = (drafts: readonly Draft[]): Layer[] => drafts.map(({ layer }) => layer);

/** Layers that capture the same `<word>` would share their slices, so each later one gets a number. */
export function withUniqueWords(drafts: readonly Draft[]): Draft[] {
  const counts = new Map<string, number>();
  return drafts.map((draft) => {
    const { files } = draft.layer;
    const word = /<(\w+)>/.exec(String(files))?.[1];
    if (word === undefined) return draft;
    const count = (counts.get(word) ?? 0) + 1;
    counts.set(word, count);
    const renamed = toList(files).map((glob) => glob.replace(`<${word}>`, `<${word}${count}>`));
    return count === 1 ? draft : { ...draft, layer: { ...draft.layer, files: oneOrList(renamed) } };
  });
}

/**
 * Makes layer names unique, as the settings require. A name that is taken is replaced by the layer's folder, or gets a
 * number.
 */
export function withUniqueNames(drafts: readonly Draft[], others: readonly Layer[]): Draft[] {
  const taken = new Set(others.map(({ name }) => name));
  const names = drafts.map(({ layer }) => {
    const wanted = layer.name.trim() || "unnamed";
    let name = taken.has(wanted) && /^[\w@./-]+$/.test(String(layer.files)) ? String(layer.files) : wanted;
    if (taken.has(name) && layer.dimension !== undefined) name = `${layer.dimension}/${wanted}`;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    return name;
  });
  const renamed = (old: string): string => names[drafts.findIndex(({ layer }) => layer.name === old)] ?? old;
  return drafts.map((draft, index) => {
    const lists = LISTS_OF_LAYERS.flatMap((key) =>
      draft.layer[key] ? [[key, draft.layer[key].map(renamed)] as const] : [],
    );
    return {
      ...draft,
      role: roleOf(draft),
      layer: { ...draft.layer, name: names[index] ?? "", ...Object.fromEntries(lists) },
      declared: draft.declared?.map(renamed),
    };
  });
}

const LISTS_OF_LAYERS = ["mayImport", "mayNotImport", "mayImportTypes", "acrossSlices"] as const;

export function inDimension(drafts: readonly Draft[], name: string | undefined): Draft[] {
  return drafts.map((draft) => {
    const { name: own, files, ...rest } = draft.layer;
    delete rest.dimension;
    return { ...draft, layer: { name: own, ...(name !== undefined && { dimension: name }), files, ...rest } };
  });
}
