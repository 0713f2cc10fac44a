// Decides when to check the disk for changes: whenever a file is linted again, and otherwise at an interval.
import { currentStore, liveStore } from "./cells.js";
import { kindOf } from "./folders.js";
import { isOneRunOfEslint } from "./one-shot.js";
import { DiskView } from "./views.js";

const MAX_AGE_MS = 950;
const LONG_RUN_FILES = 3;
/** A long run lints this many times as long as it checks the disk, which matters from some thousand files on. */
const LINTING_PER_CHECK = 100;
const MAX_AGE_IN_LONG_RUN_MS = 4900;
const MAX_REMEMBERED_FILES = 200_000;

/**
 * A second run over a large project, or `--fix`, repeats thousands of lints back to back. After this many disk checks
 * in a row have found no change, such a batch checks only at the interval.
 */
const MAX_UNCHANGED_CHECKS = 50_000;

const everLinted = new Set<string>();
const batch = new Set<string>();
let unchangedChecks = 0;
let diskCheckedAt = -Infinity;
let maxAge = MAX_AGE_MS;
let lastLintAt = -Infinity;
/** The last file linted in the current tick. ESLint runs all `--fix` passes over a file without yielding. */
let lintedWithoutYielding: string | undefined;

/** The `eslint` command reads every file at the start and writes fixes at the end, so one snapshot is enough. */
export const eslintDisk = isOneRunOfEslint() ? DiskView.snapshot() : DiskView.live;

/** Call once for each lint by ESLint. `name` differs from `path` for a processor's code blocks. */
export function refreshForLint(path: string, name: string): void {
  if (currentStore() !== liveStore) return;
  const now = performance.now();
  const isFixPass = name === lintedWithoutYielding;
  if ((batch.has(name) && !isFixPass) || now - lastLintAt > MAX_AGE_MS) {
    batch.clear();
    unchangedChecks = 0;
    maxAge = MAX_AGE_MS;
  }

  const isDue = everLinted.has(name) ? unchangedChecks < MAX_UNCHANGED_CHECKS : kindOf(path) === undefined;
  if (isDue || now - diskCheckedAt > maxAge) {
    // A long run rechecks all its reads in one pass. An editor's lint starts an epoch, and rechecks only what it uses.
    if (isDue || batch.size < LONG_RUN_FILES || liveStore.hasDiskChanged()) {
      const { repeated, changed } = liveStore.nextEpoch();
      unchangedChecks = changed > 0 ? 0 : unchangedChecks + repeated;
    }
    diskCheckedAt = now;
    maxAge = Math.min(MAX_AGE_IN_LONG_RUN_MS, Math.max(MAX_AGE_MS, LINTING_PER_CHECK * (performance.now() - now)));
  }

  if (everLinted.size >= MAX_REMEMBERED_FILES) everLinted.clear();
  everLinted.add(name);
  batch.add(name);
  lastLintAt = now;
  if (lintedWithoutYielding === undefined) void Promise.resolve().then(noteYield);
  lintedWithoutYielding = name;
}

function noteYield(): void {
  lintedWithoutYielding = undefined;
}
