import type { CompiledLayer } from "../../lib/architecture/architecture.js";
import type { Project } from "../../lib/architecture/project.js";
import { getOrCreate } from "../../lib/base/memo.js";
import { MetricCalculator, METRICS } from "../../lib/metrics/part-metrics.js";
import type { Part, PartScope } from "../../lib/project-graph/part-graph.js";
import { atLeast, atMost, byKeys, eachRequires } from "../../lib/strictness/comparisons.js";
import { isConfigFile } from "../syntax/config-file.js";
import { defineRule } from "../runtime/define-rule.js";
import { arrayOf } from "../runtime/option-schemas.js";
import { boundsOf, layerOf, LIMIT, nodeOfBound, type Bound, type Limit } from "./metric-limits/bounds.js";
import { messageDataFor } from "./metric-limits/wording.js";

/** The tolerance for floating-point error when a value is compared with its bound. */
const TOLERANCE = 1e-9;

export const metricLimits = defineRule({
  name: "metric-limits",
  description: "Keep the size and coupling of layers and slices within limits",
  type: "problem",
  options: { limits: arrayOf(LIMIT, "Each names a layer, and bounds some of its metrics.") },
  strictness: {
    limits: eachRequires(
      Object.fromEntries(METRICS.map((name) => [name, byKeys({ min: atLeast, max: atMost })])),
      "layer",
    ),
  },
  messages: {
    max: "{{part}} has {{found}}, and the limit on {{metric}} is at most {{bound}}. {{advice}}",
    min: "{{part}} has {{found}}, and the limit on {{metric}} is at least {{bound}}. {{advice}}",
  },
  readsWholeProject: () => true,
  prepare({ limits = [] }: { limits?: readonly Limit[] }) {
    const bounds = limits.flatMap(boundsOf);
    return function* (file) {
      // Resolve the layers for every file, so that an unknown layer stops the run even if the config file is not
      // linted.
      const checks = bounds.map((bound) => ({ bound, layer: layerOf(file.project, bound) }));
      if (!isConfigFile(file)) return;
      const measure = measurerOf(file.project);
      for (const { bound, layer } of checks) {
        const { measures, parts } = measure(layer);
        for (const part of parts.filter((one) => violatesBound(bound, measures, one))) {
          yield {
            at: nodeOfBound(file, bound) ?? "file",
            subject: `${part.name}: ${bound.side} ${bound.metric}`,
            id: bound.side,
            data: messageDataFor(bound, measures, part),
            because: [bound.because],
          };
        }
      }
    };
  },
});

function violatesBound({ metric, side, value }: Bound, measures: MetricCalculator, part: Part): boolean {
  // Only the size metrics apply to an empty layer.
  if (part.files.length === 0 && metric !== "files" && metric !== "share") return false;
  const excess = measures.valueOf(part, metric) - value;
  return (side === "max" ? excess : -excess) > TOLERANCE;
}

/** A layer is measured slice by slice if it has any, and else as a whole. */
function measurerOf(project: Project): (layer: CompiledLayer) => { measures: MetricCalculator; parts: Part[] } {
  const known = new Map<string, MetricCalculator>();
  return (layer) => {
    const dimension = project.architecture.dimensionOf(layer);
    const among = (scope: PartScope): { measures: MetricCalculator; parts: Part[] } => {
      const key = `${scope} ${dimension.name ?? ""}`;
      const measures = getOrCreate(known, key, () => new MetricCalculator(project, dimension, scope));
      const isOwn = (part: Part): boolean =>
        part.layer === layer.name && (scope === "layers" || part.slice !== undefined);
      return { measures, parts: measures.parts.filter(isOwn) };
    };
    const slices = layer.words.length > 0 ? among("slices") : undefined;
    if (slices && slices.parts.length > 0) return slices;
    const { measures, parts } = among("layers");
    return { measures, parts: [parts[0] ?? { name: layer.name, layer: layer.name, slice: undefined, files: [] }] };
  };
}
