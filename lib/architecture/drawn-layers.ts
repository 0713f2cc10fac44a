// Turns a diagram's arrows into `mayImport`.
import { ConfigError } from "../base/config-error.js";
import { drawingsIn } from "../diagrams/diagram-files.js";
import type { Box } from "../diagrams/drawing.js";
import { nearestSpelling } from "../text/spelling.js";
import type { Layer } from "./settings.js";
import { dimensionNameOf } from "./validation.js";

const TYPO_THRESHOLD = 0.25;

/** A layer in the diagram may import the layers that its arrows point to, in addition to its own `mayImport`. */
export function withDiagram(layers: readonly Layer[], path: string): Layer[] {
  const names = layers.map(({ name }) => name);
  const drawings = drawingsIn(path);
  const boxes = drawings.flatMap((drawing) => drawing.boxes);
  const ownLayers = new Map(boxes.map((box) => [box, layerNamedBy(box, names)]));
  const drawn = new Set(ownLayers.values());

  const enclosingLayerOf = (box: Box | undefined, depth = boxes.length): string | undefined =>
    box && depth >= 0 ? (ownLayers.get(box) ?? enclosingLayerOf(box.group, depth - 1)) : undefined;
  /**
   * The layers that a box represents. A box inside a layer's group belongs to that layer, and any other group
   * represents the layers in it.
   */
  const layersOf = (box: Box, depth = boxes.length): string[] => {
    const layer = enclosingLayerOf(box);
    if (layer !== undefined) return [layer];
    return boxes.filter(({ group }) => group === box && depth > 0).flatMap((inner) => layersOf(inner, depth - 1));
  };

  for (const box of boxes.filter((one) => enclosingLayerOf(one) === undefined))
    rejectMisspelledLayer(box, names, drawn, path);
  if (!names.some((name) => drawn.has(name))) {
    const known = names.length > 0 ? `The layers are: ${names.join(", ")}.` : "Define them in settings.keel.layers.";
    throw new ConfigError(`settings.keel.diagram: no box in ${path} is named after a layer. ${known}`);
  }

  const arrows = drawings
    .flatMap((drawing) => drawing.arrows)
    .map(({ from, to }) => [layersOf(from), layersOf(to)] as const);
  return layers.map((layer) => {
    const pointedAt = arrows
      .flatMap(([from, to]) => (from.includes(layer.name) ? to : []))
      .filter((name) => name !== layer.name);
    const inOtherDimension = layers.find(
      ({ name, dimension }) => dimension !== layer.dimension && pointedAt.includes(name),
    );
    if (inOtherDimension) {
      throw new ConfigError(
        `settings.keel.diagram: ${path} has an arrow from "${layer.name}" of ${dimensionNameOf(layer)} to "${inOtherDimension.name}" of ${dimensionNameOf(inOtherDimension)}. Arrows add to mayImport, so draw each dimension by itself.`,
      );
    }
    return drawn.has(layer.name)
      ? { ...layer, mayImport: [...new Set([...(layer.mayImport ?? []), ...pointedAt])] }
      : layer;
  });
}

/** The layer that a box's label or id names, ignoring case, punctuation, icons and a trailing "layer". */
function layerNamedBy({ id, label }: Box, names: readonly string[]): string | undefined {
  const normalize = (text: string): string =>
    text
      .normalize("NFC")
      .toLowerCase()
      .replace(/\slayer\s*$/, "")
      .replaceAll(/[^\p{L}\p{N}]/gu, "") || text;
  const boxNames = label === undefined ? [id] : [label, id];
  const exact = boxNames.find((boxName) => names.includes(boxName));
  return exact ?? boxNames.flatMap((boxName) => names.filter((name) => normalize(name) === normalize(boxName)))[0];
}

function rejectMisspelledLayer(
  { id, label, line }: Box,
  names: readonly string[],
  drawn: ReadonlySet<unknown>,
  path: string,
): void {
  for (const boxName of label === undefined ? [id] : [label, id]) {
    // A box with its own label or shape, such as the actor "User", is not a typo for a layer that is drawn elsewhere.
    const nearest = nearestSpelling(
      boxName,
      label !== undefined ? names.filter((name) => !drawn.has(name)) : names,
      TYPO_THRESHOLD,
    );
    if (nearest === undefined) continue;
    throw new ConfigError(
      `settings.keel.diagram: ${path}:${line} has a box "${boxName}", which is not a layer. Did you mean "${nearest}"?`,
    );
  }
}
