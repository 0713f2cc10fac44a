// The violations that a project's baseline file lists.
import { getOrCreate, groupBy } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { kindOf } from "../disk/folders.js";
import { childOf, folderOf, resolvePath } from "../disk/paths.js";
import { readConfigText } from "../disk/text-files.js";
import { BASELINE_NAME, contentsOf } from "./format.js";
import { keyOf, looseKeyOf, mergedEntries, pathIn, type BaselineEntry } from "./entries.js";

export class Baseline {
  readonly version: number;
  readonly entries: readonly BaselineEntry[];
  private readonly byFile: ReadonlyMap<string, BaselineEntry[]>;
  private readonly byFileAndKey = new Map<string, Map<string, BaselineEntry[]>>();

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    ({ version: this.version, entries: this.entries } = contentsOf(path, text));
    this.byFile = groupBy(this.entries, ({ file }) => file.normalize("NFC"));
  }

  hasAnyIn(file: string): boolean {
    return this.byFile.has(file.normalize("NFC"));
  }

  /** The entries for a violation, whatever their limits. A merge of two branches may leave several. */
  entriesFor(violation: BaselineEntry): BaselineEntry[] {
    const file = violation.file.normalize("NFC");
    const byKey = getOrCreate(this.byFileAndKey, file, () => groupBy(this.byFile.get(file) ?? [], looseKeyOf));
    const namesOtherFile = (entry: BaselineEntry): boolean =>
      keyOf(entry) !== keyOf(violation) && kindOf(resolvePath(folderOf(this.path), pathIn(entry.subject))) === "file";
    return (byKey.get(looseKeyOf(violation)) ?? []).filter((entry) => this.version === 1 || !namesOtherFile(entry));
  }

  /** One entry that covers all that `entriesFor` do. */
  entryFor(violation: BaselineEntry): BaselineEntry | undefined {
    return mergedEntries(this.entriesFor(violation).map((entry) => ({ ...entry, subject: violation.subject })))[0];
  }
}

export const baselineIn = derived(
  (root): Baseline | undefined => {
    const path = childOf(root, BASELINE_NAME);
    return kindOf(path) === undefined ? undefined : new Baseline(path, readConfigText(path));
  },
  (before, after) => before?.text === after?.text,
);
