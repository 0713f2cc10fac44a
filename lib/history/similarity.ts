// Finds renamed files and moved code by comparing texts. Git's own guess counts the imports, which a move has to rewrite.
import { appendTo, groupBy } from "../base/memo.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { folderOf, nameOf } from "../disk/paths.js";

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
    const codeOf = (text: string): Set<string> => linesOf(text.replaceAll(/^export /gm, ""));
    const others = codeOf(other);
    return [...codeOf(one)].filter((line) => !others.has(line) && /\w/.test(line));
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

/** How many names two paths have in common at their ends, ignoring extensions. */
export function sameLastStepsOf(from: string, to: string): number {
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
