// Code and configs that rely on a file or an export in a way that is no import, and that no edit can follow.
import { isDeepStrictEqual } from "node:util";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isScript, isSource } from "../disk/file-types.js";
import { savedTextOf } from "../modules/script-text.js";
import { escapeRegExp } from "../text/regexps.js";
import { configsAmong } from "./config-paths.js";
import type { Draft } from "./draft.js";
import { stemOf } from "./file-names.js";
import { otherReferencesIn, targetOf } from "./references.js";

const LOADS_BY_PATTERN =
  /\bimport\.meta\.glob\b|\brequire\.context\b|\b(?:import|require)\(\s*(?:`[^`]*\$\{|[\w$]+\s*[).(+]|["'][^"']*["']\s*\+)/;
const OWN_PLACE = /\b(?:__dirname|__filename|import\.meta\.(?:dirname|filename|url))\b/;
const BUILDS_PATH = /\b(?:join|resolve)\(/;

/** Whether the code computes a path from the place of its file, other than in a reference that is rewritten. */
function computesOwnPath(text: string): boolean {
  const rest = text.replaceAll(
    /\bnew\s+URL\(\s*(["'`])[^"'`$]+\1\s*,\s*import\.meta\.url|\b(?:join|resolve)\(\s*(?:__dirname|import\.meta\.dirname)\s*,\s*(["'`])[^"'`$]+\2\s*\)/g,
    "",
  );
  const usesFolder = /\b(?:__dirname|import\.meta\.dirname)\b(?!\s*=)/.test(rest);
  const findsFolder =
    OWN_PLACE.test(rest) && /\b(?:dirname|URL|join|resolve)\(/.test(rest) && !/\b__dirname\s*=/.test(rest);
  return (
    usesFolder ||
    findsFolder ||
    /\bimport\.meta\.glob\b|\brequire\.context\b|\b(?:import|require)\(\s*`\.[^`]*\$\{/.test(rest)
  );
}

/** A note if the code, which is now in `path`, depends on the folder that it is in. */
export const notesOnOwnPath = (draft: Draft, path: string, code: string): string[] =>
  computesOwnPath(code) ? [`${draft.nameOf(path)} computes a path from its own place. Check that path.`] : [];

/** The lines that put a path together or load by a pattern, with their numbers. */
const pathLinesIn = derived((path): [string, number][] => {
  const text = savedTextOf(path);
  const mayBuild = OWN_PLACE.test(text);
  return (mayBuild || LOADS_BY_PATTERN.test(text) ? text.split("\n") : []).flatMap((line, index) =>
    LOADS_BY_PATTERN.test(line) || (mayBuild && BUILDS_PATH.test(line)) ? [[line, index + 1]] : [],
  );
}, isDeepStrictEqual);

const buildersAmong = memoByObject((files: readonly string[]) =>
  files.filter((path) => isSource(path) && pathLinesIn(path).length > 0),
);

/** A note for each such line that, after a move, still spells the name of what has moved. */
export function notesOnBuiltPaths(before: Draft, after: Draft, moved: string): string[] {
  const segment = new RegExp(String.raw`["'\x60/]${escapeRegExp(stemOf(moved))}(?:\.\w+)?["'\x60/]`);
  const builders = before.read(() => buildersAmong(before.filesOnDisk));
  return after.read(() =>
    builders.flatMap((path) => {
      const { resolver } = after.projectOf(path).importMap;
      const resolved = otherReferencesIn(path).filter((one) => targetOf(resolver, path, one)?.exists === true);
      return pathLinesIn(path)
        .filter(([line]) => segment.test(resolved.reduce((rest, { specifier }) => rest.replace(specifier, ""), line)))
        .map(
          ([, number]) => `${after.nameOf(path)}:${number} may compute the path of ${after.nameOf(moved)}. Check it.`,
        );
    }),
  );
}

/** A config, or a file that loads modules by a pattern, which spells the name of an export. */
export function fileThatLooksUp(draft: Draft, name: string, known: ReadonlySet<string>): string | undefined {
  const word = new RegExp(
    String.raw`[."'\x60]${escapeRegExp(name)}(?![\w$])|\{[^{}]*\b${escapeRegExp(name)}\b[^{}]*\}\s*=`,
  );
  const loaders = buildersAmong(draft.filesOnDisk).filter((path) => LOADS_BY_PATTERN.test(savedTextOf(path)));
  const configs = configsAmong(draft.filesOnDisk).filter((path) => !isScript(path) || !known.has(path));
  return [...loaders, ...configs].find(
    (path) => word.test(savedTextOf(path)) && (loaders.includes(path) || !/\b(?:keel|eslint)\.config\./.test(path)),
  );
}

/** A file that adds to one of the declarations with `declare module`. */
export function augmenterOf(draft: Draft, path: string, names: readonly string[]): string | undefined {
  const declares = new RegExp(
    String.raw`\b(?:interface|namespace|enum)\s+(?:${names.map(escapeRegExp).join("|")})(?![\w$])`,
  );
  return draft.referrersOf(path).find((referrer) => {
    const text = savedTextOf(referrer);
    const { resolver } = draft.projectOf(referrer).importMap;
    return otherReferencesIn(referrer).some(
      (reference) =>
        /module\s+.$/.test(text.slice(Math.max(0, reference.range[0] - 20), reference.range[0])) &&
        targetOf(resolver, referrer, reference)?.path === path &&
        declares.test(text.slice(reference.range[1])),
    );
  });
}
