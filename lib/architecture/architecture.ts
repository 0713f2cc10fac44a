// All the layers of a project. A file has at most one place in each of their dimensions.
import { groupBy } from "../base/memo.js";
import type { Target } from "../resolution/target.js";
import { compileLayer, Dimension, type CompiledLayer, type Place } from "./dimension.js";
import type { Layer } from "./settings.js";

export type { CompiledLayer, Dimension, Place };

export class Architecture {
  readonly layers: readonly CompiledLayer[];
  /** The main dimension first, then the others in the order of the settings. */
  readonly dimensions: readonly Dimension[];
  /** The dimension of the layers that have no `dimension` key, or else the first dimension. */
  readonly main: Dimension;
  /** Whether a layer has `entry`. */
  readonly hasEntries: boolean;

  constructor(root: string, layers: readonly Layer[]) {
    this.layers = layers.map(compileLayer);
    this.hasEntries = layers.some(({ entry }) => entry !== undefined);
    const dimensions = [...groupBy(this.layers, ({ dimension }) => dimension)].map(
      ([name, own]) => new Dimension(root, name, own),
    );
    this.main =
      dimensions.find(({ name }) => name === undefined) ?? dimensions[0] ?? new Dimension(root, undefined, []);
    this.dimensions = [this.main, ...dimensions.filter((dimension) => dimension !== this.main)];
  }

  dimensionOf(layer: CompiledLayer): Dimension {
    return this.dimensions.find(({ name }) => name === layer.dimension) ?? this.main;
  }

  placesOf(path: string): Place[] {
    return this.dimensions.map((dimension) => dimension.placeOf(path)).filter((place) => place !== undefined);
  }

  placesOfTarget(target: Target): Place[] {
    return this.dimensions.map((dimension) => dimension.placeOfTarget(target)).filter((place) => place !== undefined);
  }
}

export const placeIn = ({ name }: Dimension, places: readonly Place[]): Place | undefined =>
  places.find(({ layer }) => layer.dimension === name);

export const isInAny = (places: readonly Place[], names: readonly string[] = []): boolean =>
  places.some(({ layer }) => names.includes(layer.name));
