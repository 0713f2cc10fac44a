// Import cycles between files. The lexer's graph contains every cycle, so only the files in its tangles are parsed.
import { isDeepStrictEqual } from "node:util";
import { derived, perEpoch } from "../disk/cells.js";
import { isComponent } from "../disk/file-types.js";
import type { Edge, ImportMap } from "../import-map/import-map.js";
import { loadOf } from "../import-map/loading.js";
import { PLATFORMS, sourcePathsOf, variantOn, type Platform } from "../import-map/platforms.js";
import { getOrCreate, memoByObject } from "../base/memo.js";
import { lexedImporter, parsedImporter, withoutParsing, type ImportingFile } from "../modules/importing-file.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type Side } from "../modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../resolution/target.js";
import type { IsExcepted } from "./cycle-exceptions.js";
import { Digraph } from "../graph/digraph.js";

const SIDES: readonly Side[] = ["client", "server"];

interface CyclePolicy {
  includeTypes: boolean;
  isExcepted?: IsExcepted;
  /** What an import counts as loading, if more than its target. */
  targetsOf?: (importer: string, edge: Edge) => readonly Target[];
}

export class FileCycles {
  constructor(
    private readonly importMap: ImportMap,
    private readonly policy: CyclePolicy,
  ) {}

  /** Whether an import can be part of a cycle. One that is loaded on demand cannot. */
  countsForCycles(importer: ImportingFile, edge: Edge): boolean {
    const { record, target } = edge;
    // The script of a component may be compiled into a function.
    const isOnDemand = record.lazy && (record.isAwaitedOnLoad !== true || isComponent(importer.path));
    if (isOnDemand || record.wrappedAs || target.kind !== "file") return false;
    if (this.policy.isExcepted?.(importer.path, target) === true) return false;
    // `export * as Queue from "./queue"` in queue.ts only gives the module a name.
    const first = record.bindings[0];
    const isOwnNamespace =
      target.path === importer.path && record.form !== "require" && first?.imported === EVERYTHING && !first.isStar;
    return !isOwnNamespace && (this.policy.includeTypes || loadOf(this.importMap, importer, edge) !== undefined);
  }

  /** The shortest chain from what `edge` imports back to its importer, both included. */
  loopClosedBy(importer: ImportingFile, edge: Edge): string[] | undefined {
    const { path } = importer;
    const lexed = this.lexedGraph();
    const paths = sourcePathsOf(edge.target);
    const mayCloseLoop =
      paths.some((imported) => !lexed.isKnownToCloseNoLoop(path, imported)) &&
      this.countsForCycles(withoutParsing(importer), edge) &&
      paths.some((imported) => lexed.hasLoopThrough(path, imported));
    return mayCloseLoop && this.countsForCycles(importer, edge) ? this.loopThrough(path, edge.target) : undefined;
  }

  /** Like `loopClosedBy`, for an import that need not be written yet. A loop uses the files of only one platform. */
  loopThrough(importer: string, imported: Target | string): string[] | undefined {
    const target = typeof imported === "string" ? existingFile(imported) : imported;
    const lexed = this.lexedGraph();
    for (const platform of PLATFORMS) {
      const version = variantOn(platform, target);
      const path = version && sourcePathOf(version);
      if (path === undefined || !lexed.hasLoopThrough(importer, path)) continue;
      const isInTangle = lexed.componentOf(importer) === lexed.componentOf(path);
      const loopWithout = (side?: Side): string[] | undefined =>
        this.graphOn(platform, isInTangle, side).loopThrough(importer, path);
      const shortest = loopWithout();
      if (!shortest) continue;
      if (this.isOnOneSide(shortest)) return shortest;
      const [longer] = SIDES.map(loopWithout)
        .filter((loop) => loop !== undefined)
        .filter((loop) => this.isOnOneSide(loop))
        .sort((a, b) => a.length - b.length);
      if (longer) return longer;
    }
    return undefined;
  }

  /** A loop through both "use client" and "use server" files is not real: each side gets only stubs of the other. */
  private isOnOneSide(loop: readonly string[]): boolean {
    if (this.policy.includeTypes || this.sidesSeen().size < SIDES.length) return true;
    return SIDES.some((side) => loop.every((file) => summaryOf(file).side !== side));
  }

  /** False if the two saved files are surely on no cycle together. Only what `path` imports is read. */
  mayShareCycle(path: string, other: string): boolean {
    return this.lexedGraph().componentOf(path) === this.lexedGraph().knownComponentOf(other);
  }

  private targetsOf(importer: string, edge: Edge): readonly Target[] {
    return this.policy.targetsOf?.(importer, edge) ?? [edge.target];
  }

  /** The files of the side `without` lead nowhere. */
  private graphOn(platform: Platform, staysInTangle: boolean, without: Side | undefined): Digraph {
    const successorsOf = (path: string): string[] =>
      without && summaryOf(path).side === without ? [] : this.successorsOn(platform, path, staysInTangle);
    const key = `${platform} ${String(staysInTangle)} ${without ?? ""}`;
    return getOrCreate(this.exactGraphs(), key, () => new Digraph(successorsOf));
  }

  private successorsOn(platform: Platform, path: string, staysInTangle: boolean): string[] {
    const [lexed, importer] = [this.lexedGraph(), parsedImporter(path)];
    const tangle = lexed.componentOf(path);
    if (importer.side) this.sidesSeen().add(importer.side);
    const paths = this.importMap.edgesOf(path).flatMap((edge) => {
      const imported = this.targetsOf(path, edge)
        .flatMap((target) => variantOn(platform, target) ?? [])
        .flatMap((version) => sourcePathOf(version) ?? [])
        .filter((next) => !staysInTangle || lexed.knownComponentOf(next) === tangle);
      return imported.length > 0 && this.countsForCycles(importer, edge) ? imported : [];
    });
    return [...new Set(paths)];
  }

  private readonly lexedSuccessorsOf = derived((path): string[] => {
    const [importer, paths] = [lexedImporter(path), new Set<string>()];
    for (const edge of this.importMap.edgesOf(path)) {
      if (!this.countsForCycles(importer, edge)) continue;
      for (const target of this.targetsOf(path, edge)) for (const next of sourcePathsOf(target)) paths.add(next);
    }
    return [...paths];
  }, isDeepStrictEqual);

  private readonly lexedGraph = perEpoch(() => new Digraph(this.lexedSuccessorsOf));
  /** The sides (client, server) of the files in the exact graphs. With fewer than two, no loop can cross sides. */
  private readonly sidesSeen = perEpoch(() => new Set<string>());
  private readonly exactGraphs = perEpoch(() => new Map<string, Digraph>());
}

/** The cycles that exist at run time, ignoring configured exceptions. */
export const fileCyclesOf = memoByObject((importMap: ImportMap) => new FileCycles(importMap, { includeTypes: false }));
