// Turns a diagram's arrows into `mayImport`.
import { ConfigError } from "../base/config-error.js";
import { drawingsIn } from "../diagrams/diagram-files.js";
import type { Box } from "../diagrams/drawing.js";
import { nearestSpelling } from "../text/spelling.js";
import type { Layer } from "./settings.js";
import { dimensionNameOf } from "./validation.js";

const NEAR_MISS = 0.25;

/** A layer that is drawn may import what it points at, and what it might already. */
export function withDiagram(layers: readonly Layer[], path: string): Layer[] {
  const names = layers.map(({ name }) => name);
  const drawings = drawingsIn(path);
  const boxes = drawings.flatMap((drawing) => drawing.boxes);
  const ownLayers = new Map(boxes.map((box) => [box, layerNamedBy(box, names)]));
  const drawn = new Set(ownLayers.values());

  const layerAround = (box: Box | undefined, depth = boxes.length): string | undefined =>
    box && depth >= 0 ? (ownLayers.get(box) ?? layerAround(box.group, depth - 1)) : undefined;
  /** A box inside a layer's group is part of the layer, and a plain group stands for the layers in it. */
  const layersOf = (box: Box, depth = boxes.length): string[] => {
    const layer = layerAround(box);
    if (layer !== undefined) return [layer];
    return boxes.filter(({ group }) => group === box && depth > 0).flatMap((inner) => layersOf(inner, depth - 1));
  };

  for (const box of boxes.filter((one) => layerAround(one) === undefined)) refuseNearMiss(box, names, drawn, path);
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
    const foreign = layers.find(({ name, dimension }) => dimension !== layer.dimension && pointedAt.includes(name));
    if (foreign) {
      throw new ConfigError(
        `settings.keel.diagram: ${path} has an arrow from "${layer.name}" of ${dimensionNameOf(layer)} to "${foreign.name}" of ${dimensionNameOf(foreign)}. Arrows add to mayImport, so draw each dimension by itself.`,
      );
    }
    return drawn.has(layer.name)
      ? { ...layer, mayImport: [...new Set([...(layer.mayImport ?? []), ...pointedAt])] }
      : layer;
  });
}

/** By its label or its id. Case, punctuation, icons and a closing "layer" may differ. */
function layerNamedBy({ id, label }: Box, names: readonly string[]): string | undefined {
  const plain = (text: string): string =>
    text
      .normalize("NFC")
      .toLowerCase()
      .replace(/\slayer\s*$/, "")
      .replaceAll(/[^\p{L}\p{N}]/gu, "") || text;
  const spellings = label === undefined ? [id] : [label, id];
  const exact = spellings.find((spelling) => names.includes(spelling));
  return exact ?? spellings.flatMap((spelling) => names.filter((name) => plain(name) === plain(spelling)))[0];
}

function refuseNearMiss(
  { id, label, line }: Box,
  names: readonly string[],
  drawn: ReadonlySet<unknown>,
  path: string,
): void {
  for (const spelling of label === undefined ? [id] : [label, id]) {
    // A box with a label or shape of its own, such as the actor "User", is no slip for a layer that is drawn elsewhere.
    const nearest = nearestSpelling(
      spelling,
      label !== undefined ? names.filter((name) => !drawn.has(name)) : names,
      NEAR_MISS,
    );
    if (nearest === undefined) continue;
    throw new ConfigError(
      `settings.keel.diagram: ${path}:${line} has a box "${spelling}", which is no layer. Did you mean "${nearest}"?`,
    );
  }
}
