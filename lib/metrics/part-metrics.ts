// The metrics of each layer or slice.
import { summaryOf } from "../modules/reading.js";
import type { Project } from "../architecture/project.js";
import { sourcePathOf } from "../resolution/target.js";
import { censusOf } from "../survey/census.js";
import type { Arrow, Part } from "../survey/part-graph.js";
import { lakosOf, martinOf, share, type Lakos, type Martin } from "./coupling.js";

export interface PartMetrics extends Martin, Lakos {
  files: number;
  relativeVisibility: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

export function metricsOf(project: Project, part: Part, arrows: readonly Arrow[]): PartMetrics {
  const { name, files } = part;
  const counts = files.map(censusOf);
  const declarations = sum(counts.map((count) => count.declarations));
  const between = arrows.filter(({ from, to }) => from !== to);
  const [afferent, efferent] = [between.filter(({ to }) => to === name), between.filter(({ from }) => from === name)];
  return {
    files: files.length,
    ...martinOf(
      afferent.length,
      efferent.length,
      share(sum(counts.map(({ abstractions }) => abstractions)), declarations),
    ),
    ...lakosOf(files, (path) => project.importMap.edgesOf(path).flatMap(({ target }) => sourcePathOf(target) ?? [])),
    relativeVisibility: Math.min(1, share(visibleIn(project, part), declarations)),
  };
}

/** What its entries export, or with no entry, what any of its files defines and exports. */
function visibleIn({ architecture, importMap }: Project, { files, layer }: Part): number {
  const entries = files.filter((path) =>
    architecture.placesOf(path).some((place) => place.isEntry && place.layer.name === layer),
  );
  if (entries.length > 0) return sum(entries.map((path) => importMap.knownExportsOf(path).length));
  return sum(files.map((path) => [...summaryOf(path).exports.values()].filter(({ from }) => !from).length));
}
