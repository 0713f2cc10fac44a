// Makes few layers of many, as a long flat list tells a reader nothing.
import { nameOf } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import { withFreeNames, type Draft } from "./drafts.js";
import type { ImportCounts } from "./import-counts.js";

const MAX_NAME_LENGTH = 40;

/** Joins the smallest neighbours in the order, which can turn no import upward. The large ones keep their names. */
export function mergedInto(count: number, traffic: ImportCounts): Draft[] {
  const groups = byHeight(traffic).map((draft) => [draft]);
  const staysApart = ({ layer, isTop, isAside }: Draft): boolean =>
    isTop === true || isAside === true || toList(layer.files).join().includes("<");
  const costOf = (group: readonly Draft[]): number =>
    group.some(staysApart) ? Infinity : group.reduce((sum, draft) => sum + weightOf(draft, traffic), 0);
  while (groups.filter(([first]) => first?.isAside !== true).length > count) {
    const costs = groups.slice(1).map((group, index) => costOf(group) + costOf(groups[index] ?? []));
    const cheapest = Math.min(...costs);
    if (cheapest === Infinity) break;
    const index = costs.indexOf(cheapest);
    groups.splice(index, 2, groups.slice(index, index + 2).flat());
  }
  const drafts = withFreeNames(
    groups.flatMap((group) => (group.length === 1 ? group : joined(group, traffic))),
    [],
  );
  const layerOf = (name: string): string =>
    drafts[groups.findIndex((group) => group.some(({ layer }) => layer.name === name))]?.layer.name ?? name;
  return drafts.map((draft) => ({ ...draft, declared: draft.declared?.map(layerOf) }));
}

/** Its files, and the imports that lean on it. */
const weightOf = (draft: Draft, traffic: ImportCounts): number =>
  traffic.order.reduce((sum, from) => sum + traffic.between(from, draft).values, traffic.sizeOf(draft));

/** The same order of dependence, with peers side by side. */
function byHeight(traffic: ImportCounts): Draft[] {
  const heights = new Map<Draft, number>();
  for (const draft of traffic.order.toReversed()) {
    heights.set(draft, Math.max(0, ...[...heights].map(([to, height]) => (traffic.uses(draft, to) ? height + 1 : 0))));
  }
  const isLoose = (draft: Draft): boolean => !traffic.order.some((from) => traffic.uses(from, draft));
  const rankOf = (draft: Draft): number =>
    draft.isTop === true ? heights.size + 1 : isLoose(draft) ? heights.size : (heights.get(draft) ?? 0);
  return traffic.order.toSorted((a, b) => rankOf(b) - rankOf(a));
}

function joined(group: readonly Draft[], traffic: ImportCounts): Draft {
  const names = group.toSorted((a, b) => weightOf(b, traffic) - weightOf(a, traffic)).map(({ layer }) => layer.name);
  const short = names.map(nameOf);
  const dimension = group[0]?.layer.dimension;
  const globs = group.flatMap(({ layer }) => toList(layer.files));
  return {
    layer: {
      ...(dimension !== undefined && { dimension }),
      name: short.join("+").length <= MAX_NAME_LENGTH ? short.join("+") : `${short[0] ?? ""}+${short.length - 1}-more`,
      files: globs.filter((glob) => !(glob.startsWith("!") && globs.includes(glob.slice(1)))),
    },
    note: "Smaller parts that are neighbours in the order. Split them where they should not know each other.",
    isRest: group.some(({ isRest }) => isRest),
    declared: group.some(({ declared }) => declared) ? group.flatMap(({ declared = [] }) => declared) : undefined,
  };
}
