// A breadth-first search from some files, which goes only as far as it has to and continues from there next time.
import type { FileView, ImportView } from "./file-view.js";

export class ChainSearch {
  /** The import by which each file was first reached. */
  private readonly reached = new Map<FileView, { by: ImportView; order: number }>();
  private readonly queue: FileView[];
  private readonly starts: ReadonlySet<FileView>;
  private explored = 0;

  constructor(
    starts: readonly FileView[],
    private readonly targetsOf: (imported: ImportView) => readonly FileView[],
  ) {
    this.starts = new Set(starts);
    this.queue = [...this.starts];
  }

  /** A chain has at least one import, so one from a file to itself is a cycle. */
  chainTo(ends: readonly FileView[]): ImportView[] | undefined {
    const wanted = new Set(ends);
    const [nearest] = ends.flatMap((end) => this.reached.get(end) ?? []).sort((a, b) => a.order - b.order);
    let last = nearest?.by;
    while (!last && this.explored < this.queue.length) last = this.exploreNext(wanted);
    const chain: ImportView[] = [];
    for (let step = last; step; step = this.starts.has(step.from) ? undefined : this.reached.get(step.from)?.by)
      chain.push(step);
    return last && chain.reverse();
  }

  /** Returns the first import that leads to a wanted file. */
  private exploreNext(wanted: ReadonlySet<FileView>): ImportView | undefined {
    let found: ImportView | undefined;
    for (const by of this.queue[this.explored++]?.imports ?? []) {
      for (const file of this.targetsOf(by).filter((one) => !this.reached.has(one))) {
        this.reached.set(file, { by, order: this.reached.size });
        if (!this.starts.has(file)) this.queue.push(file);
        if (wanted.has(file)) found ??= by;
      }
    }
    return found;
  }
}
