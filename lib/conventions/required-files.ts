// Finds the required files that a project, or one of its slices, lacks.
import type { Project } from "../architecture/project.js";
import { kindOf } from "../disk/folders.js";
import { nameOf, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { foldersAbove, inclusionsOf, nameMatcher, pathMatcher } from "../globs/globs.js";
import { captureNamesOf, hasWildcard, normalizeGlob, type Captures } from "../globs/pattern.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";

export interface RequiredFile {
  path: string;
  /** The slice that must contain the file: the values of the glob's `<word>`s, joined by slashes. */
  slice?: string;
}

export function hasMatch(project: Project, glob: string): boolean {
  if (kindOf(resolvePath(project.root, glob)) !== undefined) return true;
  const matches = pathMatcher(glob);
  return hasWildcard(glob) && filesUnder(project.root).some((path) => matches(project.relative(path)));
}

/**
 * The files that a glob requires: one per slice if a layer captures a `<word>` of the glob. Any other `<word>` is a
 * plain wildcard.
 */
export function requiredBy(project: Project, written: string): RequiredFile[] {
  const { layers } = project.architecture;
  const glob = normalizeGlob(written);
  const words = [...new Set(captureNamesOf(glob))].filter((word) => layers.some((one) => one.words.includes(word)));
  const [first] = words;
  if (first === undefined) return [{ path: written }];

  const start = glob.lastIndexOf("/", glob.indexOf(`<${first}>`)) + 1;
  const [base, rest] = [glob.slice(0, start), glob.slice(start)];
  const isBase = nameMatcher(base);
  const slices = slicesCapturing(project, words).map(({ file, captures }) => {
    const folders = foldersAbove(file).filter(isBase);
    // A wildcard before the word may match two slices with the same name, and each needs its own file.
    const own = folders.find((folder) => file.startsWith(`${folder}/${captures[first] ?? ""}/`));
    return {
      path: (own === undefined ? base : `${own}/`) + substituteCaptures(rest, words, captures),
      slice: words.map((word) => captures[word]).join("/"),
      isUnderBase: base === "" || folders.length > 0,
    };
  });

  // Layers often capture the same word. A glob inside a layer (`src/features/<slice>`) applies only to that layer's
  // slices, while a glob outside the layers (`docs/<slice>.md`) applies to every slice.
  const isInsideLayer =
    slices.some(({ isUnderBase }) => isUnderBase) ||
    layers.some(
      ({ files, words: own }) =>
        own.includes(first) && inclusionsOf(files).some((one) => normalizeGlob(one).startsWith(base)),
    );
  const applicable = slices.filter(({ isUnderBase }) => isUnderBase || !isInsideLayer);
  return [...new Map(applicable.map(({ path, slice }) => [path, { path, slice }])).values()];
}

/** One sample file per slice that captures all `words`. The words may come from layers of several dimensions. */
function slicesCapturing(project: Project, words: readonly string[]): { file: string; captures: Captures }[] {
  const slices = new Map<string, { file: string; captures: Captures }>();
  for (const path of measuredFilesOf(project)) {
    const places = project.architecture.placesOf(path);
    for (const place of places.filter(({ captures }) => words.some((word) => word in captures))) {
      const captures = Object.fromEntries([...places, place].flatMap((one) => Object.entries(one.captures)));
      const key = [place.folder, ...words.map((word) => captures[word])].join("\0");
      if (words.every((word) => word in captures)) slices.set(key, { file: project.relative(path), captures });
    }
  }
  return [...slices.values()];
}

/**
 * Substitutes the captures into the glob. For a slice in a group, `<slice>/<slice>.ts` becomes
 * `account/sign-in/sign-in.ts`.
 */
function substituteCaptures(glob: string, words: readonly string[], captures: Captures): string {
  return words.reduce((text, word) => {
    const value = captures[word] ?? "";
    return text.replace(`<${word}>`, () => value).replaceAll(`<${word}>`, () => nameOf(`/${value}`));
  }, glob);
}
