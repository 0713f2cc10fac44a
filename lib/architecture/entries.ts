// Finds the files that entry globs match.
import { derived } from "../disk/cells.js";
import { isSource, sourceExtensionOf, withoutPlatform, withoutSourceExtension } from "../disk/file-types.js";
import { listingOf } from "../disk/folders.js";
import { childOf, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { inclusionsOf, pathMatcher } from "../globs/globs.js";
import { hasWildcard } from "../globs/pattern.js";
import type { FileTarget } from "../resolution/target.js";
import { moduleAt } from "../resolution/platform-files.js";
import { withSliceNames, type Dimension, type Place } from "./dimension.js";

/** The existing entry files of a place, in the order of the layer's `entry` setting. */
export function entriesOf(dimension: Dimension, { layer, captures, folder, key }: Place): FileTarget[] {
  const paths = inclusionsOf(withSliceNames(layer.entry, captures)).flatMap((glob) =>
    hasWildcard(glob) ? matchesOf(`${folder}\0${glob}`) : resolvePath(folder, glob),
  );
  return modulesAt(paths).filter(({ path }) => {
    const place = dimension.placeOf(path);
    return isSource(path) && place?.isEntry === true && place.key === key;
  });
}

/** The files directly in a folder that `isEntry` accepts, by their full name or without their platform or extension. */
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

/** The files in a folder that match a glob. The key is the folder and the glob, joined by a NUL character. */
const matchesOf = derived((folderAndGlob): readonly string[] => {
  const [folder = "", glob = ""] = folderAndGlob.split("\0");
  const matches = pathMatcher(glob);
  return likeliestFirst(filesUnder(folder).filter((path) => matches(relativePath(folder, path))));
});

const TEST_OR_STORY = /\.(?:test|spec|stor(?:y|ies))\./;

/** Sorts plain names before names like `index.server.ts`, and drops tests and stories such as `index.test.ts`. */
function likeliestFirst(found: readonly string[]): string[] {
  const isPlain = (path: string): boolean => !nameOf(withoutPlatform(path)).includes(".");
  const paths = found.filter((path) => !TEST_OR_STORY.test(nameOf(path)));
  return [...paths.filter(isPlain), ...paths.filter((path) => !isPlain(path))];
}

function modulesAt(paths: readonly string[]): FileTarget[] {
  const modules = paths.flatMap((path) => moduleWithPlatformFiles(path) ?? []);
  return [...new Map(modules.map((module) => [module.path, module])).values()];
}

function moduleWithPlatformFiles(path: string): FileTarget | undefined {
  const module = moduleAt(withoutPlatform(path));
  return module?.platformFiles ? module : moduleAt(path);
}

export const entryFilesOf = (dimension: Dimension, place: Place): string[] =>
  entriesOf(dimension, place).map(({ path }) => path);
