// A layer's `entry`: who must go through it, and which files it stands for.
import { isSource, withoutSourceExtension } from "../disk/file-types.js";
import { isInside, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { inclusionsOf, pathMatcher, toList } from "../globs/globs.js";
import { hasWildcard } from "../globs/pattern.js";
import { probe } from "../resolution/probing.js";
import type { Target } from "../resolution/target.js";
import type { Architecture, Place } from "./architecture.js";

/** The place whose entry `importer` passes by when it imports `target`. */
export function bypassedPlace(architecture: Architecture, importer: string, target: Target): Place | undefined {
  const place = architecture.placeOfTarget(target);
  if (!place || toList(place.layer.entry).length === 0 || place.isEntry) return undefined;
  const isLoose = place.layer.words.length > 0 && place.slice === undefined;
  const isInsider = isInside(place.home, importer) || architecture.placeOf(importer)?.key === place.key;
  return isLoose || isInsider ? undefined : place;
}

/** Those that exist, in the order of the setting. A wildcard gives only plain names, not `index.server.ts` or `index.test.ts`. */
export function entryFilesOf(architecture: Architecture, { layer, home, key }: Place): string[] {
  const isPlainMatchOf = (glob: string): ((path: string) => boolean) => {
    const matches = pathMatcher(glob);
    return (path) => matches(relativePath(home, path)) && !withoutSourceExtension(nameOf(path)).includes(".");
  };
  const files = inclusionsOf(layer.entry).flatMap((glob) =>
    hasWildcard(glob) ? filesUnder(home).filter(isPlainMatchOf(glob)) : (probe(resolvePath(home, glob)) ?? []),
  );
  return [...new Set(files)].filter((path) => {
    const place = architecture.placeOf(path);
    return isSource(path) && place?.isEntry === true && place.key === key;
  });
}
