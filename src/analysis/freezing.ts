// The edit that `keel freeze` makes to a baseline.
import { groupBy } from "../../lib/base/memo.js";
import { isWithin, keyOf, looseKeyOf, mergedEntries, pathIn, type BaselineEntry } from "../../lib/baseline/entries.js";
import { isSource, SOURCE_EXTENSIONS } from "../../lib/disk/file-types.js";
import { kindOf } from "../../lib/disk/folders.js";
import { resolvePath } from "../../lib/disk/paths.js";
import { renamesOf } from "../../lib/history/missing-files.js";
import type { BaselineStatus } from "./baselines.js";

export interface BaselineEdit {
  fixed: BaselineEntry[];
  /** Entries that follow a moved file, or whose limit has shrunk, each with its replacement. */
  rewritten: Map<BaselineEntry, BaselineEntry>;
  /** How many of those follow a moved file. */
  moved: number;
  /** The violations that no entry covers after the rewriting. */
  unfrozen: BaselineEntry[];
  /** What a file of version 1 covers without naming it: `pool/index.ts` beside `pool.ts`. */
  implied: BaselineEntry[];
}

export function baselineEditOf(status: BaselineStatus): BaselineEdit {
  const { baseline, remaining, frozen, fixed } = status;
  const rewritten = movedEntriesIn(status);
  const moved = rewritten.size;
  const carried = new Map(mergedEntries([...rewritten.values()]).map((entry) => [keyOf(entry), entry]));
  const unfrozen = status.unfrozen.filter(
    (entry) => !carried.has(keyOf(entry)) || !isWithin(carried.get(keyOf(entry))?.only, entry.only),
  );

  const today = new Map(mergedEntries([...frozen, ...status.unfrozen]).map((entry) => [keyOf(entry), entry.only]));
  for (const entry of remaining) {
    const only = today.get(keyOf(entry));
    if (entry.only && only && only.length < entry.only.length && isWithin(entry.only, only) && status.isCertain(entry))
      rewritten.set(entry, { ...entry, only });
  }

  const named = new Set(remaining.map(keyOf));
  const implied =
    baseline?.version === 1 ? [...frozen, ...status.unchecked.flatMap((entry) => twinsOf(status.root, entry))] : [];
  return {
    fixed: fixed.filter((entry) => !rewritten.has(entry)),
    rewritten,
    moved,
    unfrozen,
    implied: implied.flatMap(({ file, rule, subject }) => {
      const entry = { file, rule, subject };
      return named.has(keyOf(entry)) || twinsOf(status.root, entry).length === 0 ? [] : entry;
    }),
  };
}

/** An entry follows a file to a violation that is there, or to a file that this run has not checked. */
function movedEntriesIn({
  root,
  baseline,
  fixed,
  doubtful,
  unchecked,
  remaining,
  unfrozen,
  wasChecked,
}: BaselineStatus): BaselineEdit["rewritten"] {
  const pathsIn = (entries: readonly BaselineEntry[]): string[] => [
    ...new Set(
      entries
        .flatMap(({ file, subject, only = [] }) => [
          file,
          ...[pathIn(subject), ...only].filter((name) => isSource(name) || /\/.*\.\w+$/.test(name)),
        ])
        .map((name) => resolvePath(root, name)),
    ),
  ];
  const entries = [...fixed, ...[...doubtful.values()].flat(), ...unchecked, ...remaining];
  const missing = pathsIn(unfrozen.length > 0 ? entries : fixed).filter((path) => kindOf(path) === undefined);
  if (missing.length === 0) return new Map();
  const known = new Set(pathsIn(baseline?.entries ?? []));
  const renames = renamesOf(
    root,
    missing,
    pathsIn(unfrozen).filter((path) => !known.has(path)),
  );
  const violations = groupBy(unfrozen, looseKeyOf);
  return new Map(
    entries.flatMap((entry) => {
      const moved = renames.entryAfter(root, entry);
      const isMoved = JSON.stringify(moved) !== JSON.stringify(entry);
      return isMoved && (violations.has(looseKeyOf(moved)) || !wasChecked(moved)) ? [[entry, moved]] : [];
    }),
  );
}

/** The entry, for each other existing file that differs from its subject only in an extension or `/index`. */
function twinsOf(root: string, entry: BaselineEntry): BaselineEntry[] {
  const stem = looseKeyOf(entry).split("\0").at(-1) ?? "";
  return (entry.subject.includes("/") ? SOURCE_EXTENSIONS : [])
    .flatMap((extension) => [`${stem}.${extension}`, `${stem}/index.${extension}`])
    .filter((subject) => subject !== entry.subject && kindOf(resolvePath(root, pathIn(subject))) === "file")
    .map((subject) => ({ ...entry, subject }));
}
