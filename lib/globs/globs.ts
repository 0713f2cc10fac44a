// Lists of globs, for paths and for names.
import { compilePattern, hasWildcard, NO_CAPTURES, normalizeGlob, type Captures } from "./pattern.js";

/** One glob or a list. A leading `!` excludes. */
export type Globs = string | readonly string[];

export interface PathMatch {
  captures: Captures;
  /** The folder that the glob stands for, such as `src/features/cart`. */
  home: string;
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
  // How a path's accents are encoded cannot matter to a plain folder that has none.
  const isPlain = toList(globs).every((glob) => /^[\w./!@-]+$/.test(glob));
  return (spelled) => {
    const path = isPlain ? spelled : spelled.normalize("NFC");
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
  return (spelled) => {
    const name = spelled.normalize("NFC");
    return included.some((test) => test(name)) && !excluded.some((test) => test(name));
  };
}

/** A list of nothing but exclusions starts from everything. */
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

function compilePathGlob(glob: string): (path: string) => PathMatch | undefined {
  if (!hasWildcard(glob)) return compilePlainPath(glob);
  const test = compilePattern(glob);
  const last = glob.slice(glob.lastIndexOf("/") + 1);
  const namesFiles = last === "**" || (/[*?>]/.test(last) && last.includes("."));
  const homeGlob = glob.replace(/(?:^|\/)[^/]*$/, "").replace(/(?:(?:^|\/)\*\*)+$/, "");
  const testHome = compilePattern(homeGlob);
  const trailingCapture = /^<(.+)>$/.exec(last)?.[1];

  return (fullPath) => {
    // "At any depth" holds for a workspace package outside the root as well.
    const outside = glob.startsWith("**") ? (/^(?:\.\.\/)+/.exec(fullPath)?.[0] ?? "") : "";
    const path = fullPath.slice(outside.length);
    for (const folder of namesFiles ? [] : foldersAbove(path)) {
      const captures = test(folder);
      if (captures) return { captures, home: outside + folder };
    }
    const captures = test(path);
    if (!captures) return undefined;
    const home = foldersAbove(path).find(testHome) ?? "";
    // A loose file beside the slices, such as their barrel, is no slice.
    const kept = Object.entries(captures).filter(([word]) => word !== trailingCapture);
    return { captures: Object.fromEntries(kept), home: outside + home };
  };
}

function compilePlainPath(plain: string): (path: string) => PathMatch | undefined {
  const asFolder = { captures: NO_CAPTURES, home: plain };
  const asFile = { captures: NO_CAPTURES, home: foldersAbove(plain).at(-1) ?? "" };
  const prefix = `${plain}/`;
  return (path) => (path.startsWith(prefix) ? asFolder : path === plain ? asFile : undefined);
}
