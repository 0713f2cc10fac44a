// Import cycles between layers and slices, which can exist with no cycle of files.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived, perEpoch } from "../disk/cells.js";
import { isSource, isTestCode } from "../disk/file-types.js";
import { filesUnder } from "../disk/project-files.js";
import type { Edge } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { getOrCreate, memoByObject } from "../base/memo.js";
import { lexedImporter, parsedImporter, roughly, type Importer } from "../modules/importers.js";
import type { Project } from "./project.js";
import { Digraph } from "../graph/digraph.js";
import { fileCyclesOf } from "../graph/file-cycles.js";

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
  private keysReachedBy(importer: Importer, edge: Edge): string[] {
    const { architecture, importMap } = this.project;
    const { record, target } = edge;
    if (!fileCyclesOf(importMap, this.includeTypes).binds(importer, edge)) return [];
    const direct = architecture.placeOfTarget(target);
    if (direct) return [direct.key];
    const isPlaced = (path: string): boolean => architecture.placeOf(path) !== undefined;
    return (this.includeTypes ? record.bindings : (loadOf(importMap, importer, edge)?.values ?? []))
      .flatMap(({ imported }) => importMap.routesOf({ target, name: imported }, isPlaced))
      .flatMap((route) => route.slice(-1))
      .flatMap((end) => architecture.placeOfTarget(end.target)?.key ?? []);
  }

  /** The shortest way from what `edge` imports back to the key `from`. */
  loopClosedBy(from: string, importer: Importer, edge: Edge): string[] | undefined {
    const loopFor = (one: Importer): string[] | undefined =>
      this.keysReachedBy(one, edge)
        .map((to) => this.loopThrough(from, to))
        .find(Boolean);
    return loopFor(roughly(importer)) && loopFor(importer);
  }

  private loopThrough(from: string, to: string): string[] | undefined {
    const { lexed, exact } = this.current();
    return from !== to && lexed.hasLoopThrough(from, to) ? exact.loopThrough(from, to) : undefined;
  }

  /** A file that takes one step of a loop. */
  witnessOf(from: string, to: string): string | undefined {
    return this.current().witnessOf(from, to);
  }

  private dependenciesOf(importer: Importer): string[] {
    return [
      ...new Set(this.project.importMap.edgesOf(importer.path).flatMap((edge) => this.keysReachedBy(importer, edge))),
    ];
  }

  private readonly lexedDependenciesOf = derived((path) => this.dependenciesOf(lexedImporter(path)), isDeepStrictEqual);
  private readonly exactDependenciesOf = derived(
    (path) => this.dependenciesOf(parsedImporter(path)),
    isDeepStrictEqual,
  );

  private readonly current = perEpoch(() => {
    const suspects = this.suspects();
    const witnessOf = (from: string, to: string): string | undefined =>
      suspects
        .get(from)
        ?.get(to)
        ?.find((path) => this.exactDependenciesOf(path).includes(to));
    const successorsOf = (key: string): string[] => [...(suspects.get(key)?.keys() ?? [])];
    const exact = new Digraph((key) => successorsOf(key).filter((to) => witnessOf(key, to) !== undefined));
    return { lexed: new Digraph(successorsOf), exact, witnessOf };
  });

  /** For each pair of keys, the files in the first that may load the second. */
  private suspects(): Map<string, Map<string, string[]>> {
    const suspects = new Map<string, Map<string, string[]>>();
    const [readable, misconfigured] = [new Set<string>(), new Set<string>()];
    for (const path of filesUnder(this.project.root)) {
      const from = isSource(path) ? this.keyOf(path) : undefined;
      if (from === undefined) continue;
      const dependencies = unlessMisconfigured(() => this.lexedDependenciesOf(path));
      (dependencies ? readable : misconfigured).add(path);
      const reached = getOrCreate(suspects, from, () => new Map<string, string[]>());
      for (const to of dependencies ?? []) if (to !== from) getOrCreate(reached, to, (): string[] => []).push(path);
    }
    // A file that is in use may not be left out in silence, so its error is raised after all.
    for (const path of misconfigured.size > 0 ? readable : []) {
      const imported = this.project.importMap.edgesOf(path).flatMap(({ target }) => sourcePathsOf(target));
      for (const used of imported.filter((one) => misconfigured.has(one))) this.lexedDependenciesOf(used);
    }
    return suspects;
  }
}

const graphsOf = memoByObject((project: Project) => ({
  ofValues: new SliceCycles(project, false),
  withTypes: new SliceCycles(project, true),
}));

export function sliceCyclesOf(project: Project, includeTypes: boolean): SliceCycles {
  return graphsOf(project)[includeTypes ? "withTypes" : "ofValues"];
}
