// The searches for layers and packages that a layer may not load through any chain of imports.
import { memoByObject } from "../base/memo.js";
import { isTestCode } from "../disk/file-types.js";
import { folderOf } from "../disk/paths.js";
import { Reach, type ReachQuery } from "../import-graph/reach.js";
import { nearestManifest } from "../resolution/manifests.js";
import { PackageBan, PackageList } from "../resolution/package-lists.js";
import type { Target } from "../resolution/target.js";
import type { CompiledLayer } from "./architecture.js";
import type { Project } from "./project.js";

export const REACH_KEYS = ["mayNotReach", "lazyOnly"] as const;
export type ReachKey = (typeof REACH_KEYS)[number];

/**
 * The initial bundle contains everything that is not behind an `import()` or in a worker. It contains all of a barrel,
 * unless the barrel's package declares that it has no side effects.
 */
const IN_INITIAL_BUNDLE: Partial<ReachQuery> = {
  narrow: (_, { record }) => (record.form === "dynamic" || record.wrappedAs === "worker" ? undefined : record),
  loadsWhole: (path) => nearestManifest(folderOf(path))?.hasSideEffects !== false,
};

/** Tests, benchmarks and stories are in no bundle, so `lazyOnly` does not apply to them. */
export const appliesTo = (project: Project, key: ReachKey, path: string): boolean =>
  key !== "lazyOnly" || !(isTestCode(project.relative(path)) || /[._](?:test|bench|stories)\.\w+$/.test(path));

/** A search stops at the layer's own files, which get their own reports. */
export function forbiddenReachOf(project: Project, layer: CompiledLayer, key: ReachKey): Reach {
  return searchesIn(project)(layer)[key];
}

/** The layer of `target`, if `layer[key].layers` lists it. */
export function namedLayerOf(
  { architecture }: Project,
  layer: CompiledLayer,
  key: ReachKey,
  target: Target,
): CompiledLayer | undefined {
  const { layers: names = [] } = layer[key] ?? {};
  if (names.length === 0) return undefined;
  return architecture.placesOfTarget(target).find((place) => place.layer !== layer && names.includes(place.layer.name))
    ?.layer;
}

const searchesIn = memoByObject((project: Project) =>
  memoByObject((layer: CompiledLayer): Record<ReachKey, Reach> => {
    const searchFor = (key: ReachKey, overrides?: Partial<ReachQuery>): Reach => {
      const packages = new PackageBan([new PackageList(layer[key]?.packages)]);
      const dimension = project.architecture.dimensionOf(layer);
      return new Reach(project.importMap, {
        rule: "no-cross-layer-import",
        packages,
        isForbidden: (target, name) =>
          namedLayerOf(project, layer, key, target) !== undefined || packages.forbids(target, name),
        nameOfFile: (target) => `layer ${namedLayerOf(project, layer, key, target)?.name ?? project.nameOf(target)}`,
        stopsAt: (path) => dimension.placeOf(path)?.layer === layer,
        ...overrides,
      });
    };
    return { mayNotReach: searchFor("mayNotReach"), lazyOnly: searchFor("lazyOnly", IN_INITIAL_BUNDLE) };
  }),
);
