// Orders draft layers, and writes down what each may import.
import type { Layer } from "../architecture/settings.js";
import { relativePath } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import type { Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { ImportCounts } from "./import-counts.js";
import { Intentions, type Intention } from "./intentions.js";
import { escapeGlob, oneOrList } from "./paths.js";

export interface Stacking {
  arePackages?: boolean;
  /** The dimension has layers besides these, so only what is forbidden can be listed. */
  sharesDimension?: boolean;
}

/** Up to this length, a list of what is allowed is easier to read than a shorter list of what is not. */
const MAX_ALLOWED_LISTED = 8;

/** `drafts` belong to one dimension, and are in the order in which they match files. Empty if they forbid nothing. */
export function stacked(
  evidence: Evidence,
  drafts: readonly Draft[],
  { arePackages = false, sharesDimension = false }: Stacking = {},
): Draft[] {
  const counts = new ImportCounts(evidence, drafts);
  const intentions = new Intentions(evidence, counts, arePackages);
  let forbidsAny = false as boolean;
  const stack = counts.order.map((draft): Draft => {
    const others = counts.order
      .filter((to) => to !== draft)
      .map((to) => ({ to, intention: intentions.between(draft, to) }));
    const namesWith = (...wanted: Intention[]): string[] =>
      others.flatMap(({ to, intention }) => (wanted.includes(intention) ? to.layer.name : []));
    const [allowed, forbidden, types] = [namesWith("values"), namesWith("types", "nothing"), namesWith("types")];
    forbidsAny ||= forbidden.length > 0 || String(draft.layer.files).includes("<");
    const listsForbidden =
      sharesDimension || (allowed.length > MAX_ALLOWED_LISTED && forbidden.length < allowed.length);
    const tests =
      sharesDimension || draft.layer.dimension !== undefined ? [] : evidence.tests.map(({ layer }) => layer.name);
    const permissions: Partial<Layer> = !listsForbidden
      ? { mayImport: allowed }
      : forbidden.length + tests.length > 0
        ? { mayNotImport: [...forbidden, ...tests] }
        : {};
    const opened = others.flatMap(({ to, intention }) =>
      intention !== "values" && intentions.isNarrow(draft, to) ? [...counts.between(draft, to).targets] : [],
    );
    const except = [
      ...toList(draft.layer.except),
      ...opened.map((path) => escapeGlob(relativePath(evidence.root, path))),
    ];
    return {
      ...draft,
      layer: {
        ...draft.layer,
        ...permissions,
        ...(types.length > 0 && { mayImportTypes: types }),
        ...(except.length > 0 && { except: oneOrList(except) }),
      },
    };
  });
  return forbidsAny ? restLast(stack, drafts) : [];
}

/** A catch-all layer keeps its place behind the layers that it would otherwise hide. */
function restLast(stack: readonly Draft[], drafts: readonly Draft[]): Draft[] {
  const rankOf = ({ isRest, layer }: Draft): number =>
    isRest === true ? 1 + drafts.findIndex((draft) => draft.layer.name === layer.name) : 0;
  return stack.toSorted((a, b) => rankOf(a) - rankOf(b));
}
