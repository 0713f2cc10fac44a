// A cache that knows what each answer was computed from. Within one epoch the disk is taken to stand still.
// In the next, an answer is kept if everything it read is unchanged, and nothing is checked until it is asked for.
import { getOrCreate } from "../base/memo.js";

type Same<Value> = (before: Value, after: Value) => boolean;

interface Cell {
  readonly changedAt: number;
  refresh(): void;
  isOutdated(): boolean;
}

/** Epochs that an unused answer outlives. */
const RETENTION = 100;
const FIRST_SWEEP_SIZE = 64;
const NO_SOURCES: readonly Cell[] = [];

let epoch = 0;
let isStill = false;
let sourcesBeingRead: Cell[] | undefined;
let looksThisEpoch: Cell[] = [];
let checks: DiskChecks = { repeated: 0, changed: 0 };

/** How many looks at the disk repeated an earlier one, and how many of those found something new. */
export interface DiskChecks {
  repeated: number;
  changed: number;
}

/** For a process that lints once and exits. Nothing is looked at twice, so no sources are recorded. */
export function holdDiskStill(): void {
  isStill = true;
}

export const isDiskHeldStill = (): boolean => isStill;

/** Starts an epoch, and tells what the last one spent on looking at the disk again. */
export function nextEpoch(): DiskChecks {
  const spent = checks;
  checks = { repeated: 0, changed: 0 };
  looksThisEpoch = [];
  epoch++;
  return spent;
}

/** Repeats this epoch's looks at the disk. If all stand, the epoch can go on, with every answer and all working state. */
export function hasDiskChanged(): boolean {
  return looksThisEpoch.some((look) => look.isOutdated());
}

/** A look at the disk, repeated at most once in an epoch. */
export function watched<Value>(look: (key: string) => Value, same: Same<Value>): (key: string) => Value {
  return table({ compute: look, same, watchesDisk: true });
}

/** An answer computed from other cells. When it comes out the `same`, the answers built on it are kept too. */
export function derived<Value>(compute: (key: string) => Value, same: Same<Value> = Object.is): (key: string) => Value {
  return table({ compute, same, watchesDisk: false });
}

/** Working state that is dropped with its epoch. Cells must not read it: it records no sources. */
export function perEpoch<Value>(create: () => Value): () => Value {
  let held: { epoch: number; value: Value } | undefined;
  return () => {
    if (held?.epoch !== epoch) held = { epoch, value: create() };
    return held.value;
  };
}

interface Recipe<Value> {
  compute: (key: string) => Value;
  same: Same<Value>;
  watchesDisk: boolean;
}

class Answer<Value> implements Cell {
  value!: Value;
  checkedAt = -1;
  changedAt = -1;
  private sources = NO_SOURCES;

  constructor(
    private readonly key: string,
    private readonly recipe: Recipe<Value>,
  ) {}

  refresh(): void {
    if (this.checkedAt === epoch) return;
    if (this.checkedAt < 0 || this.recipe.watchesDisk || this.anySourceChanged()) this.recompute();
    if (this.recipe.watchesDisk) looksThisEpoch.push(this);
    this.checkedAt = epoch;
  }

  isOutdated(): boolean {
    return !this.recipe.same(this.value, this.recipe.compute(this.key));
  }

  private anySourceChanged(): boolean {
    for (const source of this.sources) {
      try {
        source.refresh();
      } catch {
        // Computing again meets the same error, where the code that reads the source can handle it.
        return true;
      }
      if (source.changedAt > this.checkedAt) return true;
    }
    return false;
  }

  private recompute(): void {
    const value = this.recipe.watchesDisk ? this.recipe.compute(this.key) : this.computeRecordingSources();
    const isRepeat = this.checkedAt >= 0;
    const changed = !isRepeat || !this.recipe.same(this.value, value);
    if (isRepeat && this.recipe.watchesDisk) {
      checks.repeated++;
      if (changed) checks.changed++;
    }
    if (changed) {
      this.value = value;
      this.changedAt = epoch;
    }
  }

  private computeRecordingSources(): Value {
    const outer = sourcesBeingRead;
    const sources: Cell[] = (sourcesBeingRead = []);
    try {
      const value = this.recipe.compute(this.key);
      this.sources = sources.length > 4 ? [...new Set(sources)] : sources.slice();
      return value;
    } catch (error) {
      // An answer that does without this one must still learn when the cause is mended.
      for (const source of sources) outer?.push(source);
      throw error;
    } finally {
      sourcesBeingRead = outer;
    }
  }
}

function table<Value>(recipe: Recipe<Value>): (key: string) => Value {
  const settled = new Map<string, Value>();
  const answers = new Map<string, Answer<Value>>();
  let sweepAt = FIRST_SWEEP_SIZE;

  function add(key: string): Answer<Value> {
    if (answers.size >= sweepAt) {
      for (const [oldKey, old] of answers) if (old.checkedAt < epoch - RETENTION) answers.delete(oldKey);
      sweepAt = Math.max(FIRST_SWEEP_SIZE, answers.size * 1.5);
    }
    const answer = new Answer(key, recipe);
    answers.set(key, answer);
    return answer;
  }

  return (key) => {
    if (isStill) return getOrCreate(settled, key, recipe.compute);
    const answer = answers.get(key) ?? add(key);
    answer.refresh();
    if (sourcesBeingRead && sourcesBeingRead.at(-1) !== answer) sourcesBeingRead.push(answer);
    return answer.value;
  };
}
