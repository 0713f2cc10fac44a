// The graph between layers or slices, with the number of imports on each arrow.
import type { Dimension, Place } from "../architecture/architecture.js";
import { getOrCreate } from "../base/memo.js";
import type { Dependency } from "./dependencies.js";

export type PartScope = "layers" | "slices";

export interface Part {
  /** `shared`, or `features/cart`. */
  name: string;
  layer: string;
  slice: string | undefined;
  files: string[];
}

export interface Arrow {
  from: string;
  to: string;
  imports: number;
  violations: number;
  /** How many of the violations are frozen, if any are. */
  frozen?: number;
}

export interface PartGraph {
  parts: Part[];
  arrows: Arrow[];
}

export interface MarkedDependency extends Dependency {
  isViolation: boolean;
  isFrozen?: boolean;
}

export function partGraphOf(
  dimension: Dimension,
  files: readonly string[],
  dependencies: readonly MarkedDependency[],
  scope: PartScope,
): PartGraph {
  const parts = new Map<string, Part>();
  const partAt = ({ layer, slice, key }: Pick<Place, "layer" | "slice" | "key">): Part =>
    scope === "layers"
      ? getOrCreate(parts, layer.name, (name) => ({ name, layer: name, slice: undefined, files: [] }))
      : getOrCreate(parts, key, (name) => ({ name, layer: layer.name, slice, files: [] }));

  for (const path of files) {
    const place = dimension.placeOf(path);
    if (place) partAt(place).files.push(path);
  }

  const edgesByArrow = new Map<
    string,
    { from: string; to: string } & Record<"imports" | "violations" | "fresh", Set<object>>
  >();
  for (const { from: path, to: target, edge, isViolation, isFrozen } of dependencies) {
    const [from, to] = [dimension.placeOf(path), dimension.placeOfTarget(target)].map(
      (place) => place && partAt(place).name,
    );
    if (from === undefined || to === undefined || (from === to && !isViolation)) continue;
    const arrowEdges = getOrCreate(edgesByArrow, `${from}\0${to}`, () => ({
      from,
      to,
      imports: new Set<object>(),
      violations: new Set<object>(),
      fresh: new Set<object>(),
    }));
    arrowEdges.imports.add(edge);
    if (isViolation) arrowEdges.violations.add(edge);
    if (isViolation && isFrozen !== true) arrowEdges.fresh.add(edge);
  }

  const level = ({ layer }: Part): number => dimension.layers.findIndex(({ name }) => name === layer);
  const ordered = [...parts.values()].sort(
    (a, b) => level(a) - level(b) || a.name.localeCompare(b.name, "en", { numeric: true }),
  );
  const ranks = new Map(ordered.map(({ name }, index) => [name, index]));
  const rank = (name: string): number => ranks.get(name) ?? 0;
  const arrows = [...edgesByArrow.values()].map(({ from, to, imports, violations, fresh }) => ({
    from,
    to,
    imports: imports.size,
    violations: violations.size,
    ...(fresh.size < violations.size && { frozen: violations.size - fresh.size }),
  }));
  return { parts: ordered, arrows: arrows.sort((a, b) => rank(a.from) - rank(b.from) || rank(a.to) - rank(b.to)) };
}
