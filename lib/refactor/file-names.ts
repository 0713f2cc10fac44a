// Names a new file as the files around it are named.
import { groupBy } from "../base/memo.js";
import { isScript, isTest, isTypeScript, sourceExtensionOf, withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf, folderOf, nameOf } from "../disk/paths.js";
import { joinWords, wordList, wordsOf } from "../text/words.js";
import type { TopLevel, Unit } from "./top-level.js";

const GENERIC = /^(?:index|main|utils?|helpers?|constants|types|common|shared|lib|config|hooks|context)$/i;
const FILLERS = new Set(wordList("get set is has use to from create default with for of in"));

export const stemOf = (path: string): string => nameOf(withoutSourceExtension(path));

/** JSX needs its own extension, and other code is better off without it. */
export function extensionFor(source: string, units: readonly Unit[]): string {
  const extension = sourceExtensionOf(source);
  return units.some(({ hasJsx }) => hasJsx) || !extension.endsWith("x")
    ? extension
    : isTypeScript(source)
      ? ".ts"
      : ".js";
}

/** The entry of the same name, whatever its case, as macOS and Windows do not tell those apart. */
export function entryIgnoringCase(path: string): string | undefined {
  const [folder, wanted] = [folderOf(path), nameOf(path).toLowerCase()];
  const names = [...listingOf(folder).keys()].filter((name) => name.toLowerCase() === wanted);
  const found = names.includes(nameOf(path)) ? nameOf(path) : names[0];
  return found === undefined ? undefined : childOf(folder, found);
}

/** Whether no import could mean both this path and something that exists. */
export function isFree(path: string): boolean {
  const stem = stemOf(path).toLowerCase();
  return [...listingOf(folderOf(path)).keys()].every((name) => stemOf(name).toLowerCase() !== stem);
}

/** Free paths in `folder` for the units, best first. */
export function pathsFor(top: TopLevel, units: readonly Unit[], wanted: readonly string[], folder: string): string[] {
  const { path } = top.file;
  const isWhole = units.length === top.units.length;
  const stem = stemOf(path);
  const owner = GENERIC.test(stem) ? wordsOf(nameOf(folderOf(path))).filter((word) => word !== "src") : wordsOf(stem);
  const names = wanted.map((name) => top.localOf(name) ?? name).filter((name) => name !== "default");
  const kind = kindOf(top, names);
  const lengthOf = (name: string): number =>
    top.unitsOf([name]).reduce((sum, { range }) => sum + range[1] - range[0], 0);
  const [main = ""] = names.toSorted(
    (a, b) => Number(top.isType(a)) - Number(top.isType(b)) || lengthOf(b) - lengthOf(a),
  );
  const common = wordsOf(main).filter(
    (word) => !FILLERS.has(word) && names.every((name) => wordsOf(name).includes(word)),
  );
  const isMain = names.length > 0 && (names.filter((name) => !top.isType(name)).length === 1 || names.length === 1);
  const choices = [
    ...(isWhole && GENERIC.test(stem) && !/^(?:index|main)$/.test(stem) ? [[...owner, stem]] : []),
    ...(isMain ? [wordsOf(main)] : common.length > 1 ? [common] : []),
    ...(owner.length > 0 ? [[...owner, kind]] : []),
    ...(common.length > 0 && !isMain ? [[...common, kind]] : []),
    isMain ? wordsOf(main) : [...wordsOf(stem), "core"],
    wordsOf(main),
  ].filter(({ length }) => length > 0);
  const isComponent = isMain && /^\p{Lu}\p{Ll}/u.test(main) && units.some(({ hasJsx }) => hasJsx);
  const stems = [
    ...(isWhole && !GENERIC.test(stem) ? [stem] : []),
    ...choices.map((words) => inStyleOf(folder, [...new Set(words)], isComponent)),
  ];
  const extension = isWhole ? sourceExtensionOf(path) : extensionFor(path, units);
  return [...new Set(stems)].map((one) => childOf(folder, one + extension)).filter(isFree);
}

function kindOf(top: TopLevel, names: readonly string[]): string {
  const values = names.filter((name) => !top.isType(name));
  if (values.length === 0) return "types";
  if (values.every((name) => /^[\p{Lu}\d_]+$/u.test(name))) return "constants";
  if (
    [...top.closureOf(top.unitsOf(values))].some(({ range }) => top.file.text.slice(...range).includes("createContext"))
  )
    return "context";
  return values.every((name) => /^use\p{Lu}/u.test(name)) ? "hooks" : "helpers";
}

/** In the case that most names of several words have there. Components may have one of their own. */
function inStyleOf(folder: string, words: readonly string[], isComponent: boolean): string {
  const styleOf = (stem: string): string =>
    stem.includes("-") ? "kebab" : stem.includes("_") ? "snake" : /^\p{Lu}/u.test(stem) ? "pascal" : "camel";
  const stemsIn = (one: string): string[] =>
    [...listingOf(one).keys()]
      .filter((name) => isScript(name) && !isTest(name))
      .map((name) => name.replace(/\..*/, ""));
  const shown =
    [folder, folderOf(folder)]
      .map((one) => stemsIn(one).filter((stem) => wordsOf(stem).length > 1 || /^\p{Lu}/u.test(stem)))
      .find(({ length }) => length > 0) ?? [];
  const ranking = [...groupBy(shown, styleOf)].sort(([, a], [, b]) => b.length - a.length).map(([style]) => style);
  const style =
    (isComponent && ranking.includes("pascal") ? "pascal" : ranking.find((one) => one !== "pascal")) ??
    (ranking.length === 0 ? "kebab" : "camel");
  return style === "kebab" ? words.join("-") : joinWords(words, style as "snake" | "pascal" | "camel");
}
