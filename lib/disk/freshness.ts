// Decides when the disk is looked at again: for every repeated lint of a file, and otherwise once a second.
import { currentStore, liveStore } from "./cells.js";
import { kindOf } from "./folders.js";
import { isOneRunOfEslint } from "./one-shot.js";
import { DiskView } from "./views.js";

const MAX_AGE_MS = 950;
const LONG_RUN_FILES = 3;
const MAX_REMEMBERED_FILES = 200_000;

/**
 * A second run over a large project, or `--fix`, repeats thousands of lints back to back.
 * After this many looks at the disk in a row have found nothing, such a batch drops to once a second.
 */
const FRUITLESS_CHECKS_PER_BATCH = 50_000;

const everLinted = new Set<string>();
const batch = new Set<string>();
let fruitlessChecks = 0;
let diskCheckedAt = -Infinity;
let lastLintAt = -Infinity;
/** ESLint runs the passes of `--fix` over one file without yielding. */
let lintedWithoutYielding: string | undefined;

/** ESLint's own command reads every file as it starts and writes fixes as it ends, so it needs only one state of the disk. */
export const eslintDisk = isOneRunOfEslint() ? DiskView.snapshot() : DiskView.live;

/** Call once for each lint by ESLint. `name` differs from `path` for a processor's code blocks. */
export function refreshForLint(path: string, name: string): void {
  if (currentStore() !== liveStore) return;
  const now = performance.now();
  const isFixPass = name === lintedWithoutYielding;
  if ((batch.has(name) && !isFixPass) || now - lastLintAt > MAX_AGE_MS) {
    batch.clear();
    fruitlessChecks = 0;
  }

  const isDue = everLinted.has(name) ? fruitlessChecks < FRUITLESS_CHECKS_PER_BATCH : kindOf(path) === undefined;
  if (isDue || now - diskCheckedAt > MAX_AGE_MS) {
    // A long run checks all that it has read in one pass. An editor's lint checks only what it asks for.
    if (isDue || batch.size < LONG_RUN_FILES || liveStore.hasDiskChanged()) {
      const { repeated, changed } = liveStore.nextEpoch();
      fruitlessChecks = changed > 0 ? 0 : fruitlessChecks + repeated;
    }
    diskCheckedAt = now;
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
