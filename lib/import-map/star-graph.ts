// The names that a barrel gets through `export *`, at any depth. The graph is walked once, and each name is then traced
// back from the files that export it.
import { appendTo, getOrCreate, memoByObject } from "../base/memo.js";
import { summaryOf } from "../modules/reading.js";
import type { Resolver } from "../resolution/resolver.js";
import { sourcePathOf } from "../resolution/target.js";
import { platformVariantsOf } from "./platforms.js";

/** One `export *`, identified by its index in its file's `stars`. */
interface StarExport {
  file: string;
  index: number;
}

/** For each file, the sorted indexes of the `export *` statements that lead to the wanted export. */
export type StarRoutes = ReadonlyMap<string, readonly number[]>;

export interface StarGraph {
  exportersOf: Map<string, string[]>;
  starsTo: Map<string, StarExport[]>;
  /** The barrel's stars that lead to a package, CommonJS or a missing file, which may export anything. */
  unknownStars: readonly number[];
  /** No file is reached twice, so the routes from the barrel are also valid for each barrel along them. */
  isTree: boolean;
}

export function starGraphOf(resolver: Resolver, barrel: string): StarGraph {
  const graph: StarGraph = { exportersOf: new Map(), starsTo: new Map(), unknownStars: [], isTree: true };
  const openStars: StarExport[] = [];
  const starsOf = (file: string): (StarExport & { specifier: string })[] =>
    summaryOf(file).stars.map(({ specifier }, index) => ({ file, index, specifier }));

  for (const first of starsOf(barrel)) {
    const pending = [first];
    for (const star of pending) {
      for (const path of platformVariantsOf(resolver.from(star.file)(star.specifier)).map(sourcePathOf)) {
        if (path === undefined || !summaryOf(path).exportsKnown) openStars.push(star);
        if (path === undefined) continue;
        if (path === barrel || graph.starsTo.has(path)) {
          graph.isTree = false;
          graph.starsTo.get(path)?.push(star);
          continue;
        }
        graph.starsTo.set(path, [star]);
        for (const name of summaryOf(path).exports.keys()) {
          if (name !== "default") appendTo(graph.exportersOf, name, path);
        }
        for (const inner of starsOf(path)) pending.push(inner);
      }
    }
  }
  return { ...graph, unknownStars: routesEndingIn(graph, openStars).get(barrel) ?? [] };
}

/** Undefined if no `export *` is known to provide the name. */
export function starRoutesTo(graph: StarGraph, name: string): StarRoutes | undefined {
  const exporters = graph.exportersOf.get(name);
  const lastStars = (): StarExport[] => exporters?.flatMap((path) => graph.starsTo.get(path) ?? []) ?? [];
  return exporters && getOrCreate(cachedRoutes(graph), name, () => routesEndingIn(graph, lastStars()));
}

const cachedRoutes = memoByObject<StarGraph, Map<string, StarRoutes>>(() => new Map());

function routesEndingIn({ starsTo }: StarGraph, last: readonly StarExport[]): StarRoutes {
  const routes = new Map<string, number[]>();
  const stars = new Set(last);
  for (const { file, index } of stars) {
    if (!routes.has(file)) for (const star of starsTo.get(file) ?? []) stars.add(star);
    appendTo(routes, file, index);
  }
  for (const indexes of routes.values()) indexes.sort((a, b) => a - b);
  return routes;
}
