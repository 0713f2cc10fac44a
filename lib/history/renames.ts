// Which deleted files live on under other names. Git's own guess counts the imports, which a move has to rewrite.
import { appendTo, groupBy, once } from "../base/memo.js";
import { pathIn, type BaselineEntry } from "../baseline/format.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { folderOf, foldersUpFrom, nameOf, relativePath, resolvePath } from "../disk/paths.js";

/** A file's text by its path. A deleted file's text may be unknown. */
type Texts = ReadonlyMap<string, string | undefined>;

const MIN_SIMILARITY = 0.5;
const MIN_SIMILARITY_WITH_SAME_NAME = 0.2;
/** A line that more files have, such as a closing brace, does not make one of them a candidate. */
const MAX_FILES_PER_LINE = 200;
const IMPORT = /^[ \t]*import\b[^"'`;]*(["'])[^"'\n]*\1;?/gm;
const PATH = /(["'])[^"'\s]*\/[^"'\s]*\1/g;

/** Each deleted path that was renamed, with its new path. */
export function renamesAmong(deleted: Texts, added: Texts): Map<string, string> {
  const linesOfAdded = new Map([...added].map(([path, text = ""]) => [path, linesOf(text)]));
  const [byName, byLine] = [groupBy(added.keys(), stemOf), new Map<string, string[]>()];
  for (const [path, lines] of linesOfAdded) for (const line of lines) appendTo(byLine, line, path);

  const pairs = [...deleted].flatMap(([from, text]) => {
    const lines = text === undefined ? undefined : linesOf(text);
    const sharing = [...(lines ?? [])]
      .map((line) => byLine.get(line) ?? [])
      .filter(({ length }) => length <= MAX_FILES_PER_LINE);
    return [...new Set([...(byName.get(stemOf(from)) ?? []), ...sharing.flat()])].map((to) => ({
      from,
      to,
      similarity: lines ? similarityOf(lines, linesOfAdded.get(to) ?? new Set()) : MIN_SIMILARITY_WITH_SAME_NAME,
      sameSteps: sameLastStepsOf(from, to),
      sameStart: from.split("/").findIndex((step, index) => step !== to.split("/")[index]),
    }));
  });
  pairs.sort((a, b) => b.similarity - a.similarity || b.sameSteps - a.sameSteps || b.sameStart - a.sameStart);

  const [renames, taken] = [new Map<string, string>(), new Set<string>()];
  const accept = (isRename: (pair: (typeof pairs)[number]) => boolean): void => {
    for (const pair of pairs) {
      if (renames.has(pair.from) || taken.has(pair.to) || !isRename(pair)) continue;
      renames.set(pair.from, pair.to);
      taken.add(pair.to);
    }
  };
  // Every folder has an index, so that name says little.
  const isNamesake = (from: string, sameSteps: number): boolean =>
    sameSteps > (stemOf(from) === "index" && deleted.get(from) !== undefined ? 1 : 0);
  accept(
    ({ from, similarity, sameSteps }) =>
      similarity >= (isNamesake(from, sameSteps) ? MIN_SIMILARITY_WITH_SAME_NAME : MIN_SIMILARITY),
  );
  // A file that keeps its name in a renamed folder is the same file, however much it has changed.
  const folders = new Set([...renames].map(([from, to]) => [from, to].map(folderOf).join("\0")));
  accept(({ from, to, sameSteps }) => sameSteps > 0 && folders.has([from, to].map(folderOf).join("\0")));
  return renames;
}

/** For each file, the files of whose new lines at least half are lines that it has lost. */
export function extractionsAmong(
  files: ReadonlyMap<string, Record<"before" | "after", string>>,
): Map<string, string[]> {
  const onlyIn = (one: string, other: string): string[] => {
    const [own, others] = [one, other].map((text) => linesOf(text.replaceAll(/^export /gm, ""))) as [
      Set<string>,
      Set<string>,
    ];
    return [...own].filter((line) => !others.has(line) && /\w/.test(line));
  };
  const losers = new Map<string, string[]>();
  for (const [path, { before, after }] of files) for (const line of onlyIn(before, after)) appendTo(losers, line, path);
  const extractions = new Map<string, string[]>();
  for (const [path, { before, after }] of files) {
    const gained = onlyIn(after, before);
    const sources = groupBy(
      gained.flatMap((line) => losers.get(line) ?? []),
      (source) => source,
    );
    for (const [source, { length }] of sources)
      if (length >= gained.length * MIN_SIMILARITY) appendTo(extractions, source, path);
  }
  return extractions;
}

const stemOf = (path: string): string => nameOf(withoutSourceExtension(path));

function sameLastStepsOf(from: string, to: string): number {
  const [a = [], b = []] = [from, to].map((path) => withoutSourceExtension(path).split("/").reverse());
  const index = a.findIndex((step, at) => step !== b[at]);
  return index < 0 ? a.length : index;
}

/** The lines that a move leaves as they are. A file that has nothing but imports is known by their last steps. */
function linesOf(text: string): Set<string> {
  const linesIn = (code: string): string[] =>
    code
      .split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const own = linesIn(text.replaceAll(IMPORT, "").replaceAll(PATH, '""'));
  return new Set(own.length > 0 ? own : linesIn(text.replaceAll(PATH, nameOf)));
}

/** The share of the longer file's characters that are in lines of both. */
function similarityOf(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  const lengthOf = (lines: Iterable<string>): number => [...lines].reduce((sum, { length }) => sum + length, 0);
  const longer = Math.max(lengthOf(a), lengthOf(b));
  return longer === 0 ? MIN_SIMILARITY_WITH_SAME_NAME : lengthOf([...a].filter((line) => b.has(line))) / longer;
}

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
