// Orders drafted layers, and lets each import what it needs below it.
import { listOf, quoted } from "../text/phrases.js";
import { isCommon, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { mergedInto } from "./merging.js";
import { ImportCounts } from "./import-counts.js";

export const MAX_LAYERS = 10;
const MAX_NAMED = 3;
/** Among roles and kinds of library, these are for all to use too. */
const CORE = /^(?:core|domain|entities|models?|dtos?)$/;

/** `drafts` are of one dimension, in the order in which they claim files. `areKinds`: they are roles, and not places. */
export function stacked(evidence: Evidence, drafts: readonly Draft[], areKinds = false): Draft[] {
  let traffic = new ImportCounts(evidence, drafts);
  if (traffic.order.length < 2 && !traffic.order.some(({ layer }) => String(layer.files).includes("<"))) return [];
  if (traffic.order.length > MAX_LAYERS)
    traffic = new ImportCounts(evidence, restLast(mergedInto(MAX_LAYERS, traffic)));
  const { order } = traffic;

  const open = new Set<Draft>();
  const stack = order.toReversed().map((draft): Draft => {
    const { layer, declared } = draft;
    const below = order.slice(order.indexOf(draft) + 1);
    const takesTypes = (to: Draft): boolean => {
      const { values, types } = traffic.between(draft, to);
      // Upward, types are the rule if they outnumber the values, which are then the slips.
      return below.includes(to) ? values === 0 && types > 0 : types > values && to.isTop !== true;
    };
    const needs = (to: Draft): boolean =>
      traffic.between(draft, to).values > 0 || (declared?.includes(to.layer.name) ?? open.has(to));
    const [values, types] = [below.filter((to) => needs(to) && !takesTypes(to)), order.filter(takesTypes)];
    const isForAll = isCommon(layer.name) || (areKinds && CORE.test(layer.name));
    if (isForAll && values.every((to) => open.has(to))) open.add(draft);

    const users = order.slice(0, order.indexOf(draft)).filter((from) => traffic.uses(from, draft));
    const sentences = [
      draft.note ?? standingOf(namesOf(users), values.length > 0),
      types.length > 0 && `It takes only types from ${listOf(namesOf(types).map(quoted), "and")}.`,
    ];
    return {
      ...draft,
      layer: { ...layer, mayImport: namesOf(values), ...(types.length > 0 && { mayImportTypes: namesOf(types) }) },
      note: sentences.filter(Boolean).join(" "),
    };
  });
  return restLast(stack.reverse());
}

const namesOf = (drafts: readonly Draft[]): string[] => drafts.map(({ layer }) => layer.name);

const restLast = (drafts: readonly Draft[]): Draft[] =>
  drafts.toSorted((a, b) => Number(a.isRest ?? false) - Number(b.isRest ?? false));

function standingOf(users: readonly string[], usesOthers: boolean): string {
  if (users.length === 0)
    return usesOthers ? "At the top: it uses other layers, and none uses it." : "It stands alone.";
  const named = users.length > MAX_NAMED ? `${users.length} layers` : listOf(users.map(quoted), "and");
  return `Used by ${named}, and so must not depend on ${users.length > 1 ? "them" : "it"}.`;
}
