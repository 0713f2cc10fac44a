// Finds the variable that an imported name is bound to at run time. A copy or a bundler's stub breaks that binding.
import { constantExportsIn } from "../modules/own-exports.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { sourcePathOf, type FileTarget } from "../resolution/target.js";
import { exportKeyOf, isSameExport, type Hop, type ImportMap } from "./import-map.js";
import { variantOn, type Platform } from "./platforms.js";

/** The hops from the imported module to the last that keeps the binding live. Undefined if there is no such value. */
export function liveRouteOf(importMap: ImportMap, start: Hop, platform: Platform): Hop[] | undefined {
  const definition = importMap.definitionOf(start, platform);
  const route: Hop[] = [];
  const visited = new Set<string>();
  for (let hop: Hop | undefined = start; definition && hop;) {
    const target = variantOn(platform, hop.target);
    const path = target && sourcePathOf(target);
    if (!target) return undefined;
    route.push({ target, name: hop.name });
    visited.add(exportKeyOf({ target, name: hop.name }));
    // CommonJS exports copies, and a bundler replaces the exports of a "use client" or "use server" file with stubs.
    if (path === undefined || hop.name === EVERYTHING || !summaryOf(path).exportsKnown || summaryOf(path).side)
      return route;
    const forwards: Hop[] = importMap.forwardsOf(path, hop.name, hop.starRoutes);
    if (forwards.length === 0 || (forwards[0]?.isCopy === true && !isConstant(definition))) return route;
    const leadsToDefinition = (next: Hop): boolean => {
      if (visited.has(exportKeyOf(next))) return false;
      // If the current hop leads to the definition, so does its only successor.
      if (forwards.length === 1 && route.length > 1) return true;
      const end = importMap.definitionOf(next, platform);
      return end !== undefined && end.typeOnly !== true && isSameExport(end, definition);
    };
    hop = forwards.find(leadsToDefinition);
  }
  return undefined;
}

export function isConstant({ target, name }: Hop): boolean {
  const path = sourcePathOf(target);
  return path !== undefined && (name === EVERYTHING || constantExportsIn(path)?.has(name) === true);
}

/** The module to import a name from to bypass its barrels. Stops at platform files and at files with a directive. */
export function definingModuleOf(importMap: ImportMap, start: Hop): { target: FileTarget; name: string } | undefined {
  const isBoundary = (path: string): boolean => summaryOf(path).side !== undefined;
  const seen = new Set<string>();
  for (
    let [hop, hasDefinition] = [start, false];
    (hasDefinition || importMap.definitionOf(hop)) && !seen.has(exportKeyOf(hop));
  ) {
    const { target, name } = hop;
    const path = sourcePathOf(target);
    if (target.kind !== "file" || path === undefined || name === EVERYTHING) return undefined;
    const forwards = target.platformFiles || isBoundary(path) ? [] : importMap.forwardsOf(path, name, hop.starRoutes);
    const next = forwards.find(({ typeOnly }) => typeOnly !== true) ?? forwards[0];
    if (!next) return { target, name };
    seen.add(exportKeyOf(hop));
    // A single successor leads to the same definition, so it need not be checked again.
    hasDefinition = forwards.length === 1 && hop.typeOnly !== true;
    hop = next;
  }
  return undefined;
}
