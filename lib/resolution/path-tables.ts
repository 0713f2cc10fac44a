// The tables of tsconfig `paths`, `typesVersions` and the `aliases` setting.
import { isJsonObject, isTextList } from "../disk/json-files.js";

export interface PathsMatch {
  candidates: string[];
  /** The pattern is `*`, which says nothing about whether the specifier is the project's own. */
  isCatchAll: boolean;
}

/** As TypeScript chooses: an exact key, or else the pattern with the longest start. */
export function matchPaths(paths: Record<string, string[]>, specifier: string): PathsMatch | undefined {
  if (Object.hasOwn(paths, specifier)) return { candidates: paths[specifier] ?? [], isCatchAll: false };
  let best: PathsMatch | undefined;
  let longestStart = -1;
  for (const [pattern, targets] of Object.entries(paths)) {
    const [start = "", end] = pattern.split("*");
    if (end === undefined || start.length <= longestStart || specifier.length < start.length + end.length) continue;
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) continue;
    const middle = specifier.slice(start.length, specifier.length - end.length);
    best = {
      candidates: targets.map((target) => target.replace(/\*(?!.*\*)/, () => middle)),
      isCatchAll: pattern === "*",
    };
    longestStart = start.length;
  }
  return best;
}

export function isPathTable(value: unknown): value is Record<string, string[]> {
  return isJsonObject(value) && Object.values(value).every(isTextList);
}
