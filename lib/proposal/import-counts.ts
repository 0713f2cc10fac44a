// How many imports go from each drafted layer to each other one, and the order that they give.
import { getOrCreate } from "../base/memo.js";
import { resolvePath } from "../disk/paths.js";
import { orderByWeight } from "../graph/ordering.js";
import { isCommon, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";

/** An import of types alone says little of which layer is on top. */
const WEIGHT_OF_TYPES = 1 / 8;
const MAX_SHARE_UPWARD = 1 / 15;

export class ImportCounts {
  /** The drafts that have a file, top first. */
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
    const alive = drafts.filter((draft) => this.sizeOf(draft) > 0);
    this.order = [true, false].flatMap((top) => this.ordered(alive.filter(({ isTop = false }) => isTop === top)));
  }

  sizeOf({ layer }: Draft): number {
    return this.sizes.get(layer.name) ?? 0;
  }

  between(from: Draft, to: Draft): { values: number; types: number } {
    return this.counts.get(`${from.layer.name}\0${to.layer.name}`) ?? { values: 0, types: 0 };
  }

  /** By any import, or by a declared dependency. */
  uses(from: Draft, to: Draft): boolean {
    const { values, types } = this.between(from, to);
    return from !== to && (values + types > 0 || from.declared?.includes(to.layer.name) === true);
  }

  /** Whether nearly all imports of values between the layers point downward. */
  get isOrderly(): boolean {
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
    // What uses no other layer is at the bottom, where all may use it, and not wherever its users end.
    const isFloor = (name: string): boolean => usualDepthOf(name) === 2 && names.every((to) => weight(name, to) === 0);
    return [...order.filter((name) => !isFloor(name)), ...order.filter(isFloor)].flatMap(
      (name) => byName.get(name) ?? [],
    );
  }
}

/** Decides only where the imports leave a tie. */
function usualDepthOf(name: string): number {
  if (/^(?:apps?|pages|routes|controllers|handlers|presentation|api|web|ui|cli)$/.test(name)) return 0;
  return isCommon(name) || /^(?:db|data|repos|repositories|models|domain|core|base)$/.test(name) ? 2 : 1;
}
