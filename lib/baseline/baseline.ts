// The violations that a project's baseline file lists.
import { getOrCreate, groupBy } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { kindOf } from "../disk/folders.js";
import { childOf } from "../disk/paths.js";
import { readConfigText } from "../disk/text-files.js";
import { BASELINE_NAME, entriesIn, keyOf, type BaselineEntry } from "./format.js";

export class Baseline {
  readonly entries: readonly BaselineEntry[];
  private readonly byFile: ReadonlyMap<string, BaselineEntry[]>;
  private readonly keysByFile = new Map<string, Set<string>>();

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    this.entries = entriesIn(path, text);
    this.byFile = groupBy(this.entries, ({ file }) => file.normalize("NFC"));
  }

  hasAnyIn(file: string): boolean {
    return this.byFile.has(file.normalize("NFC"));
  }

  has(entry: BaselineEntry): boolean {
    const file = entry.file.normalize("NFC");
    return getOrCreate(this.keysByFile, file, () => new Set(this.byFile.get(file)?.map(keyOf))).has(keyOf(entry));
  }
}

export const baselineIn = derived(
  (root): Baseline | undefined => {
    const path = childOf(root, BASELINE_NAME);
    return kindOf(path) === undefined ? undefined : new Baseline(path, readConfigText(path));
  },
  (before, after) => before?.text === after?.text,
);
