// The variable that an imported name is bound to at run time, which a copy or a bundler's stub is not.
import { constantExportsIn } from "../modules/own-exports.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf, type FileTarget } from "../resolution/target.js";
import { exportKeyOf, isSameExport, type Hop, type ImportMap } from "./import-map.js";
import { variantOn, type Platform } from "./platforms.js";

/** From the imported module to the last one that passes the binding on as it is. Undefined if there is no such value. */
export function liveRouteOf(importMap: ImportMap, start: Hop, platform: Platform): Hop[] | undefined {
  const definition = importMap.definitionOf(start, platform);
  const route: Hop[] = [];
  const passed = new Set<string>();
  for (let hop: Hop | undefined = start; definition && hop;) {
    const target = variantOn(platform, hop.target);
    const path = target && sourcePathOf(target);
    if (!target) return undefined;
    route.push({ target, name: hop.name });
    passed.add(exportKeyOf({ target, name: hop.name }));
    // CommonJS exports copies, and behind a directive a bundler puts a reference in the value's place.
    if (path === undefined || hop.name === EVERYTHING || !summaryOf(path).exportsKnown || summaryOf(path).side)
      return route;
    const forwards: Hop[] = importMap.forwardsOf(path, hop.name, hop.starRoutes);
    if (forwards.length === 0 || (forwards[0]?.isCopy === true && !isConstant(definition))) return route;
    const isAhead = (next: Hop): boolean => {
      if (passed.has(exportKeyOf(next))) return false;
      // The only way on from a hop that was found to be ahead is ahead, too.
      if (forwards.length === 1 && route.length > 1) return true;
      const end = importMap.definitionOf(next, platform);
      return end !== undefined && end.typeOnly !== true && isSameExport(end, definition);
    };
    hop = forwards.find(isAhead);
  }
  return undefined;
}

export function isConstant({ target, name }: Hop): boolean {
  const path = sourcePathOf(target);
  return path !== undefined && (name === EVERYTHING || constantExportsIn(path)?.has(name) === true);
}

/** The module to import a name from in order to pass its barrels by. It stops at twins and at a directive. */
export function definingModuleOf(importMap: ImportMap, start: Hop): { target: FileTarget; name: string } | undefined {
  const isBoundary = (path: string): boolean => summaryOf(path).side !== undefined;
  const seen = new Set<string>();
  for (let [hop, isSure] = [start, false]; (isSure || importMap.definitionOf(hop)) && !seen.has(exportKeyOf(hop));) {
    const { target, name } = hop;
    const path = sourcePathOf(target);
    if (target.kind !== "file" || path === undefined || name === EVERYTHING) return undefined;
    const forwards = target.platformFiles || isBoundary(path) ? [] : importMap.forwardsOf(path, name, hop.starRoutes);
    const next = forwards.find(({ typeOnly }) => typeOnly !== true) ?? forwards[0];
    if (!next) return { target, name };
    seen.add(exportKeyOf(hop));
    // The only way on leads to the same definition.
    isSure = forwards.length === 1 && hop.typeOnly !== true;
    hop = next;
  }
  return undefined;
}
