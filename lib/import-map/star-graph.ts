// What a file's `export *` lines bring, however deep. It is walked once, and a name is traced back from its exporters.
import { appendTo, getOrCreate, memoByObject } from "../base/memo.js";
import { summaryOf } from "../modules/reading.js";
import type { Resolver } from "../resolution/resolver.js";
import { sourcePathOf } from "../resolution/target.js";
import { platformVariantsOf } from "./platforms.js";

/** One `export *`, by its place among the stars of its file. */
interface StarExport {
  file: string;
  index: number;
}

/** For each file, the places of the stars that lead somewhere, in order. */
export type StarRoutes = ReadonlyMap<string, readonly number[]>;

export interface StarGraph {
  exportersOf: Map<string, string[]>;
  linesTo: Map<string, StarExport[]>;
  /** The barrel's stars that lead to a package, CommonJS or a missing file, which may export anything. */
  open: readonly number[];
  /** No file is met twice, so the ways from the barrel also hold for each barrel on them. */
  isTree: boolean;
}

export function starGraphOf(resolver: Resolver, barrel: string): StarGraph {
  const graph: StarGraph = { exportersOf: new Map(), linesTo: new Map(), open: [], isTree: true };
  const openLines: StarExport[] = [];
  const linesOf = (file: string): (StarExport & { specifier: string })[] =>
    summaryOf(file).stars.map(({ specifier }, index) => ({ file, index, specifier }));

  for (const first of linesOf(barrel)) {
    const pending = [first];
    for (const line of pending) {
      for (const path of platformVariantsOf(resolver.from(line.file)(line.specifier)).map(sourcePathOf)) {
        if (path === undefined || !summaryOf(path).exportsKnown) openLines.push(line);
        if (path === undefined) continue;
        if (path === barrel || graph.linesTo.has(path)) {
          graph.isTree = false;
          graph.linesTo.get(path)?.push(line);
          continue;
        }
        graph.linesTo.set(path, [line]);
        for (const name of summaryOf(path).exports.keys()) {
          if (name !== "default") appendTo(graph.exportersOf, name, path);
        }
        for (const inner of linesOf(path)) pending.push(inner);
      }
    }
  }
  return { ...graph, open: waysEndingIn(graph, openLines).get(barrel) ?? [] };
}

/** Undefined for a name that no star is seen to bring. */
export function starRoutesTo(graph: StarGraph, name: string): StarRoutes | undefined {
  const exporters = graph.exportersOf.get(name);
  const lastLines = (): StarExport[] => exporters?.flatMap((path) => graph.linesTo.get(path) ?? []) ?? [];
  return exporters && getOrCreate(knownWays(graph), name, () => waysEndingIn(graph, lastLines()));
}

const knownWays = memoByObject<StarGraph, Map<string, StarRoutes>>(() => new Map());

function waysEndingIn({ linesTo }: StarGraph, last: readonly StarExport[]): StarRoutes {
  const ways = new Map<string, number[]>();
  const lines = new Set(last);
  for (const { file, index } of lines) {
    if (!ways.has(file)) for (const line of linesTo.get(file) ?? []) lines.add(line);
    appendTo(ways, file, index);
  }
  for (const indexes of ways.values()) indexes.sort((a, b) => a - b);
  return ways;
}
