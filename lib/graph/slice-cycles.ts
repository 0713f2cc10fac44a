// Import cycles between layers and slices, which can exist with no cycle of files.
import { isDeepStrictEqual } from "node:util";
import { derived, perEpoch } from "../disk/cells.js";
import { isSource, isTestCode } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import type { Edge } from "../import-map/import-map.js";
import { getOrCreate, memoByObject } from "../memo.js";
import type { Project } from "../project.js";
import { Digraph } from "./digraph.js";
import { fileCyclesOf } from "./file-cycles.js";

export class SliceCycles {
  constructor(
    private readonly project: Project,
    private readonly includeTypes: boolean,
  ) {}

  /** The layer or slice that a file counts for. Tests count for none. */
  keyOf(path: string): string | undefined {
    return isTestCode(this.project.relative(path)) ? undefined : this.project.architecture.placeOf(path)?.key;
  }

  /** The layers and slices that an import depends on. A barrel in no layer is seen through. */
  keysReachedBy(importer: string, edge: Edge): string[] {
    const { architecture, importMap } = this.project;
    const { record, target } = edge;
    if (target.kind !== "file" || !fileCyclesOf(importMap, this.includeTypes).binds(importer, edge)) return [];
    const direct = architecture.placeOfTarget(target);
    if (direct) return [direct.key];
    const isPlaced = (path: string): boolean => architecture.placeOf(path) !== undefined;
    return record.bindings
      .filter(({ imported, typeOnly }) => this.includeTypes || !(typeOnly || importMap.isType(target, imported)))
      .flatMap(({ imported }) => importMap.routesOf({ target, name: imported }, isPlaced))
      .flatMap((route) => route.slice(-1))
      .flatMap((end) => architecture.placeOfTarget(end.target)?.key ?? []);
  }

  /** The shortest way from `to` back to `from`, each step with a file that takes it. */
  loopThrough(from: string, to: string): { key: string; witness: string | undefined }[] | undefined {
    const { graph, witnesses } = this.current();
    const loop = from === to ? undefined : graph.loopThrough(from, to);
    return loop?.map((key, index) => ({ key, witness: witnesses.get(key)?.get(loop[index + 1] ?? "") }));
  }

  private readonly dependenciesOf = derived(
    (path) => [...new Set(this.project.importMap.edgesOf(path).flatMap((edge) => this.keysReachedBy(path, edge)))],
    isDeepStrictEqual,
  );

  private readonly current = perEpoch(() => {
    const witnesses = new Map<string, Map<string, string>>();
    for (const path of filesUnder(this.project.root)) {
      const from = isSource(path) ? this.keyOf(path) : undefined;
      if (from === undefined) continue;
      const reached = getOrCreate(witnesses, from, () => new Map<string, string>());
      for (const to of this.dependenciesOf(path)) if (to !== from && !reached.has(to)) reached.set(to, path);
    }
    return { witnesses, graph: new Digraph((key) => witnesses.get(key)?.keys() ?? []) };
  });
}

const graphsOf = memoByObject((project: Project) => ({
  ofValues: new SliceCycles(project, false),
  withTypes: new SliceCycles(project, true),
}));

export function sliceCyclesOf(project: Project, includeTypes: boolean): SliceCycles {
  return graphsOf(project)[includeTypes ? "withTypes" : "ofValues"];
}
