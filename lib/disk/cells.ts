// A cache that knows what each value was computed from. Within one epoch, the disk is assumed not to change.
// In the next, a value is kept if everything it read is unchanged, and nothing is checked until it is asked for.
import type { Journal, ReadKind } from "./journal.js";
import { NO_OVERLAY, type Overlay } from "./overlay.js";

type IsEqual<Value> = (before: Value, after: Value) => boolean;

interface Cell {
  readonly changedAt: number;
  refresh(): void;
  isOutdated(): boolean;
}

/** How many disk reads repeated an earlier one, and how many of those found a change. */
export interface DiskChecks {
  repeated: number;
  changed: number;
}

export type KnownFacts = (fact: string, path: string) => unknown;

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
  /** Looks up a fact about a saved file that an earlier run or another thread has computed. See `fileFact`. */
  knownFacts: KnownFacts | undefined;

  /** An untracked store records no sources. That is faster and smaller, but its values can never be refreshed. */
  constructor(
    readonly isTracked: boolean,
    /** If false, only the overlay is expected to change. */
    readonly watchesDisk = true,
    readonly journal?: Journal,
  ) {}

  /** Starts a new epoch, and returns the previous epoch's counts of repeated disk reads. */
  nextEpoch(): DiskChecks {
    const previousChecks = this.checks;
    this.checks = { repeated: 0, changed: 0 };
    this.readsThisEpoch = [];
    this.epoch++;
    return previousChecks;
  }

  /** Repeats this epoch's disk reads. If none has changed, the epoch can continue and keep its `perEpoch` state. */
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
  if (other === store && !sourcesBeingRead) return work();
  const outer = store;
  const outerSources = sourcesBeingRead;
  store = other;
  sourcesBeingRead = undefined;
  try {
    return work();
  } finally {
    store = outer;
    sourcesBeingRead = outerSources;
  }
}

/** Reads from the disk, and enters that in the store's journal, if it has one. */
export function recorded<Value>(kind: ReadKind, path: string, read: (path: string) => Value): Value {
  return store.journal ? store.journal.recording(kind, path, () => read(path)) : read(path);
}

/** Caches a disk read, which is repeated at most once per epoch. */
export function watched<Value>(read: (key: string) => Value, same: IsEqual<Value>): (key: string) => Value {
  return cachedLookup({ compute: read, same, watchesDisk: true });
}

/** Caches a value computed from other cells. If a recomputed value is the `same`, its dependents are kept too. */
export function derived<Value>(
  compute: (key: string) => Value,
  same: IsEqual<Value> = Object.is,
): (key: string) => Value {
  return cachedLookup({ compute, same, watchesDisk: false });
}

/** Working state that is dropped with its epoch. It records no sources, so a cell that reads it has to record them. */
export function perEpoch<Value>(create: () => Value): () => Value {
  const entries = new WeakMap<CellStore, { epoch: number; value: Value }>();
  return () => {
    let entry = entries.get(store);
    if (entry?.epoch !== store.epoch) entries.set(store, (entry = { epoch: store.epoch, value: create() }));
    return entry.value;
  };
}

interface CellDefinition<Value> {
  compute: (key: string) => Value;
  same: IsEqual<Value>;
  watchesDisk: boolean;
}

class TrackedCell<Value> implements Cell {
  value!: Value;
  checkedAt = -1;
  changedAt = -1;
  private sources = NO_SOURCES;

  constructor(
    private readonly key: string,
    private readonly definition: CellDefinition<Value>,
  ) {}

  refresh(): void {
    if (this.checkedAt === store.epoch) return;
    if (this.checkedAt < 0 || this.definition.watchesDisk || this.anySourceChanged()) this.recompute();
    if (this.definition.watchesDisk) store.readsThisEpoch.push(this);
    this.checkedAt = store.epoch;
  }

  isOutdated(): boolean {
    return !this.definition.same(this.value, this.definition.compute(this.key));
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
    const value = this.definition.watchesDisk ? this.definition.compute(this.key) : this.computeRecordingSources();
    const isRepeat = this.checkedAt >= 0;
    const changed = !isRepeat || !this.definition.same(this.value, value);
    if (isRepeat && this.definition.watchesDisk) {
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
      const value = this.definition.compute(this.key);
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

function cachedLookup<Value>(definition: CellDefinition<Value>): Lookup<Value> {
  let live: Lookup<Value> | undefined;
  let others: WeakMap<CellStore, Lookup<Value>> | undefined;
  // This is the hottest function of all, so it does without `getOrCreate`, whose calls V8 cannot specialise.
  return (key) => {
    if (store === liveStore) return (live ??= trackedLookup(definition))(key);
    let lookup = (others ??= new WeakMap()).get(store);
    if (!lookup) others.set(store, (lookup = (store.isTracked ? trackedLookup : plainLookup)(definition)));
    return lookup(key);
  };
}

function plainLookup<Value>({ compute }: CellDefinition<Value>): Lookup<Value> {
  const values = new Map<string, Value>();
  return (key) => {
    let value = values.get(key) as Value;
    if (value === undefined && !values.has(key)) values.set(key, (value = compute(key)));
    return value;
  };
}

function trackedLookup<Value>(definition: CellDefinition<Value>): Lookup<Value> {
  const cells = new Map<string, TrackedCell<Value>>();
  let sweepAt = FIRST_SWEEP_SIZE;

  function add(key: string): TrackedCell<Value> {
    if (cells.size >= sweepAt) {
      for (const [oldKey, old] of cells) if (old.checkedAt < store.epoch - RETENTION) cells.delete(oldKey);
      sweepAt = Math.max(FIRST_SWEEP_SIZE, cells.size * 1.5);
    }
    const cell = new TrackedCell(key, definition);
    cells.set(key, cell);
    return cell;
  }

  return (key) => {
    const cell = cells.get(key) ?? add(key);
    if (cell.checkedAt !== store.epoch) cell.refresh();
    if (sourcesBeingRead && sourcesBeingRead.at(-1) !== cell) sourcesBeingRead.push(cell);
    return cell.value;
  };
}
