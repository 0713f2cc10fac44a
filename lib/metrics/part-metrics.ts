// The metrics of each layer or slice, used by both the report and the metric-limits rule.
import type { Dimension } from "../architecture/architecture.js";
import type { Project } from "../architecture/project.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { memoByObject, once } from "../base/memo.js";
import { summaryOf } from "../modules/reading.js";
import { sourcePathOf } from "../resolution/target.js";
import { declarationCountsOf } from "./declarations.js";
import { dependenciesOf } from "../project-graph/dependencies.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";
import { partGraphOf, type Arrow, type Part, type PartScope } from "../project-graph/part-graph.js";
import { distanceOf, instabilityOf, lakosOf, share } from "./coupling.js";

export const METRICS = [
  "files",
  "share",
  "afferent",
  "efferent",
  "instability",
  "abstractness",
  "distance",
  "ccd",
  "acd",
  "racd",
  "nccd",
  "relativeVisibility",
] as const;

export type Metric = (typeof METRICS)[number];
export type PartMetrics = Record<Metric, number>;

/** Computes metrics for the layers or slices of one dimension from the saved files, which are read only on demand. */
export class MetricCalculator {
  /** The layers or slices that contain files. */
  readonly parts: readonly Part[];
  readonly files: readonly string[];

  constructor(
    private readonly project: Project,
    private readonly dimension: Dimension,
    private readonly scope: PartScope,
  ) {
    this.files = measuredFilesOf(project);
    this.parts = partGraphOf(dimension, this.files, [], scope).parts;
  }

  allOf(part: Part): PartMetrics {
    return Object.fromEntries(METRICS.map((metric) => [metric, this.valueOf(part, metric)])) as PartMetrics;
  }

  valueOf(part: Part, metric: Metric): number {
    switch (metric) {
      case "files":
        return part.files.length;
      case "share":
        return share(part.files.length, this.files.length);
      case "afferent":
        return this.dependentsOf(part).length;
      case "efferent":
        return this.dependenciesOf(part).length;
      case "instability":
        return instabilityOf(this.valueOf(part, "afferent"), this.valueOf(part, "efferent"));
      case "abstractness":
        return share(countIn(part, "abstractions"), countIn(part, "declarations"));
      case "distance":
        return distanceOf(this.valueOf(part, "abstractness"), this.valueOf(part, "instability"));
      case "relativeVisibility":
        return Math.min(1, share(visibleExportCountOf(this.project, part), countIn(part, "declarations")));
      default:
        return this.lakosOf(part)[metric];
    }
  }

  /** The names of the other parts that import this part. */
  dependentsOf({ name }: Part): string[] {
    return this.arrows().flatMap(({ from, to }) => (to === name ? from : []));
  }

  dependenciesOf({ name }: Part): string[] {
    return this.arrows().flatMap(({ from, to }) => (from === name ? to : []));
  }

  private readonly arrows = once((): Arrow[] => {
    const dependencies = this.parts
      .flatMap(({ files }) => files)
      .flatMap((path) => emptyIfMisconfigured(() => dependenciesOf(this.project.importMap, this.dimension, path)))
      .map((dependency) => ({ ...dependency, isViolation: false }));
    return partGraphOf(this.dimension, [], dependencies, this.scope).arrows;
  });

  private readonly lakosOf = memoByObject(({ files }: Part) =>
    lakosOf(files, (path) =>
      emptyIfMisconfigured(() => this.project.importMap.edgesOf(path)).flatMap(
        ({ target }) => sourcePathOf(target) ?? [],
      ),
    ),
  );
}

/** Files that ESLint ignores are measured too, and a broken tsconfig among them must not stop the run. */
const emptyIfMisconfigured = <Item>(read: () => readonly Item[]): readonly Item[] => unlessMisconfigured(read) ?? [];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

const countIn = ({ files }: Part, what: "abstractions" | "declarations"): number =>
  sum(files.map((path) => declarationCountsOf(path)[what]));

/** The number of names that a part's entries export. With no entry, the number that its files define and export. */
function visibleExportCountOf({ architecture, importMap }: Project, { files, layer }: Part): number {
  const entries = files.filter((path) =>
    architecture.placesOf(path).some((place) => place.isEntry && place.layer.name === layer),
  );
  if (entries.length > 0)
    return sum(entries.map((path) => emptyIfMisconfigured(() => importMap.knownExportsOf(path)).length));
  return sum(files.map((path) => [...summaryOf(path).exports.values()].filter(({ from }) => !from).length));
}
