// The ways to gather files into groups, between which imports can form cycles that no files do.
import { isTestCode } from "../disk/file-types.js";
import type { Edge } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import type { Importer } from "../modules/importers.js";
import type { Project } from "./project.js";

/** One group depends on another. */
export type Link = readonly [from: string, to: string];

export interface Grouping {
  /** Whether a file's imports count. Those of tests never do. */
  counts(path: string): boolean;
  linksOf(importer: Importer, edge: Edge): Link[];
}

/** Layers and slices. A barrel in no layer is seen through. */
export function bySlice(project: Project, includeTypes: boolean): Grouping {
  const keyOf = (path: string): string | undefined => project.architecture.placeOf(path)?.key;

  function keysReachedBy(importer: Importer, edge: Edge): string[] {
    const { architecture, importMap } = project;
    const { record, target } = edge;
    const direct = architecture.placeOfTarget(target);
    if (direct) return [direct.key];
    return (includeTypes ? record.bindings : (loadOf(importMap, importer, edge)?.values ?? []))
      .flatMap(({ imported }) => importMap.routesOf({ target, name: imported }, (path) => keyOf(path) !== undefined))
      .flatMap((route) => route.slice(-1))
      .flatMap((end) => architecture.placeOfTarget(end.target)?.key ?? []);
  }

  return {
    counts: (path) => !isTestCode(project.relative(path)) && keyOf(path) !== undefined,
    linksOf(importer, edge) {
      const from = keyOf(importer.path) ?? "";
      return keysReachedBy(importer, edge).flatMap((to): Link[] => (to === from ? [] : [[from, to]]));
    },
  };
}

/** An import links the two siblings, folders or files, at which the paths of its ends part. */
export function byFolder(project: Project): Grouping {
  return {
    counts: (path) => !isTestCode(project.relative(path)),
    linksOf(importer, { target }) {
      if (target.kind !== "file" || target.path === importer.path) return [];
      const [from, to] = [project.relative(importer.path).split("/"), project.relative(target.path).split("/")];
      const depth = from.findIndex((name, index) => name !== to[index]) + 1;
      return depth === 0 ? [] : [[from.slice(0, depth).join("/"), to.slice(0, depth).join("/")]];
    },
  };
}
