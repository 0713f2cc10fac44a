// Counts the imports between each pair of draft layers, and orders the layers by those counts.
import { getOrCreate } from "../base/memo.js";
import { resolvePath } from "../disk/paths.js";
import { orderByWeight } from "../graph/ordering.js";
import { isCommon, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";

/** A type-only import is weak evidence of which layer is higher, so it weighs less. */
const WEIGHT_OF_TYPES = 1 / 8;
const MAX_SHARE_UPWARD = 1 / 15;

export class ImportCounts {
  /** The drafts that contain a file, from the top layer to the bottom. */
  readonly order: readonly Draft[];
  private readonly sizes = new Map<string, number>();
  private readonly counts = new Map<string, { values: number; types: number }>();

  constructor(evidence: Evidence, drafts: readonly Draft[]) {
    const dimension = dimensionOf(
      evidence,
      drafts.map(({ layer }) => layer),
    );
    for (const path of evidence.paths) {
      const name = dimension.placeOf(resolvePath(evidence.root, path))?.layer.name;
      if (name !== undefined) this.sizes.set(name, (this.sizes.get(name) ?? 0) + 1);
    }
    for (const { from, to, typeOnly } of evidence.uses) {
      const [source, target] = [dimension.placeOf(from)?.layer, dimension.placeOfTarget(to)?.layer];
      if (!source || !target || source === target) continue;
      const count = getOrCreate(this.counts, `${source.name}\0${target.name}`, () => ({ values: 0, types: 0 }));
      count[typeOnly ? "types" : "values"]++;
    }
    const nonEmpty = drafts.filter((draft) => this.sizeOf(draft) > 0);
    this.order = [true, false].flatMap((top) => this.ordered(nonEmpty.filter(({ isTop = false }) => isTop === top)));
  }

  sizeOf({ layer }: Draft): number {
    return this.sizes.get(layer.name) ?? 0;
  }

  between(from: Draft, to: Draft): { values: number; types: number } {
    return this.counts.get(`${from.layer.name}\0${to.layer.name}`) ?? { values: 0, types: 0 };
  }

  /** Whether `from` imports `to` or declares a dependency on it. */
  uses(from: Draft, to: Draft): boolean {
    const { values, types } = this.between(from, to);
    return from !== to && (values + types > 0 || from.declared?.includes(to.layer.name) === true);
  }

  /** Whether nearly all imports of values between the layers point downward. */
  get isMostlyDownward(): boolean {
    let [all, upward] = [0, 0];
    for (const [level, from] of this.order.entries()) {
      for (const [index, to] of this.order.entries()) {
        all += this.between(from, to).values;
        if (index < level) upward += this.between(from, to).values;
      }
    }
    return upward <= all * MAX_SHARE_UPWARD;
  }

  private ordered(drafts: readonly Draft[]): Draft[] {
    const byName = new Map(drafts.map((draft) => [draft.layer.name, draft]));
    const weight = (first: string, second: string): number => {
      const [from, to] = [byName.get(first), byName.get(second)];
      if (!from || !to) return 0;
      const { values, types } = this.between(from, to);
      return values + (types + (from.declared?.includes(second) === true ? 1 : 0)) * WEIGHT_OF_TYPES;
    };
    const names = [...byName.keys()].sort((a, b) => usualDepthOf(a) - usualDepthOf(b));
    const order = orderByWeight(names, weight);
    // A typical bottom layer that imports no other goes last, so that all layers may use it, and not just below its
    // current importers.
    const isBottom = (name: string): boolean => usualDepthOf(name) === 2 && names.every((to) => weight(name, to) === 0);
    return [...order.filter((name) => !isBottom(name)), ...order.filter(isBottom)].flatMap(
      (name) => byName.get(name) ?? [],
    );
  }
}

/**
 * The typical depth of a layer with this name, from 0 (top) to 2 (bottom). Used if the imports do not decide the order.
 */
function usualDepthOf(name: string): number {
  if (/^(?:apps?|pages|routes|controllers|handlers|presentation|api|web|ui|cli)$/.test(name)) return 0;
  return isCommon(name) || /^(?:db|data|repos|repositories|models|domain|core|base)$/.test(name) ? 2 : 1;
}
