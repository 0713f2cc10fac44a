// The tables of tsconfig `paths`, `typesVersions` and the `aliases` setting.
import { groupBy, memoByObject } from "../base/memo.js";
import { isJsonObject, isTextList } from "../disk/json-files.js";
import { childOf, resolvePath } from "../disk/paths.js";

export interface PathsMatch {
  candidates: string[];
  /** The pattern is `*`, which says nothing about whether the specifier is the project's own. */
  isCatchAll: boolean;
}

/** Matches as TypeScript does: an exact key, or else the pattern with the longest prefix. */
export function matchPaths(paths: Record<string, string[]>, specifier: string): PathsMatch | undefined {
  if (Object.hasOwn(paths, specifier)) return { candidates: paths[specifier] ?? [], isCatchAll: false };
  const { byStart, lengths } = patternsOf(paths);
  for (const length of lengths) {
    const rest = specifier.slice(length);
    const patterns = length > specifier.length ? undefined : byStart.get(specifier.slice(0, length));
    const match = patterns?.find(({ end }) => rest.endsWith(end));
    if (!match) continue;
    const middle = rest.slice(0, rest.length - match.end.length);
    return {
      candidates: match.targets.map((target) => target.replace(/\*(?!.*\*)/, () => middle)),
      isCatchAll: match.pattern === "*",
    };
  }
  return undefined;
}

/** The patterns grouped by their prefix before the `*`, and the lengths of those prefixes, longest first. */
const patternsOf = memoByObject((paths: Record<string, string[]>) => {
  const patterns = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [start = "", end] = pattern.split("*");
    return end === undefined ? [] : { pattern, targets, start, end };
  });
  const lengths = [...new Set(patterns.map(({ start }) => start.length))].sort((a, b) => b - a);
  return { byStart: groupBy(patterns, ({ start }) => start), lengths };
});

/** Builds a `paths` table. Each alias maps a file or folder, relative to `base`, and everything under it. */
export function aliasTableOf(base: string, aliases: Readonly<Record<string, string>>): Record<string, string[]> {
  const table: Record<string, string[]> = {};
  for (const [alias, to] of Object.entries(aliases)) {
    const [name = "", folder = ""] = [alias, to].map((text) => text.replace(/[\\/]\*?$/, ""));
    const path = resolvePath(base, folder);
    table[name] = [path];
    table[`${name}/*`] = [childOf(path, "*")];
  }
  return table;
}

export function isPathTable(value: unknown): value is Record<string, string[]> {
  return isJsonObject(value) && Object.values(value).every(isTextList);
}
