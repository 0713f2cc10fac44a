// Finds the names in `mayImport`, `mayImportTypes` and `acrossSlices` that no import needs.
import type { Place } from "../architecture/dimension.js";
import type { Project } from "../architecture/project.js";
import type { Edge, Hop } from "../import-map/import-map.js";
import { EVERYTHING } from "../modules/summary.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";

const KEYS = ["mayImport", "mayImportTypes", "acrossSlices"] as const;

export interface Permission {
  layer: string;
  key: (typeof KEYS)[number];
  name: string;
}

const idOf = ({ layer, key, name }: Permission): string => [layer, key, name].join("\0");

/** The arrows of a diagram are not permissions that the settings list, so they are left out. */
export function unusedPermissionsOf(project: Project): Permission[] {
  const written = (project.settings.layers ?? []).flatMap((layer) =>
    KEYS.flatMap((key) => (layer[key] ?? []).map((name) => ({ layer: layer.name, key, name }))),
  );
  const unused = new Map(written.map((permission) => [idOf(permission), permission]));
  const layersWithCode = new Set<string>();
  for (const path of measuredFilesOf(project)) {
    if (unused.size === 0) break;
    const places = project.architecture.placesOf(path);
    for (const { layer } of places) layersWithCode.add(layer.name);
    const edges = places.length === 0 ? [] : project.importMap.edgesUnlessBrokenOf(path);
    for (const { target, typeOnly = false } of edges.flatMap((edge) => modulesReachedBy(project, edge))) {
      for (const to of project.architecture.placesOfTarget(target))
        for (const from of places) for (const used of permissionsFor(from, to, typeOnly)) unused.delete(idOf(used));
    }
  }
  // A layer with no code is reported as such, or is generated, and its imports are then unknown.
  return [...unused.values()].filter(({ layer }) => layersWithCode.has(layer));
}

/** The imported module, and those behind barrels that are not entries, as no-cross-layer-import follows them. */
function modulesReachedBy({ architecture, importMap }: Project, { record, target }: Edge): Hop[] {
  const isEntry = (path: string): boolean => architecture.placesOf(path).some((place) => place.isEntry);
  const routes = record.bindings.flatMap(({ imported: name, typeOnly }) =>
    importMap.routesOf({ target, name, typeOnly }, isEntry),
  );
  const hops = routes.flatMap((route) =>
    route.map((hop, index) => ({ ...hop, typeOnly: route.slice(0, index + 1).some(({ typeOnly }) => typeOnly) })),
  );
  return [{ target, name: EVERYTHING, typeOnly: record.typeOnly }, ...hops];
}

function permissionsFor(from: Place, to: Place, typeOnly: boolean): Permission[] {
  const { name } = to.layer;
  const isOtherSlice = Object.entries(from.captures).some(([word, value]) => (to.captures[word] ?? value) !== value);
  const isUsed = { mayImport: true, mayImportTypes: typeOnly, acrossSlices: isOtherSlice };
  return KEYS.filter((key) => isUsed[key]).map((key) => ({ layer: from.layer.name, key, name }));
}
