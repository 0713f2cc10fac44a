import { packageMatcher } from "../globs/packages.js";
import { Reach } from "../graph/reach.js";
import { getOrCreate } from "../base/memo.js";
import type { Project } from "./project.js";
import type { CompiledLayer } from "./architecture.js";

const searches = new WeakMap<CompiledLayer, Reach>();

/** The search for what a layer's `mayNotReach` forbids. It stops at the layer's own files, which get their own reports. */
export function forbiddenReachOf({ importMap, architecture }: Project, layer: CompiledLayer): Reach | undefined {
  if (!layer.mayNotReach) return undefined;
  const { layers = [], packages } = layer.mayNotReach;
  return getOrCreate(searches, layer, () => {
    const isForbiddenPackage = packageMatcher(packages);
    return new Reach(importMap, {
      isForbidden(target) {
        const reached = architecture.placeOfTarget(target)?.layer;
        if (reached && reached !== layer && layers.includes(reached.name)) return true;
        return target.packageSpecifier !== undefined && isForbiddenPackage(target.packageSpecifier);
      },
      answersForItself: (path) => architecture.placeOf(path)?.layer === layer,
    });
  });
}
