// Maps paths and baseline entries from before some files were renamed to after, and back.
import { groupBy, once } from "../base/memo.js";
import { pathIn, type BaselineEntry } from "../baseline/entries.js";
import { folderOf, foldersUpFrom, relativePath, resolvePath } from "../disk/paths.js";
import { sameLastStepsOf } from "./similarity.js";

export class Renames {
  private readonly sources: ReadonlyMap<string, string>;

  /** `existing` are today's files, by which a folder that is gone is told from one that has only lost some files. */
  constructor(
    readonly files: ReadonlyMap<string, string>,
    private readonly existing: readonly string[] = [],
  ) {
    this.sources = new Map([...files].map(([from, to]) => [to, from]));
  }

  /** The folders that are gone, each with the folder that most of its files went to. */
  readonly folders = once((): ReadonlyMap<string, string> => {
    const remaining = new Set(
      [...new Set(this.existing.map(folderOf))].flatMap((folder) => [...foldersUpFrom(folder)]),
    );
    const moves = [...this.files].flatMap(([from, to]) => {
      const [before = [], after = []] = [from, to].map((path) => [...foldersUpFrom(folderOf(path))]);
      return before
        .slice(0, Math.max(1, sameLastStepsOf(from, to)))
        .map((folder, index) => [folder, after[index] ?? folder] as const);
    });
    const byFolder = groupBy(
      moves.filter(([folder]) => !remaining.has(folder)),
      ([folder]) => folder,
    );
    const commonest = (own: typeof moves): string =>
      [...groupBy(own, ([, to]) => to)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? "";
    return new Map([...byFolder].map(([folder, own]) => [folder, commonest(own)]));
  });

  /** Where a file or folder is today. It need not have existed, if its folder has moved. */
  pathAfter(path: string): string {
    return this.files.get(path) ?? movedWith(this.folders(), path);
  }

  /** Where a file or folder was, or would have been. */
  pathBefore(path: string): string {
    return this.sources.get(path) ?? movedWith(this.foldersBack(), path);
  }

  private readonly foldersBack = once(() => new Map([...this.folders()].map(([from, to]) => [to, from])));

  /** An entry of the baseline in `root`, with today's paths. */
  entryAfter<Entry extends BaselineEntry>(root: string, entry: Entry): Entry {
    if (this.files.size === 0) return entry;
    const [rootAfter, { file, subject, only }] = [movedWith(this.folders(), root), entry];
    const moved = (name: string): string => {
      const [before, after] = [resolvePath(root, name), this.pathAfter(resolvePath(root, name))];
      const isPath = name.includes("/") || this.files.has(before);
      return isPath && before !== after ? relativePath(rootAfter, after) : name;
    };
    const path = pathIn(subject);
    return {
      ...entry,
      file: moved(file),
      subject: subject.slice(0, subject.length - path.length) + moved(path),
      ...(only && { only: only.map(moved).sort() }),
    };
  }
}

function movedWith(folders: ReadonlyMap<string, string>, path: string): string {
  for (const folder of folders.size > 0 ? foldersUpFrom(path) : []) {
    const moved = folders.get(folder);
    if (moved !== undefined) return moved + path.slice(folder.length);
  }
  return path;
}
