// A cache that knows what each value was computed from. Within one epoch, the disk is assumed not to change.
// In the next, a value is kept if everything it read is unchanged, and nothing is checked until it is asked for.
import { getOrCreate } from "../base/memo.js";
import { NO_OVERLAY, type Overlay } from "./overlay.js";

type Same<Value> = (before: Value, after: Value) => boolean;

interface Cell {
  readonly changedAt: number;
  refresh(): void;
  isOutdated(): boolean;
}

/** How many disk reads repeated an earlier one, and how many of those found something new. */
export interface DiskChecks {
  repeated: number;
  changed: number;
}

/** The number of epochs for which an unused value is kept. */
const RETENTION = 100;
const FIRST_SWEEP_SIZE = 64;
const NO_SOURCES: readonly Cell[] = [];

/** Holds the values of all cells. `DiskView` decides which store is in use. */
export class CellStore {
  epoch = 0;
  overlay: Overlay = NO_OVERLAY;
  readsThisEpoch: Cell[] = [];
  checks: DiskChecks = { repeated: 0, changed: 0 };

  /** An untracked store records no sources. That is faster and smaller, but its values can never be refreshed. */
  constructor(readonly isTracked: boolean) {}

  /** Starts an epoch, and returns how often the last one read the disk again. */
  nextEpoch(): DiskChecks {
    const spent = this.checks;
    this.checks = { repeated: 0, changed: 0 };
    this.readsThisEpoch = [];
    this.epoch++;
    return spent;
  }

  /** Repeats this epoch's disk reads. If none has changed, the epoch can go on, and keep its working state. */
  hasDiskChanged(): boolean {
    return this.readsThisEpoch.some((read) => read.isOutdated());
  }
}

/** The store of a long-lived ESLint process, such as an editor's. It is in use whenever no other one is. */
export const liveStore = new CellStore(true);

let store = liveStore;
let sourcesBeingRead: Cell[] | undefined;

export const currentStore = (): CellStore => store;

/** `work` must be synchronous: the previous store is back in use once it returns. */
export function usingStore<Result>(other: CellStore, work: () => Result): Result {
  const [outer, outerSources] = [store, sourcesBeingRead];
  [store, sourcesBeingRead] = [other, undefined];
  try {
    return work();
  } finally {
    [store, sourcesBeingRead] = [outer, outerSources];
  }
}

/** A read of the disk, repeated at most once in an epoch. */
export function watched<Value>(read: (key: string) => Value, same: Same<Value>): (key: string) => Value {
  return table({ compute: read, same, watchesDisk: true });
}

/** A value computed from other cells. When it comes out the `same`, the values built on it are kept too. */
export function derived<Value>(compute: (key: string) => Value, same: Same<Value> = Object.is): (key: string) => Value {
  return table({ compute, same, watchesDisk: false });
}

/** Working state that is dropped with its epoch. Cells must not read it, as it records no sources. */
export function perEpoch<Value>(create: () => Value): () => Value {
  const held = new WeakMap<CellStore, { epoch: number; value: Value }>();
  return () => {
    let entry = held.get(store);
    if (entry?.epoch !== store.epoch) held.set(store, (entry = { epoch: store.epoch, value: create() }));
    return entry.value;
  };
}

interface Recipe<Value> {
  compute: (key: string) => Value;
  same: Same<Value>;
  watchesDisk: boolean;
}

class TrackedCell<Value> implements Cell {
  value!: Value;
  checkedAt = -1;
  changedAt = -1;
  private sources = NO_SOURCES;

  constructor(
    private readonly key: string,
    private readonly recipe: Recipe<Value>,
  ) {}

  refresh(): void {
    if (this.checkedAt === store.epoch) return;
    if (this.checkedAt < 0 || this.recipe.watchesDisk || this.anySourceChanged()) this.recompute();
    if (this.recipe.watchesDisk) store.readsThisEpoch.push(this);
    this.checkedAt = store.epoch;
  }

  isOutdated(): boolean {
    return !this.recipe.same(this.value, this.recipe.compute(this.key));
  }

  private anySourceChanged(): boolean {
    for (const source of this.sources) {
      try {
        source.refresh();
      } catch {
        // Recomputing throws the same error, at a place where the code that reads the source can handle it.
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
      store.checks.repeated++;
      if (changed) store.checks.changed++;
    }
    if (changed) {
      this.value = value;
      this.changedAt = store.epoch;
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
      // A cell that catches this error must still be recomputed once its cause is fixed.
      for (const source of sources) outer?.push(source);
      throw error;
    } finally {
      sourcesBeingRead = outer;
    }
  }
}

type Lookup<Value> = (key: string) => Value;

function table<Value>(recipe: Recipe<Value>): Lookup<Value> {
  const lookups = new WeakMap<CellStore, Lookup<Value>>();
  const create = ({ isTracked }: CellStore): Lookup<Value> => (isTracked ? trackedLookup : plainLookup)(recipe);
  return (key) => getOrCreate(lookups, store, create)(key);
}

function plainLookup<Value>({ compute }: Recipe<Value>): Lookup<Value> {
  const values = new Map<string, Value>();
  return (key) => getOrCreate(values, key, compute);
}

function trackedLookup<Value>(recipe: Recipe<Value>): Lookup<Value> {
  const cells = new Map<string, TrackedCell<Value>>();
  let sweepAt = FIRST_SWEEP_SIZE;

  function add(key: string): TrackedCell<Value> {
    if (cells.size >= sweepAt) {
      for (const [oldKey, old] of cells) if (old.checkedAt < store.epoch - RETENTION) cells.delete(oldKey);
      sweepAt = Math.max(FIRST_SWEEP_SIZE, cells.size * 1.5);
    }
    const cell = new TrackedCell(key, recipe);
    cells.set(key, cell);
    return cell;
  }

  return (key) => {
    const cell = cells.get(key) ?? add(key);
    cell.refresh();
    if (sourcesBeingRead && sourcesBeingRead.at(-1) !== cell) sourcesBeingRead.push(cell);
    return cell.value;
  };
}
