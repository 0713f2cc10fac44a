// The dependencies among layers, slices and packages that a change adds and removes.
import { isSource } from "../../lib/disk/file-types.js";
import { folderOf } from "../../lib/disk/paths.js";
import { namedManifestOf } from "../../lib/resolution/manifests.js";
import { packageNameOf } from "../../lib/resolution/specifiers.js";
import type { Target } from "../../lib/resolution/target.js";
import { dependenciesOf } from "../../lib/project-graph/dependencies.js";
import type { Place } from "../../lib/architecture/architecture.js";
import { isLintConfig } from "./config-modules.js";
import type { Side, Sides } from "./side.js";

export interface Arrow {
  from: string;
  to: string;
}

/** Both sides are divided by the base's layers, so a change of the config alone moves no arrow. */
export function dependencyChangesOf({ base, judged, changes }: Sides): Record<"added" | "removed", Arrow[]> {
  const renames = changes.renames();
  const slices = new Map<string, string>();
  const after = arrowsOf(judged, ({ layer, folder, key }) => {
    slices.set(`${layer.name}\0${folder}`, key);
    return key;
  });
  // A slice whose folder is renamed has the same dependencies under its new name.
  const before = arrowsOf(
    base,
    ({ layer, folder, key }) =>
      (renames.folders().has(folder) ? slices.get(`${layer.name}\0${renames.pathAfter(folder)}`) : undefined) ?? key,
  );
  const onlyIn = (one: ReadonlySet<string>, other: ReadonlySet<string>): Arrow[] =>
    [...one]
      .filter((key) => !other.has(key))
      .sort()
      .map((key) => {
        const [from = "", to = ""] = key.split("\0");
        return { from, to };
      });
  return { added: onlyIn(after, before), removed: onlyIn(before, after) };
}

/** A file is named by its layer and slice, or else by its package. */
function arrowsOf({ disk, files }: Side, nameOf: (place: Place) => string): Set<string> {
  const arrows = new Set<string>();
  disk.read(() => {
    for (const { path, project } of files.values()) {
      const {
        architecture: { main },
        importMap,
      } = project;
      const own = main.placeOf(path);
      const from = own ? nameOf(own) : namedManifestOf(folderOf(path))?.name;
      if (from === undefined || !isSource(path) || isLintConfig(path)) continue;
      const packageOf = ({ packageSpecifier: name }: Target): string | undefined =>
        name && (name.startsWith("node:") ? name.replace(/\/.*/, "") : packageNameOf(name));
      const edges = importMap.edgesOf(path);
      const targets = [
        ...edges.map(({ target }) => target),
        ...(own ? dependenciesOf(importMap, main, path).map(({ to }) => to) : []),
      ];
      for (const target of targets) {
        const place = main.placeOfTarget(target);
        const to = place ? nameOf(place) : packageOf(target);
        if (to !== undefined && to !== from) arrows.add(`${from}\0${to}`);
      }
    }
  });
  return arrows;
}
