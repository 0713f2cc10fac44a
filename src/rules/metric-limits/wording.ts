// Builds the message data: the measured value, and advice on how to change it.
import type { MetricCalculator, Metric } from "../../../lib/metrics/part-metrics.js";
import type { Part } from "../../../lib/project-graph/part-graph.js";
import { countOf, quoted, shortListOf } from "../../../lib/text/phrases.js";
import type { Data } from "../../runtime/problems.js";
import type { Bound } from "./bounds.js";

type Advice = Record<Bound["side"], string>;

const SIZE_ADVICE: Advice = {
  max: "Split it, or move files to the code that uses them.",
  min: "Move the code that belongs there into it, or merge it with another.",
};
const DEPENDENCY_ADVICE: Advice = {
  max: "Remove imports between its files, first those that `keel cycles` lists.",
  min: "Its files have little to do with each other: move them to the code that uses them.",
};

const ADVICE: Record<Metric, Advice> = {
  files: SIZE_ADVICE,
  share: SIZE_ADVICE,
  afferent: {
    max: "Move code that only one dependent uses into that dependent.",
    min: "Move its code to where it is used.",
  },
  efferent: {
    max: "Remove one of these dependencies, or have it passed in.",
    min: "Use the code that it is meant to build on.",
  },
  instability: {
    max: "Remove one of its dependencies, or have it passed in.",
    min: "Move what others import from it to a more stable layer.",
  },
  abstractness: {
    max: "Move interfaces and types to the code that needs them.",
    min: "Move implementations out, and keep their interfaces.",
  },
  distance: {
    max: "Code with many dependents should be mostly interfaces and types, and code with few should be concrete.",
    min: "Lower the limit: a small distance is the better one.",
  },
  ccd: DEPENDENCY_ADVICE,
  acd: DEPENDENCY_ADVICE,
  racd: DEPENDENCY_ADVICE,
  nccd: DEPENDENCY_ADVICE,
  relativeVisibility: {
    max: "Export less, or give it an `entry`.",
    min: "Export what others need, and remove what none do.",
  },
};

export function messageDataFor(bound: Bound, measures: MetricCalculator, part: Part): Data {
  const { metric, side, value } = bound;
  return {
    part: part.slice === undefined ? `Layer "${part.name}"` : `Slice "${part.name}"`,
    found: describeValue(bound, measures, part),
    metric: `\`${metric}\``,
    bound: String(value),
    advice: ADVICE[metric][side],
  };
}

function describeValue({ metric, value: bound }: Bound, measures: MetricCalculator, part: Part): string {
  const value = roundedApartFrom(bound, measures.valueOf(part, metric));
  const listed = (names: readonly string[]): string => shortListOf(names, "and", quoted) || "none";
  switch (metric) {
    case "files":
      return countOf(value, "file");
    case "share":
      return `a share of ${value} (${part.files.length} of the project's ${countOf(measures.files.length, "file")})`;
    case "afferent":
      return `${countOf(value, "dependent")} (${listed(measures.dependentsOf(part))})`;
    case "efferent":
      return `an efferent coupling of ${value} (it imports ${listed(measures.dependenciesOf(part))})`;
    case "instability":
      return `an instability of ${value} (it imports ${listed(measures.dependenciesOf(part))}, and is imported by ${listed(measures.dependentsOf(part))})`;
    default:
      return `${metric} ${value}`;
  }
}

/** Rounds the value, keeping enough digits that it stays on the same side of the bound and does not equal it. */
function roundedApartFrom(bound: number, value: number): number {
  const roundings = [2, 3, 4, 6].map((digits) => Number(value.toFixed(digits)));
  return roundings.find((rounded) => Math.sign(rounded - bound) === Math.sign(value - bound)) ?? value;
}
