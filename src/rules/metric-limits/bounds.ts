// Validates each `min` and `max` in the options, and finds where it is written in the config file.
import type { JSONSchema } from "@typescript-eslint/utils";
import type { CompiledLayer } from "../../../lib/architecture/architecture.js";
import type { Project } from "../../../lib/architecture/project.js";
import { literalTextOf, type Node } from "../../../lib/ast/nodes.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { METRICS, type Metric } from "../../../lib/metrics/part-metrics.js";
import { didYouMean } from "../../../lib/text/spelling.js";
import { nodesIn, propertyOf } from "../../syntax/config-file.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { objectOf, text } from "../../runtime/option-schemas.js";

export interface Limit extends Partial<Record<Metric, { min?: number; max?: number }>> {
  layer: string;
  because?: string;
}

export interface Bound extends Pick<Limit, "layer" | "because"> {
  /** The index of the bound's limit in the `limits` option. */
  index: number;
  metric: Metric;
  side: "min" | "max";
  value: number;
}

const AMOUNT: JSONSchema.JSONSchema4 = { type: "number", minimum: 0 };
const RANGE = { ...objectOf({ min: AMOUNT, max: AMOUNT }), minProperties: 1 };
const KEYS = {
  layer: text("The layer to measure."),
  because: text("The reason for this limit."),
  ...Object.fromEntries(METRICS.map((metric) => [metric, RANGE])),
};

/** Unknown keys are left to `boundsOf`, which names the nearest metric. */
export const LIMIT: JSONSchema.JSONSchema4 = { ...objectOf(KEYS, ["layer"]), additionalProperties: true };

const FRACTIONS: readonly Metric[] = ["share", "instability", "abstractness", "distance", "racd", "relativeVisibility"];

const configErrorAt = (index: number, rest: string): ConfigError =>
  new ConfigError(`metric-limits: limits[${index}]${rest}`);

export function boundsOf(limit: Limit, index: number): Bound[] {
  const { layer, because } = limit;
  const unknown = Object.keys(limit).find((key) => !Object.hasOwn(KEYS, key));
  if (unknown !== undefined) throw configErrorAt(index, `.${unknown} is not a metric.${didYouMean(unknown, METRICS)}`);
  const bounds = METRICS.flatMap((metric) => {
    const { min = 0, max = Infinity } = limit[metric] ?? {};
    if (min > max) throw configErrorAt(index, `.${metric} has a min of ${min}, which is above its max of ${max}.`);
    return (["min", "max"] as const).flatMap((side) => {
      const value = limit[metric]?.[side];
      if (value !== undefined && value > 1 && FRACTIONS.includes(metric))
        throw configErrorAt(index, `.${metric}.${side} is ${value}, but ${metric} runs from 0 to 1.`);
      return value === undefined ? [] : { index, layer, because, metric, side, value };
    });
  });
  if (bounds.length === 0) throw configErrorAt(index, ` limits nothing. Give it one of: ${METRICS.join(", ")}.`);
  return bounds;
}

export function layerOf({ architecture: { layers } }: Project, { index, layer: name }: Bound): CompiledLayer {
  const layer = layers.find((one) => one.name === name);
  if (layer) return layer;
  const hint = didYouMean(
    name,
    layers.map((one) => one.name),
  );
  throw configErrorAt(index, `.layer names the unknown layer "${name}".${hint}`);
}

/**
 * Finds the bound in the config file. A computed layer name or number could be anything, so the object with the most
 * matching literals wins.
 */
export function nodeOfBound(file: LintedFile, { layer, metric, side, value }: Bound): Node | undefined {
  const candidates = nodesIn(file, (node) => propertyOf(node, "layer") !== undefined).flatMap((object) => {
    const [name, range] = [literalTextOf(propertyOf(object, "layer")?.value), propertyOf(object, metric)];
    const bound = propertyOf(range?.value, side);
    const number = bound?.value.type === "Literal" ? bound.value.value : undefined;
    if (!range || (name ?? layer) !== layer || (number ?? value) !== value) return [];
    return { at: bound ?? range, certainty: (name === undefined ? 0 : 2) + (number === undefined ? 0 : 1) };
  });
  return candidates.sort((a, b) => b.certainty - a.certainty)[0]?.at;
}
