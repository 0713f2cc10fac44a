// Counts the files of draft layers and the imports between them, and orders the layers by those counts.
import { appendTo, getOrCreate } from "../base/memo.js";
import { isDeclaration } from "../disk/file-types.js";
import { nameOf, resolvePath } from "../disk/paths.js";
import { orderByWeight } from "../graph/ordering.js";
import { layersOf, roleOf, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";
import type { Need } from "./needs.js";
import { DEPTH, usualDepthOf } from "./usual-names.js";

/** A type-only import is weak evidence of which layer is higher, so it weighs less. */
const WEIGHT_OF_TYPES = 1 / 8;

interface Count {
  values: number;
  types: number;
  /** The files that values are imported from. */
  targets: Set<string>;
}

const emptyCount = (): Count => ({ values: 0, types: 0, targets: new Set() });
const NO_IMPORTS = emptyCount();

export class ImportCounts {
  /** The drafts that contain a file, from the top layer to the bottom. */
  readonly order: readonly Draft[];
  private readonly files = new Map<string, string[]>();
  private readonly counts = new Map<string, Count>();
  private readonly shares = new Map<string, number>();
  private readonly used = new Set<string>();

  constructor(
    private readonly evidence: Evidence,
    drafts: readonly Draft[],
  ) {
    const dimension = dimensionOf(evidence, layersOf(drafts));
    const own = new Set(evidence.paths.map((path) => resolvePath(evidence.root, path)));
    for (const path of own) {
      const name = dimension.placeOf(path)?.layer.name;
      if (name !== undefined) appendTo(this.files, name, path);
    }
    for (const { from, to, typeOnly } of evidence.uses) {
      const [source, target] = [
        own.has(from) ? dimension.placeOf(from)?.layer : undefined,
        dimension.placeOfTarget(to)?.layer,
      ];
      if (!target || source === target) continue;
      // An entry file that starts a layer, or passes it on, does not make it shared code.
      if (source ?? !(own.has(from) || nameOf(from).includes(".config."))) this.used.add(target.name);
      if (!source) continue;
      const count = getOrCreate(this.counts, `${source.name}\0${target.name}`, emptyCount);
      count[typeOnly ? "types" : "values"]++;
      if (!typeOnly) count.targets.add(to.path);
    }
    for (const name of drafts.flatMap(({ declared = [], layer }) => declared.filter((one) => one !== layer.name)))
      this.used.add(name);
    const nonEmpty = drafts.filter((draft) => !this.filesOf(draft).every(isDeclaration));
    this.order = [true, false].flatMap((top) => this.ordered(nonEmpty.filter(({ isTop = false }) => isTop === top)));
  }

  filesOf({ layer }: Draft): readonly string[] {
    return this.files.get(layer.name) ?? [];
  }

  between(from: Draft, to: Draft): Readonly<Count> {
    return this.counts.get(`${from.layer.name}\0${to.layer.name}`) ?? NO_IMPORTS;
  }

  /** Whether another layer, or another package, imports it. */
  isUsed({ layer }: Draft): boolean {
    return this.used.has(layer.name);
  }

  shareWith(need: Need, draft: Draft): number {
    const files = this.filesOf(draft);
    return getOrCreate(
      this.shares,
      `${need}\0${draft.layer.name}`,
      () => files.filter((path) => this.evidence.needs[need].has(path)).length / files.length,
    );
  }

  private ordered(drafts: readonly Draft[]): Draft[] {
    const byName = new Map(drafts.map((draft) => [draft.layer.name, draft]));
    const weight = (first: string, second: string): number => {
      const [from, to] = [byName.get(first), byName.get(second)];
      if (!from || !to) return 0;
      const { values, types } = this.between(from, to);
      return values + (types + (from.declared?.includes(second) === true ? 1 : 0)) * WEIGHT_OF_TYPES;
    };
    // The usual depths decide where the imports do not.
    const depthOf = (draft: Draft): number => usualDepthOf(roleOf(draft)) ?? DEPTH.state;
    const names = drafts.toSorted((a, b) => depthOf(a) - depthOf(b)).map(({ layer }) => layer.name);
    return orderByWeight(names, weight).flatMap((name) => byName.get(name) ?? []);
  }
}
