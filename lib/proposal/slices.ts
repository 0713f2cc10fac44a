// Turns sibling features or modules into slices, if today's imports between them keep to a few files.
import { groupBy } from "../base/memo.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { nameOf, relativePath } from "../disk/paths.js";
import { pathMatcher } from "../globs/globs.js";
import { roleOf, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";
import { combineGlobs, escapeGlob, foldersIn, oneOrList, pathsIn } from "./paths.js";

/** The files that a module usually exposes to its siblings. */
const PUBLIC_PARTS = ["index.*", "*.module.*", "**/events", "**/*.event.*", "{public,contracts}"];
/** The limit on other imports between siblings, as a share of their files. Above it, they were not meant to be independent. */
const MAX_CROSSINGS = 1 / 10;
const ALWAYS_TOLERATED = 2;
/** What this many slices have, or import from others, is a convention. */
const MIN_FOR_CONVENTION = 3;

interface Crossing {
  importer: string;
  target: string;
}

/** Splits `draft`, the layer of `folder`, into one slice per subfolder if the imports allow it. */
export function sliced(evidence: Evidence, draft: Draft, folder: string): Draft {
  const { root, paths, uses } = evidence;
  const slices = foldersIn(folder, paths);
  if (slices.length < 2) return draft;
  const word = /[a-z]+(?=s$)/.exec(roleOf(draft).toLowerCase())?.[0] ?? "module";
  const base = escapeGlob(folder);
  const layer = { ...draft.layer, files: `${base}/<${word}>` };
  const dimension = dimensionOf(evidence, [layer]);
  let crossings = uses.flatMap(({ from, to, isBehindBarrel }): Crossing[] => {
    const [own, other] = [dimension.placeOf(from)?.slice, dimension.placeOfTarget(to)?.slice];
    const crosses = own !== undefined && other !== undefined && own !== other && !isBehindBarrel;
    return crosses ? [{ importer: own, target: relativePath(root, to.path) }] : [];
  });
  const except: string[] = [];
  const open = (glob: string, leastImporters = 1): void => {
    const isPublic = pathMatcher(glob);
    const importers = new Set(crossings.flatMap(({ importer, target }) => (isPublic(target) ? importer : [])));
    if (importers.size < leastImporters) return;
    except.push(glob);
    crossings = crossings.filter(({ target }) => !isPublic(target));
  };

  for (const name of slices.filter((one) => /^_?(?:shared|common|core|base|utils?)$/i.test(one)))
    open(`${base}/${escapeGlob(name)}`);
  for (const part of PUBLIC_PARTS) open(`${base}/*/${part}`);
  if (crossings.length > ALWAYS_TOLERATED) {
    const files = conventionalFilesIn(folder, paths, crossings);
    if (files !== undefined) open(`${base}/*/${files}`, ALWAYS_TOLERATED);
  }
  // A module that many of the others build on is shared code, whatever its name.
  if (!word.includes("feature"))
    for (const name of slices) open(`${base}/${escapeGlob(name)}`, Math.max(MIN_FOR_CONVENTION, slices.length / 4));
  if (crossings.length > Math.max(ALWAYS_TOLERATED, pathsIn(folder, paths).length * MAX_CROSSINGS)) return draft;
  if (crossings.length > 0 && evidence.acceptsToday) return draft;
  return {
    ...draft,
    // An index file passes on the others, which are then open too.
    layer: { ...layer, ...(except.length > 0 && { except: oneOrList(except) }) },
    note: `No ${word} imports another${except.length > 0 ? ", apart from the files in `except`" : ""}.`,
  };
}

/** A glob for the file names that many slices have at their top, such as `data.ts` and `schema.ts`. */
function conventionalFilesIn(
  folder: string,
  paths: readonly string[],
  crossings: readonly Crossing[],
): string | undefined {
  const stemOf = (path: string): string => withoutSourceExtension(nameOf(path)).replace(/^.+\./, "*.");
  const isAtTop = (path: string): boolean => path.slice(folder.length).split("/").length === 3;
  const tops = groupBy(pathsIn(folder, paths).filter(isAtTop), stemOf);
  const imported = new Set(crossings.map(({ target }) => stemOf(target)));
  const isVocabulary =
    [...tops].filter(([stem, { length }]) => length >= MIN_FOR_CONVENTION && imported.has(stem)).length >=
    MIN_FOR_CONVENTION;
  const stems = [...tops].flatMap(([stem, { length }]) => {
    // If several such files are imported, the others are public too, apart from those that a framework calls.
    const isPublic = imported.has(stem) || (isVocabulary && !/controller|resolver|handler|route|page|repo/.test(stem));
    return isPublic &&
      length >= (imported.has(stem) && isVocabulary ? 2 : MIN_FOR_CONVENTION) &&
      /^[\w*.-]+$/.test(stem)
      ? stem
      : [];
  });
  const isNested = crossings.some(({ target }) => !isAtTop(target) && stems.includes(stemOf(target)));
  return stems.length === 0 ? undefined : `${isNested ? "**/" : ""}${combineGlobs(stems.sort())}.*`;
}
