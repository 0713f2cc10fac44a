// A project with edits that exist only in memory. Each refactoring takes a draft and returns another.
import type { Project } from "../architecture/project.js";
import { getOrCreate } from "../base/memo.js";
import { isSource } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import type { FileChanges } from "../disk/overlay.js";
import { foldersUpFrom } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import type { DiskView } from "../disk/views.js";
import type { ImportRecord } from "../modules/summary.js";
import { sourcePathOf } from "../resolution/target.js";
import { workspaceRootIn } from "../resolution/workspace-roots.js";
import { mayReferToFiles, otherReferencesIn, targetOf } from "./references.js";

/** Code has gone from one file to another: all of it, or some declarations. */
export interface Relocation {
  from: string;
  to: string;
  isWholeFile: boolean;
}

export interface Change {
  writes: FileChanges;
  relocations?: readonly Relocation[];
  /** The files that are only moved. Their text in `writes` may be lossy, so their bytes have to be copied. */
  verbatim?: readonly string[];
  /** What the user has to do by hand. */
  notes?: readonly string[];
  /** Code with side effects may run at another time, or not at all. */
  changesEffects?: boolean;
}

/** What all drafts of one project share. */
interface Origin {
  /** The folder in which importers are looked for. */
  top: string;
  root: string;
  projectOf: (path: string) => Project;
  /** For each file, all that have named it in any draft. */
  referrers: Map<string, Set<string>>;
  /** The origin and the changes whose files are already in `referrers`. */
  indexed: WeakSet<object>;
  /** Every path that code has moved to in any draft. */
  destinations: Set<string>;
  /** The files that are on disk. */
  files: readonly string[];
}

export class Draft {
  private constructor(
    private readonly origin: Origin,
    readonly disk: DiskView,
    /** All changes so far, oldest first. */
    readonly changes: readonly Change[],
  ) {}

  static of(disk: DiskView, root: string, projectOf: Origin["projectOf"]): Draft {
    const top = disk.read(() => {
      const above = [...foldersUpFrom(root)];
      const inRepository = above.slice(0, above.findIndex((folder) => listingOf(folder).has(".git")) + 1 || undefined);
      return inRepository.find((folder) => workspaceRootIn(folder)) ?? root;
    });
    return new Draft(
      {
        top,
        root,
        projectOf,
        referrers: new Map(),
        indexed: new WeakSet(),
        destinations: new Set(),
        files: disk.read(() => filesUnder(top)),
      },
      disk.withChanges(new Map()),
      [],
    );
  }

  get top(): string {
    return this.origin.top;
  }

  get root(): string {
    return this.origin.root;
  }

  get filesOnDisk(): readonly string[] {
    return this.origin.files;
  }

  with(change: Change): Draft {
    for (const { to } of change.relocations ?? []) this.origin.destinations.add(to);
    return new Draft(this.origin, this.disk.withChanges(change.writes), [...this.changes, change]);
  }

  read<Result>(work: () => Result): Result {
    return this.disk.read(work);
  }

  /** For a new file, that of the file which its code came from. */
  projectOf(path: string): Project {
    return this.origin.projectOf(this.sourceOf(path, false));
  }

  nameOf(path: string): string {
    return this.origin.projectOf(this.root).relative(path);
  }

  /** Where a file was on disk. Unless `mustBeWhole`, a file that was split off counts as the one that it came from. */
  sourceOf(path: string, mustBeWhole = true): string {
    let source = path;
    // Most paths have never been the end of a move.
    for (const { relocations = [] } of this.origin.destinations.has(path) ? this.changes.toReversed() : [])
      source =
        relocations.find(({ to, isWholeFile }) => to === source && (isWholeFile || !mustBeWhole))?.from ?? source;
    return source;
  }

  changesSince(earlier: Draft): readonly Change[] {
    return this.changes.slice(earlier.changes.length);
  }

  /** The files that may import or name a file. Call it inside `read`. */
  referrersOf(path: string): string[] {
    const { origin } = this;
    for (const part of [origin, ...this.changes].filter((one) => !origin.indexed.has(one))) {
      for (const file of "writes" in part ? part.writes.keys() : origin.files) this.index(file);
      origin.indexed.add(part);
    }
    return [...(origin.referrers.get(path) ?? [])].filter((one) => this.targetsOf(one).includes(path)).sort();
  }

  /** The imports of `path` in one file. Call it inside `read`. */
  importsBetween(importer: string, path: string): ImportRecord[] {
    const edges = isSource(importer) ? this.projectOf(importer).importMap.edgesOf(importer) : [];
    return edges.flatMap(({ record, target }) => (sourcePathOf(target) === path ? record : []));
  }

  private index(path: string): void {
    for (const target of this.targetsOf(path)) getOrCreate(this.origin.referrers, target, () => new Set()).add(path);
  }

  private targetsOf(path: string): string[] {
    if (!mayReferToFiles(path) || kindOf(path) !== "file") return [];
    const { importMap } = this.origin.projectOf(path);
    const imported = isSource(path) ? importMap.edgesUnlessBrokenOf(path) : [];
    const targets = [
      ...imported.map(({ target }) => target),
      ...otherReferencesIn(path).map((one) => targetOf(importMap.resolver, path, one)),
    ];
    return targets.flatMap((target) => (target?.kind === "file" ? (target.platformFiles ?? target.path) : []));
  }
}
