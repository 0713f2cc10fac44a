// The files that an entry's globs stand for.
import { derived } from "../disk/cells.js";
import { isSource, sourceExtensionOf, withoutPlatform, withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { inclusionsOf, pathMatcher } from "../globs/globs.js";
import { hasWildcard } from "../globs/pattern.js";
import type { FileTarget } from "../resolution/target.js";
import { moduleAt } from "../resolution/platform-files.js";
import type { Dimension, Place } from "./architecture.js";

/** Those that exist, in the order of the setting. */
export function entriesOf(dimension: Dimension, { layer, home, key }: Place): FileTarget[] {
  const paths = inclusionsOf(layer.entry).flatMap((glob) =>
    hasWildcard(glob) ? matchesOf(`${home}\0${glob}`) : resolvePath(home, glob),
  );
  return modulesAt(paths).filter(({ path }) => {
    const place = dimension.placeOf(path);
    return isSource(path) && place?.isEntry === true && place.key === key;
  });
}

/** The files directly in a folder that `isEntry` takes, as they are named, or without their platform or extension. */
export function entriesAmongFilesIn(folder: string, isEntry: (path: string) => boolean): FileTarget[] {
  const paths = [...listingOf(folder).keys()]
    .filter(isSource)
    .sort()
    .map((name) => childOf(folder, name));
  const namesOf = (path: string): string[] => [
    path,
    withoutSourceExtension(path),
    withoutPlatform(path) + sourceExtensionOf(path),
  ];
  return modulesAt(likeliestFirst(paths.filter((path) => namesOf(path).some(isEntry))));
}

/** Takes a folder and a glob. */
const matchesOf = derived((homeAndGlob): readonly string[] => {
  const [home = "", glob = ""] = homeAndGlob.split("\0");
  const matches = pathMatcher(glob);
  return likeliestFirst(filesUnder(home).filter((path) => matches(relativePath(home, path))));
});

const NO_ENTRY = /\.(?:test|spec|stor(?:y|ies))\./;

/** Plain names come before `index.server.ts`, and `index.test.ts` is no entry. */
function likeliestFirst(found: readonly string[]): string[] {
  const isPlain = (path: string): boolean => !nameOf(withoutPlatform(path)).includes(".");
  const paths = found.filter((path) => !NO_ENTRY.test(nameOf(path)));
  return [...paths.filter(isPlain), ...paths.filter((path) => !isPlain(path))];
}

function modulesAt(paths: readonly string[]): FileTarget[] {
  const modules = paths.flatMap((path) => withItsTwins(path) ?? []);
  return [...new Map(modules.map((module) => [module.path, module])).values()];
}

function withItsTwins(path: string): FileTarget | undefined {
  const module = moduleAt(withoutPlatform(path));
  return module?.platformFiles ? module : moduleAt(path);
}

export const entryFilesOf = (dimension: Dimension, place: Place): string[] =>
  entriesOf(dimension, place).map(({ path }) => path);
