// The metrics of each layer or slice, for the report and for metric-limits alike.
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

/** The layers or the slices of one dimension, as the disk stands. Files are read only once a metric needs them. */
export class MetricCalculator {
  /** Those that have files. */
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
        return Math.min(1, share(visibleIn(this.project, part), countIn(part, "declarations")));
      default:
        return this.lakosOf(part)[metric];
    }
  }

  /** The names of the other parts that import it. */
  dependentsOf({ name }: Part): string[] {
    return this.arrows().flatMap(({ from, to }) => (to === name ? from : []));
  }

  dependenciesOf({ name }: Part): string[] {
    return this.arrows().flatMap(({ from, to }) => (from === name ? to : []));
  }

  private readonly arrows = once((): Arrow[] => {
    const dependencies = this.parts
      .flatMap(({ files }) => files)
      .flatMap((path) => orNone(() => dependenciesOf(this.project.importMap, this.dimension, path)))
      .map((dependency) => ({ ...dependency, isViolation: false }));
    return partGraphOf(this.dimension, [], dependencies, this.scope).arrows;
  });

  private readonly lakosOf = memoByObject(({ files }: Part) =>
    lakosOf(files, (path) =>
      orNone(() => this.project.importMap.edgesOf(path)).flatMap(({ target }) => sourcePathOf(target) ?? []),
    ),
  );
}

/** Files that ESLint ignores are measured too, and a broken tsconfig among them must not stop the run. */
const orNone = <Item>(read: () => readonly Item[]): readonly Item[] => unlessMisconfigured(read) ?? [];

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

const countIn = ({ files }: Part, what: "abstractions" | "declarations"): number =>
  sum(files.map((path) => declarationCountsOf(path)[what]));

/** What its entries export, or with no entry, what any of its files defines and exports. */
function visibleIn({ architecture, importMap }: Project, { files, layer }: Part): number {
  const entries = files.filter((path) =>
    architecture.placesOf(path).some((place) => place.isEntry && place.layer.name === layer),
  );
  if (entries.length > 0) return sum(entries.map((path) => orNone(() => importMap.knownExportsOf(path)).length));
  return sum(files.map((path) => [...summaryOf(path).exports.values()].filter(({ from }) => !from).length));
}
