// Import cycles between files.
import { isDeepStrictEqual } from "node:util";
import { derived, perEpoch } from "../disk/cells.js";
import type { Edge, ImportMap } from "../import-map/import-map.js";
import { memoByObject } from "../memo.js";
import { sourcePathOf } from "../resolution/target.js";
import { tsconfigOf } from "../resolution/tsconfigs.js";
import { Digraph } from "./digraph.js";

export class FileCycles {
  constructor(
    private readonly importMap: ImportMap,
    private readonly includeTypes: boolean,
  ) {}

  /** Whether an import can be part of a cycle. One that is loaded on demand cannot. */
  binds(importer: string, edge: Edge): boolean {
    const { lazy, hasInlineTypesOnly = false } = edge.record;
    if (hasInlineTypesOnly && tsconfigOf(importer)?.emit.keepsImports === true) return true;
    return !lazy && (this.includeTypes || this.importMap.loads(edge));
  }

  /** The shortest chain from `imported` back to `importer`, both included. */
  loopThrough(importer: string, imported: string): string[] | undefined {
    return this.graph().loopThrough(importer, imported);
  }

  readonly successorsOf = derived((path): string[] => {
    const paths = this.importMap.edgesOf(path).flatMap((edge) => {
      const imported = sourcePathOf(edge.target);
      return imported !== undefined && this.binds(path, edge) ? imported : [];
    });
    return [...new Set(paths)];
  }, isDeepStrictEqual);

  private readonly graph = perEpoch(() => new Digraph(this.successorsOf));
}

const graphsOf = memoByObject((importMap: ImportMap) => ({
  ofValues: new FileCycles(importMap, false),
  withTypes: new FileCycles(importMap, true),
}));

export function fileCyclesOf(importMap: ImportMap, includeTypes: boolean): FileCycles {
  return graphsOf(importMap)[includeTypes ? "withTypes" : "ofValues"];
}
