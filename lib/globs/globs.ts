// Lists of globs, for paths and for names.
import { memoByText } from "../base/memo.js";
import { compilePattern, hasWildcard, NO_CAPTURES, normalizeGlob, type Captures } from "./pattern.js";

/** One glob or a list. A leading `!` excludes. */
export type Globs = string | readonly string[];

export interface PathMatch {
  captures: Captures;
  /** The folder that the glob matched, such as `src/features/cart`. */
  folder: string;
}

export type Matcher = (text: string) => boolean;

export function toList(globs: Globs | undefined): readonly string[] {
  return typeof globs === "string" ? [globs] : (globs ?? []);
}

export const isExclusion = (glob: string): boolean => glob.startsWith("!") && !/^!\(.*\|/.test(glob);

export const inclusionsOf = (globs: Globs | undefined): string[] => toList(globs).filter((glob) => !isExclusion(glob));

/** Matches paths relative to the root. A glob that matches a folder matches everything under it. */
export function pathLocator(globs: Globs | undefined): (path: string) => PathMatch | undefined {
  const { included, excluded } = splitGlobs(globs, (glob) => compilePathGlob(normalizeGlob(glob)));
  // Unicode normalisation is skipped if all globs are plain ASCII paths, because it cannot change the result.
  const isPlain = toList(globs).every((glob) => /^[\w./!@-]+$/.test(glob));
  return (written) => {
    const path = isPlain ? written : written.normalize("NFC");
    for (const locate of included) {
      const match = locate(path);
      if (match) return excluded.some((exclude) => exclude(path)) ? undefined : match;
    }
    return undefined;
  };
}

export function pathMatcher(globs: Globs | undefined): Matcher {
  const locate = pathLocator(globs);
  return (path) => locate(path) !== undefined;
}

/** Matches whole names: variables, identifiers, file names. */
export function nameMatcher(globs: Globs | undefined): Matcher {
  const { included, excluded } = splitGlobs(globs, (glob) => compilePattern(normalizeGlob(glob)));
  return (written) => {
    const name = written.normalize("NFC");
    return included.some((test) => test(name)) && !excluded.some((test) => test(name));
  };
}

/** Compiles the inclusions and exclusions separately. A list of only exclusions includes everything else. */
export function splitGlobs<Compiled>(
  globs: Globs | undefined,
  compile: (glob: string) => Compiled,
): { included: Compiled[]; excluded: Compiled[] } {
  const all = toList(globs);
  const included = all.filter((glob) => !isExclusion(glob));
  const excluded = all.filter(isExclusion).map((glob) => compile(glob.slice(1)));
  return { included: (included.length === 0 && all.length > 0 ? ["**"] : included).map(compile), excluded };
}

/** `a/b/c` gives `a` and `a/b`. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let slash = path.indexOf("/"); slash > 0; slash = path.indexOf("/", slash + 1))
    folders.push(path.slice(0, slash));
  return folders;
}

const STEPS_UP = /^(?:\.\.\/)+/;

function compilePathGlob(glob: string): (path: string) => PathMatch | undefined {
  if (!hasWildcard(glob)) return compilePlainPath(glob);
  const test = compilePattern(glob);
  const last = glob.slice(glob.lastIndexOf("/") + 1);
  const matchesOnlyFiles = last === "**" || (/[*?>]/.test(last) && last.includes("."));
  const folderGlob = glob.replace(/(?:^|\/)[^/]*$/, "").replace(/(?:(?:^|\/)\*\*)+$/, "");
  const testFolder = compilePattern(folderGlob);
  const trailingCapture = /^<(.+)>$/.exec(last)?.[1];

  /** The outermost folder, of this one and those above it, that the glob matches. */
  const matchAbove = memoByText((folder): PathMatch | null => {
    const slash = folder.lastIndexOf("/");
    const outer = slash > 0 ? matchAbove(folder.slice(0, slash)) : null;
    const captures = outer ? undefined : test(folder);
    return captures ? { captures, folder } : outer;
  });

  return (fullPath) => {
    // A leading `**` also matches paths outside the root, such as a workspace package at `../shared`.
    const outside = fullPath.startsWith("../") && glob.startsWith("**") ? (STEPS_UP.exec(fullPath)?.[0] ?? "") : "";
    const path = fullPath.slice(outside.length);
    const slash = matchesOnlyFiles ? -1 : path.lastIndexOf("/");
    const above = slash > 0 ? matchAbove(path.slice(0, slash)) : null;
    if (above) return outside === "" ? above : { ...above, folder: outside + above.folder };
    const captures = test(path);
    if (!captures) return undefined;
    const folder = foldersAbove(path).find(testFolder) ?? "";
    // A file next to the slice folders, such as their barrel, is not a slice, so the trailing capture is dropped.
    const kept = Object.entries(captures).filter(([word]) => word !== trailingCapture);
    return { captures: Object.fromEntries(kept), folder: outside + folder };
  };
}

function compilePlainPath(plain: string): (path: string) => PathMatch | undefined {
  const asFolder = { captures: NO_CAPTURES, folder: plain };
  const asFile = { captures: NO_CAPTURES, folder: foldersAbove(plain).at(-1) ?? "" };
  const prefix = `${plain}/`;
  return (path) => (path.startsWith(prefix) ? asFolder : path === plain ? asFile : undefined);
}
