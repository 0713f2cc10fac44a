// Whether it can matter if, or when, some modules are loaded.
import { loadOrderOf } from "../import-graph/load-order.js";
import { existingFile } from "../resolution/target.js";
import type { Draft } from "./draft.js";

/** False only if neither the files nor anything that they load has side effects. Node's own modules have none. */
export function mayHaveEffects(draft: Draft, paths: readonly string[]): boolean {
  const [first] = paths;
  if (first === undefined) return false;
  const order = loadOrderOf(draft.projectOf(first).importMap);
  const starts = paths.map(existingFile);
  if (!starts.every((start) => order.isSideEffectFree(start))) return true;
  for (const { target } of order.from(starts, { platform: "plain", follows: "static" }))
    if (target.packageSpecifier?.startsWith("node:") !== true && !order.isSideEffectFree(target)) return true;
  return false;
}
