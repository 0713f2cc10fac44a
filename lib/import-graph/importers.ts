// The import graph in reverse: which files import a given one.
import { appendTo } from "../base/memo.js";
import type { Edge } from "../import-map/import-map.js";

export interface IncomingImport {
  from: string;
  edge: Edge;
}

/** The imports of each file, by the imported path. An import of a module with platform files counts for each. */
export function importersAmong(
  files: Iterable<string>,
  importsOf: (path: string) => readonly Edge[],
): ReadonlyMap<string, readonly IncomingImport[]> {
  const importers = new Map<string, IncomingImport[]>();
  for (const from of files) {
    for (const edge of importsOf(from)) {
      const { target } = edge;
      if (target.kind === "file")
        for (const path of target.platformFiles ?? [target.path]) appendTo(importers, path, { from, edge });
    }
  }
  return importers;
}
