// Which files depend on which, for questions about a whole project.
import type { Edge, ImportMap } from "../import-map/import-map.js";
import type { Dimension } from "../architecture/architecture.js";
import type { FileTarget } from "../resolution/target.js";

export interface Dependency {
  from: string;
  to: FileTarget;
  edge: Edge;
  /** It is not the imported file, but one that defines a name behind it. */
  isBehindBarrel: boolean;
}

/** As the layer rule sees them: the imported file, and the owner of each name that it passes on. */
export function dependenciesOf(
  importMap: ImportMap,
  dimension: Dimension,
  from: string,
  edges = importMap.edgesOf(from),
): Dependency[] {
  const isEntry = (path: string): boolean => dimension.placeOf(path)?.isEntry === true;
  return edges.flatMap((edge) => {
    const { record, target } = edge;
    const owners = record.bindings
      .flatMap(({ imported: name }) => importMap.routesOf({ target, name }, isEntry))
      .flatMap((route) => route.at(-1)?.target ?? []);
    const files = [target, ...owners].filter((one) => one.kind === "file");
    return [...new Map(files.map((to) => [to.path, to])).values()].map((to) => ({
      from,
      to,
      edge,
      isBehindBarrel: to.path !== files[0]?.path,
    }));
  });
}
