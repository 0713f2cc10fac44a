// The imports between layers, with violations marked from the findings, for `keel graph` and `keel report`.
import type { Dimension } from "../../lib/architecture/dimension.js";
import { denialIn } from "../../lib/architecture/permissions.js";
import { groupBy } from "../../lib/base/memo.js";
import { isSource } from "../../lib/disk/file-types.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { isBundle } from "../../lib/modules/bundles.js";
import type { DiskView } from "../../lib/disk/views.js";
import { moduleKeyOf } from "../../lib/import-graph/load-order.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { dependenciesOf, type Dependency } from "../../lib/project-graph/dependencies.js";
import type { MarkedDependency } from "../../lib/project-graph/part-graph.js";
import type { Target } from "../../lib/resolution/target.js";
import type { ProjectFile } from "./files.js";
import type { Finding } from "./findings.js";
import type { ProjectGraph } from "./project-graph.js";

export interface LayerGraph {
  /** The source files that are drawn. */
  files: ProjectFile[];
  /** The files that are left out because they are too large. */
  bundles: ProjectFile[];
  dependenciesIn: (dimension: Dimension) => MarkedDependency[];
}

export function layerGraphOf(
  disk: DiskView,
  cwd: string,
  graph: ProjectGraph,
  findings: readonly Finding[],
): LayerGraph {
  const violations = groupBy(
    findings.filter(({ denied, hiddenBy }) => denied && hiddenBy !== "comment"),
    ({ file }) => file.path,
  );
  const bundles = graph.sources.filter(({ path }) => isBundle(path));
  // Git-ignored files, such as build output, would clutter the graph. They are drawn only if they have a violation.
  const kept = new Set([...filesUnder(cwd), ...violations.keys()]);
  const drawn = graph.files.filter((file) => kept.has(file.path) && !bundles.includes(file));
  return {
    files: drawn.filter(({ path }) => isSource(path)),
    bundles,
    dependenciesIn: ({ name }) =>
      disk.read(() => drawn.flatMap((file) => markedDependenciesOf(file, name, violations.get(file.path) ?? []))),
  };
}

function markedDependenciesOf(
  { path, project }: ProjectFile,
  dimensionName: string | undefined,
  violations: readonly Finding[],
): MarkedDependency[] {
  const { architecture, importMap } = project;
  const dimension = architecture.dimensions.find(({ name }) => name === dimensionName) ?? architecture.main;
  // A file has no arrows in a dimension in which it has no layer, so the main graph shows those violations.
  const shown = architecture.dimensions.filter(
    (one) => one === dimension || (dimension === architecture.main && !one.placeOf(path)),
  );
  const isFrozenByKey = new Map(
    violations.flatMap(({ imported, denied = [], subjects, frozenSubjects }) =>
      denied.flatMap(({ target, dimensions }, index) =>
        imported && shown.some(({ name }) => dimensions.includes(name))
          ? [[dependencyKeyOf(imported, target), frozenSubjects.includes(subjects[index] ?? "")] as const]
          : [],
      ),
    ),
  );
  // For a file with code blocks, such as Markdown, only the reported imports are known.
  const edges = isSource(path) ? importMap.edgesOf(path) : violations.flatMap(({ imported }) => imported ?? []);
  const places = architecture.placesOf(path);
  const isAllowed = ({ to, edge }: Dependency): boolean =>
    shown.every((one) => !denialIn(one, project, places, to, edge.record.typeOnly));

  return dependenciesOf(importMap, dimension, path, edges).flatMap((dependency) => {
    const isFrozen = isFrozenByKey.get(dependencyKeyOf(dependency.edge, dependency.to));
    if (isFrozen !== undefined) return { ...dependency, isViolation: true, isFrozen };
    // Omit a forbidden dependency behind a barrel if it is not reported here (the barrel is at fault). A plain arrow
    // would allow the dependency if the graph were used as the `diagram` setting.
    return dependency.isBehindBarrel && !isAllowed(dependency) ? [] : { ...dependency, isViolation: false };
  });
}

const dependencyKeyOf = ({ record }: Edge, to: Target): string =>
  [record.specifier, record.typeOnly, moduleKeyOf(to)].join("\0");
