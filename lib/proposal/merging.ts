// Merges many draft layers into a few, because a long flat list of layers is not useful to a reader.
import { nameOf } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import { withUniqueNames, type Draft } from "./drafts.js";
import type { ImportCounts } from "./import-counts.js";

const MAX_NAME_LENGTH = 40;

/**
 * Merges the smallest adjacent layers until `count` remain. Merging adjacent layers cannot make an import point upward.
 * Large layers keep their names.
 */
export function mergedInto(count: number, importCounts: ImportCounts): Draft[] {
  const groups = byHeight(importCounts).map((draft) => [draft]);
  const isUnmergeable = ({ layer, isTop, isAuxiliary }: Draft): boolean =>
    isTop === true || isAuxiliary === true || toList(layer.files).join().includes("<");
  const costOf = (group: readonly Draft[]): number =>
    group.some(isUnmergeable) ? Infinity : group.reduce((sum, draft) => sum + weightOf(draft, importCounts), 0);
  while (groups.filter(([first]) => first?.isAuxiliary !== true).length > count) {
    const costs = groups.slice(1).map((group, index) => costOf(group) + costOf(groups[index] ?? []));
    const cheapest = Math.min(...costs);
    if (cheapest === Infinity) break;
    const index = costs.indexOf(cheapest);
    groups.splice(index, 2, groups.slice(index, index + 2).flat());
  }
  const drafts = withUniqueNames(
    groups.flatMap((group) => (group.length === 1 ? group : mergeGroup(group, importCounts))),
    [],
  );
  const layerOf = (name: string): string =>
    drafts[groups.findIndex((group) => group.some(({ layer }) => layer.name === name))]?.layer.name ?? name;
  return drafts.map((draft) => ({ ...draft, declared: draft.declared?.map(layerOf) }));
}

/** A layer's weight: the number of its files plus the number of value imports into it. */
const weightOf = (draft: Draft, importCounts: ImportCounts): number =>
  importCounts.order.reduce((sum, from) => sum + importCounts.between(from, draft).values, importCounts.sizeOf(draft));

/** The layers, still in dependency order, but with layers of the same height next to each other. */
function byHeight(importCounts: ImportCounts): Draft[] {
  const heights = new Map<Draft, number>();
  for (const draft of importCounts.order.toReversed()) {
    heights.set(
      draft,
      Math.max(0, ...[...heights].map(([to, height]) => (importCounts.uses(draft, to) ? height + 1 : 0))),
    );
  }
  const isUnused = (draft: Draft): boolean => !importCounts.order.some((from) => importCounts.uses(from, draft));
  const rankOf = (draft: Draft): number =>
    draft.isTop === true ? heights.size + 1 : isUnused(draft) ? heights.size : (heights.get(draft) ?? 0);
  return importCounts.order.toSorted((a, b) => rankOf(b) - rankOf(a));
}

function mergeGroup(group: readonly Draft[], importCounts: ImportCounts): Draft {
  const names = group
    .toSorted((a, b) => weightOf(b, importCounts) - weightOf(a, importCounts))
    .map(({ layer }) => layer.name);
  const short = names.map(nameOf);
  const dimension = group[0]?.layer.dimension;
  const globs = group.flatMap(({ layer }) => toList(layer.files));
  return {
    layer: {
      ...(dimension !== undefined && { dimension }),
      name: short.join("+").length <= MAX_NAME_LENGTH ? short.join("+") : `${short[0] ?? ""}+${short.length - 1}-more`,
      files: globs.filter((glob) => !(glob.startsWith("!") && globs.includes(glob.slice(1)))),
    },
    note: "Several small parts in one layer. Split it if they should not import each other.",
    isRest: group.some(({ isRest }) => isRest),
    declared: group.some(({ declared }) => declared) ? group.flatMap(({ declared = [] }) => declared) : undefined,
  };
}
