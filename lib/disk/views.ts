// One state of the project's files, with all that has been computed from it.
import { CellStore, liveStore, usingStore, type KnownFacts } from "./cells.js";
import type { Journal } from "./journal.js";
import { NO_OVERLAY, Overlay, type FileChanges } from "./overlay.js";

/** The view that last used each store, and whose state the store therefore contains. */
const lastReaders = new WeakMap<CellStore, DiskView>();

let viewCount = 0;

export class DiskView {
  /** Follows the disk for as long as the process lives. `refreshForLint` decides when it reads again. */
  static readonly live = new DiskView(liveStore, NO_OVERLAY);

  /** Identifies the view to another thread. */
  readonly id = viewCount++;
  private storeOfLaterViews: CellStore | undefined;
  private storeOfChanges: CellStore | undefined;

  private constructor(
    private readonly store: CellStore,
    private readonly overlay: Overlay,
  ) {}

  /** Reads each file once, when it is first needed, and shares nothing with other views. */
  static snapshot(changes: FileChanges = NO_OVERLAY.files, journal?: Journal): DiskView {
    return new DiskView(new CellStore(false, true, journal), new Overlay(changes));
  }

  get journal(): Journal | undefined {
    return this.store.journal;
  }

  /** Whether it reads each file only once and records nothing, so that another thread may as well read for it. */
  get isPlainSnapshot(): boolean {
    return !this.store.isTracked && !this.store.journal;
  }

  /** The facts also serve the views that `withChanges` makes from now on. */
  useKnownFacts(facts: KnownFacts): void {
    this.store.knownFacts = facts;
  }

  get changes(): FileChanges {
    return this.overlay.files;
  }

  /**
   * The disk as it is now, with `changes` on top.
   * All views made this way from one snapshot share a store, so each recomputes only what differs from the last.
   */
  next(changes: FileChanges = NO_OVERLAY.files): DiskView {
    const store = (this.storeOfLaterViews ??= new CellStore(true));
    const view = new DiskView(store, new Overlay(changes));
    view.storeOfLaterViews = store;
    return view;
  }

  /** Like `next`, but does not look whether the disk has changed. That makes a long series of changes quick. */
  withChanges(changes: FileChanges): DiskView {
    const store = this.store.watchesDisk
      ? (this.storeOfChanges ??= new CellStore(true, false, this.journal))
      : this.store;
    store.knownFacts = this.store.knownFacts;
    return new DiskView(store, new Overlay(changes, this.overlay));
  }

  /** Runs `work` so that all its reads through `lib/disk` come from this view. `work` must be synchronous. */
  read<Result>(work: () => Result): Result {
    if (lastReaders.get(this.store) !== this) {
      lastReaders.set(this.store, this);
      this.store.overlay = this.overlay;
      this.store.nextEpoch();
    }
    return usingStore(this.store, work);
  }
}
