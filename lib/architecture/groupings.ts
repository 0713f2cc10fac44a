// The ways to group files for cycle detection. Groups can form a cycle even if their files do not.
import { isTestCode } from "../disk/file-types.js";
import type { Edge } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import type { ImportingFile } from "../modules/importing-file.js";
import type { Dimension } from "./architecture.js";
import type { Project } from "./project.js";

/** One group depends on another. */
export type GroupEdge = readonly [from: string, to: string];

export interface Grouping {
  /** Whether a file's imports count as group edges. Imports in tests never do. */
  counts(path: string): boolean;
  groupEdgesOf(importer: ImportingFile, edge: Edge): GroupEdge[];
}

/** Groups files by layer and slice, separately in each dimension. Imports are followed through barrels in no layer. */
export function bySlice(project: Project, includeTypes: boolean): Grouping {
  const { importMap } = project;

  function keysReachedBy(dimension: Dimension, importer: ImportingFile, edge: Edge): string[] {
    const { record, target } = edge;
    const direct = dimension.placeOfTarget(target);
    if (direct) return [direct.key];
    const isPlaced = (path: string): boolean => dimension.placeOf(path) !== undefined;
    return (includeTypes ? record.bindings : (loadOf(importMap, importer, edge)?.values ?? []))
      .flatMap(({ imported }) => importMap.routesOf({ target, name: imported }, isPlaced))
      .flatMap((route) => route.slice(-1))
      .flatMap((end) => dimension.placeOfTarget(end.target)?.key ?? []);
  }

  return {
    counts: (path) => !isTestCode(project.relative(path)) && project.architecture.placesOf(path).length > 0,
    groupEdgesOf: (importer, edge) =>
      project.architecture
        .placesOf(importer.path)
        .flatMap(({ layer, key: from }) =>
          keysReachedBy(project.architecture.dimensionOf(layer), importer, edge).flatMap((to): GroupEdge[] =>
            to === from ? [] : [[from, to]],
          ),
        ),
  };
}

/** Groups files by folder. An import links the two sibling folders or files at which the two paths diverge. */
export function byFolder(project: Project): Grouping {
  return {
    counts: (path) => !isTestCode(project.relative(path)),
    groupEdgesOf(importer, { target }) {
      if (target.kind !== "file" || target.path === importer.path) return [];
      const [from, to] = [project.relative(importer.path).split("/"), project.relative(target.path).split("/")];
      const depth = from.findIndex((name, index) => name !== to[index]) + 1;
      return depth === 0 ? [] : [[from.slice(0, depth).join("/"), to.slice(0, depth).join("/")]];
    },
  };
}
