// Turns sibling features or modules into slices, if the current code rarely imports between them.
import { relativePath } from "../disk/paths.js";
import { pathMatcher } from "../globs/globs.js";
import { foldersIn, escapeGlob, oneOrList, pathsIn, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";

/** The files that a module usually exposes to its siblings. */
const PUBLIC_PARTS = ["index.*", "*.module.*", "**/events", "**/*.event.*", "{public,contracts}"];
/**
 * The limit on imports between siblings, as a share of their file count. Above it, they were not meant to be
 * independent.
 */
const MAX_CROSSINGS = 1 / 10;
const ALWAYS_TOLERATED = 2;

export const isModulesFolder = (name: string): boolean =>
  /^(?:features|modules|domains|bounded-contexts|plugins|extensions|apps)$/i.test(name);

/** Splits `draft`, the layer of `folder`, into one slice per subfolder if the imports allow it. */
export function sliced(evidence: Evidence, draft: Draft, folder: string): Draft {
  const { root, paths, uses } = evidence;
  if (foldersIn(folder, paths).length < 2) return draft;
  const word = /[a-z]+(?=s$)/.exec(draft.layer.name.toLowerCase())?.[0] ?? "module";
  const layer = { ...draft.layer, files: `${escapeGlob(folder)}/<${word}>` };
  const dimension = dimensionOf(evidence, [layer]);
  let targets = uses
    .filter(({ from, to }) => {
      const [own, other] = [dimension.placeOf(from)?.slice, dimension.placeOfTarget(to)?.slice];
      return own !== undefined && other !== undefined && own !== other;
    })
    .map(({ to }) => relativePath(root, to.path));

  const shared = foldersIn(folder, paths).filter((name) => /^_?(?:shared|common|core)$/i.test(name));
  const except = [...shared, ...PUBLIC_PARTS.map((part) => `*/${part}`)]
    .map((part) => `${escapeGlob(folder)}/${part}`)
    .filter((glob) => {
      const [isPublic, before] = [pathMatcher(glob), targets.length];
      targets = targets.filter((path) => !isPublic(path));
      return targets.length < before;
    });
  const size = pathsIn(folder, paths).length;
  if (targets.length > Math.max(ALWAYS_TOLERATED, size * MAX_CROSSINGS))
    return { ...draft, note: `The ${word}s import each other too often to be kept apart.` };
  return {
    ...draft,
    layer: { ...layer, ...(except.length > 0 && { except: oneOrList(except) }) },
    note: `No ${word} imports another${except.length > 0 ? ", apart from the files in `except`" : ""}.`,
  };
}
