// A layer's `entry`: who must go through it, and which files it stands for.
import { derived } from "../disk/cells.js";
import { isSource, withoutPlatform } from "../disk/file-types.js";
import { isInside, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { inclusionsOf, pathMatcher, toList } from "../globs/globs.js";
import { hasWildcard } from "../globs/pattern.js";
import { moduleAt } from "../resolution/platforms.js";
import type { FileTarget, Target } from "../resolution/target.js";
import type { Architecture, Place } from "./architecture.js";

/** The place whose entry `importer` passes by when it imports `target`. */
export function bypassedPlace(architecture: Architecture, importer: string, target: Target): Place | undefined {
  const place = architecture.placeOfTarget(target);
  if (!place || toList(place.layer.entry).length === 0 || place.isEntry) return undefined;
  const isLoose = place.layer.words.length > 0 && place.slice === undefined;
  const isInsider = isInside(place.home, importer) || architecture.placeOf(importer)?.key === place.key;
  return isLoose || isInsider ? undefined : place;
}

/** Those that exist, in the order of the setting. */
export function entriesOf(architecture: Architecture, { layer, home, key }: Place): FileTarget[] {
  const entries = inclusionsOf(layer.entry)
    .flatMap((glob) => (hasWildcard(glob) ? matchesOf(`${home}\0${glob}`) : resolvePath(home, glob)))
    .flatMap((path) => withItsTwins(path) ?? []);
  return [...new Map(entries.map((entry) => [entry.path, entry])).values()].filter(({ path }) => {
    const place = architecture.placeOf(path);
    return isSource(path) && place?.isEntry === true && place.key === key;
  });
}

const NO_ENTRY = /\.(?:test|spec|stor(?:y|ies))\./;

/** Takes a folder and a glob. Plain names come before `index.server.ts`. */
const matchesOf = derived((homeAndGlob): readonly string[] => {
  const [home = "", glob = ""] = homeAndGlob.split("\0");
  const matches = pathMatcher(glob);
  const isPlain = (path: string): boolean => !nameOf(withoutPlatform(path)).includes(".");
  const paths = filesUnder(home).filter((path) => matches(relativePath(home, path)) && !NO_ENTRY.test(nameOf(path)));
  return [...paths.filter(isPlain), ...paths.filter((path) => !isPlain(path))];
});

function withItsTwins(path: string): FileTarget | undefined {
  const module = moduleAt(withoutPlatform(path));
  return module?.twins ? module : moduleAt(path);
}

export const entryFilesOf = (architecture: Architecture, place: Place): string[] =>
  entriesOf(architecture, place).map(({ path }) => path);
