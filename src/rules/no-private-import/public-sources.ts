// Finds the entry that exports each name of a private import.
import { groupBy, memoByObject } from "../../../lib/base/memo.js";
import { derived } from "../../../lib/disk/cells.js";
import { exportKeyOf, isSameExport, type Hop, type ImportMap } from "../../../lib/import-map/import-map.js";
import { liveRouteOf } from "../../../lib/import-map/live-bindings.js";
import { platformsOf, sourcePathsOf, variantOn, type Platform } from "../../../lib/import-map/platforms.js";
import { EVERYTHING, type Binding } from "../../../lib/modules/summary.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { existingFile, sourcePathOf, type FileTarget, type Target } from "../../../lib/resolution/target.js";
import type { ImportSource } from "../../edits/redirects.js";
import type { LintedFile } from "../../runtime/linted-file.js";

/**
 * The platforms on which the file and all of `modules` exist. If there are none, returns the file's own platforms, on
 * which the safety check then fails.
 */
export function platformsFor({ path }: LintedFile, modules: readonly Target[]): readonly Platform[] {
  const shared = platformsOf(path).filter((platform) => modules.every((module) => variantOn(platform, module)));
  return shared.length > 0 ? shared : platformsOf(path);
}

/** The entry and export name that lead to the same definition as the binding, on every platform. */
export function publicSourceOf(
  file: LintedFile,
  entries: readonly FileTarget[],
  target: Target,
  { imported: name, typeOnly }: Binding,
): ImportSource | undefined {
  const { importMap } = file.project;
  const wanted = name === EVERYTHING ? undefined : importMap.definitionOf({ target, name });
  if (!wanted || sourcePathOf(wanted.target) === undefined) return undefined;
  const needsValue = !typeOnly && !importMap.isType(target, name);

  const exportsSameDefinition = (source: ImportSource): boolean =>
    [undefined, ...(needsValue ? platformsFor(file, [target, source.target]) : [])].every((platform) => {
      const [given, taken] = [source, { target, name }].map((start) => importMap.definitionOf(start, platform));
      return given && taken && isSameExport(given, taken) && !(needsValue && given.typeOnly === true);
    });
  return (
    entries.map((entry) => ({ target: entry, name })).find(exportsSameDefinition) ??
    entries.flatMap((entry) => exportsLeadingTo(importMap, entry, wanted)).find(exportsSameDefinition)
  );
}

function exportsLeadingTo(importMap: ImportMap, target: FileTarget, definition: Hop): ImportSource[] {
  const [listed] = sourcePathsOf(target);
  const byDefinition = listed === undefined ? undefined : namesByDefinition(importMap)(`${target.path}\0${listed}`);
  return (byDefinition?.get(exportKeyOf(definition)) ?? []).map((name) => ({ target, name }));
}

/**
 * Groups an entry's export names by their definition. The key is the entry's path and the path of the platform file
 * whose exports are listed, joined by `\0`.
 */
const namesByDefinition = memoByObject((importMap: ImportMap) =>
  derived((paths) => {
    const [entry = "", listed = ""] = paths.split("\0");
    return groupBy(importMap.knownExportsOf(listed), (name) => {
      const definition = importMap.definitionOf({ target: existingFile(entry), name });
      return definition && exportKeyOf(definition);
    });
  }),
);

/**
 * The files that the imported values pass through, on the old route and the new one. Undefined unless both routes end
 * at the same variables.
 */
export function filesOnLiveRoutes(
  file: LintedFile,
  { record, target }: FileImport,
  values: readonly Binding[],
  destinations: readonly ImportSource[],
): string[] | undefined {
  const { importMap } = file.project;
  const paths: string[] = [];
  const platforms = platformsFor(file, [target, ...destinations.map((one) => one.target)]);
  const destinationOf = new Map(record.bindings.map((binding, index) => [binding, destinations[index]]));
  for (const binding of values.filter(({ imported }) => !importMap.isType(target, imported))) {
    const destination = destinationOf.get(binding);
    for (const platform of platforms) {
      const before = liveRouteOf(importMap, { target, name: binding.imported }, platform) ?? [];
      const after = (destination && liveRouteOf(importMap, destination, platform)) ?? [];
      const [oldEnd, newEnd] = [before.at(-1), after.at(-1)];
      if (!oldEnd || !newEnd || !isSameExport(oldEnd, newEnd)) return undefined;
      paths.push(...[...before, ...after].flatMap((hop) => sourcePathOf(hop.target) ?? []));
    }
  }
  return paths;
}
