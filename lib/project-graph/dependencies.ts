// The dependencies between files, for analyses of a whole project.
import type { Edge, ImportMap } from "../import-map/import-map.js";
import type { Dimension } from "../architecture/architecture.js";
import type { FileTarget } from "../resolution/target.js";

export interface Dependency {
  from: string;
  to: FileTarget;
  edge: Edge;
  /** True if `to` is not the imported file itself, but defines a name that the imported file re-exports. */
  isBehindBarrel: boolean;
}

/**
 * A file's dependencies as the layer rule sees them: each imported file, and the file that defines each name imported
 * through it.
 */
export function dependenciesOf(
  importMap: ImportMap,
  dimension: Dimension,
  from: string,
  edges = importMap.edgesOf(from),
): Dependency[] {
  const isEntry = (path: string): boolean => dimension.placeOf(path)?.isEntry === true;
  return edges.flatMap((edge) => {
    const { record, target } = edge;
    const definingFiles = record.bindings
      .flatMap(({ imported: name }) => importMap.routesOf({ target, name }, isEntry))
      .flatMap((route) => route.at(-1)?.target ?? []);
    const files = [target, ...definingFiles].filter((one) => one.kind === "file");
    return [...new Map(files.map((to) => [to.path, to])).values()].map((to) => ({
      from,
      to,
      edge,
      isBehindBarrel: to.path !== files[0]?.path,
    }));
  });
}
