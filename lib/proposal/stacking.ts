// Orders draft layers, and allows each to import the lower layers that it needs.
import { listOf, quoted } from "../text/phrases.js";
import { isCommon, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { mergedInto } from "./merging.js";
import { ImportCounts } from "./import-counts.js";

export const MAX_LAYERS = 10;
const MAX_NAMES_IN_NOTE = 3;
/** If the layers are roles or kinds of library, these names also count as shared code that all layers may use. */
const CORE = /^(?:core|domain|entities|models?|dtos?)$/;

/**
 * `drafts` belong to one dimension, and are in the order in which they match files. `areKinds` is true if they are
 * roles or kinds of library, and not folders.
 */
export function stacked(evidence: Evidence, drafts: readonly Draft[], areKinds = false): Draft[] {
  let importCounts = new ImportCounts(evidence, drafts);
  if (importCounts.order.length < 2 && !importCounts.order.some(({ layer }) => String(layer.files).includes("<")))
    return [];
  if (importCounts.order.length > MAX_LAYERS)
    importCounts = new ImportCounts(evidence, restLast(mergedInto(MAX_LAYERS, importCounts)));
  const { order } = importCounts;

  const openToAll = new Set<Draft>();
  const stack = order.toReversed().map((draft): Draft => {
    const { layer, declared } = draft;
    const below = order.slice(order.indexOf(draft) + 1);
    const importsOnlyTypes = (to: Draft): boolean => {
      const { values, types } = importCounts.between(draft, to);
      // Allow upward type imports if they outnumber the value imports, which are then taken to be mistakes.
      return below.includes(to) ? values === 0 && types > 0 : types > values && to.isTop !== true;
    };
    const needs = (to: Draft): boolean =>
      importCounts.between(draft, to).values > 0 || (declared?.includes(to.layer.name) ?? openToAll.has(to));
    const [values, types] = [below.filter((to) => needs(to) && !importsOnlyTypes(to)), order.filter(importsOnlyTypes)];
    const isShared = isCommon(layer.name) || (areKinds && CORE.test(layer.name));
    if (isShared && values.every((to) => openToAll.has(to))) openToAll.add(draft);

    const users = order.slice(0, order.indexOf(draft)).filter((from) => importCounts.uses(from, draft));
    const sentences = [
      draft.note ?? describePosition(namesOf(users), values.length > 0),
      types.length > 0 && `It imports only types from ${listOf(namesOf(types).map(quoted), "and")}.`,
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

function describePosition(users: readonly string[], usesOthers: boolean): string {
  if (users.length === 0)
    return usesOthers
      ? "At the top: it uses other layers, and none uses it."
      : "It is independent of the other layers.";
  const named = users.length > MAX_NAMES_IN_NOTE ? `${users.length} layers` : listOf(users.map(quoted), "and");
  return `Used by ${named}, and so must not depend on ${users.length > 1 ? "them" : "it"}.`;
}
