// Draws the layers, with their slices as tiles, and the imports between slices, as SVG.
import * as dagre from "@dagrejs/dagre";
import type { Arrow } from "../../../lib/project-graph/part-graph.js";
import { countOf } from "../../../lib/text/phrases.js";
import type { View } from "./report-data.js";
import { markup, type Markup } from "./markup.js";

interface Point {
  x: number;
  y: number;
}

interface Size {
  width: number;
  height: number;
}

interface LayerBox extends Size {
  name: string;
  caption: string;
  tiles: { name: string; files: number; violations: number; frozen: number }[];
  columns: number;
  tileWidth: number;
}

/** The part of dagre's API that is used here. Its own types do not resolve under Node's module resolution. */
interface Dagre {
  Graph: new (options: object) => {
    setGraph(options: object): void;
    setNode(id: string, size: Size): void;
    setEdge(from: string, to: string, route: object, name: string): void;
    graph(): Size;
    node(id: string): Point;
  };
  layout: (graph: object) => void;
}

const { Graph, layout } = dagre as unknown as Dagre;

const PADDING = 14;
const HEADER = 54;
const TILE = { height: 24, gap: 6, letter: 6.7, maxLetters: 22, rowWidth: 760 };
const TITLE_LETTER = 9;

/** More arrows than this are unreadable. */
const MAX_ARROWS = 40;

export function layerDiagram({ layers, slices }: View): Markup {
  const boxes = layers.parts.map(({ name, files }) => boxOf(name, files, slices));
  const arrows = layers.arrows.filter(({ from, to }) => from !== to);
  return diagramOf(boxes, arrows, "The layers and the imports between them");
}

/** Undefined if no slice imports another. Violations are drawn first, then the arrows with most imports. */
export function sliceDiagram({ slices }: View): { picture: Markup; omitted: number } | undefined {
  const parts = slices.parts.filter(({ slice }) => slice !== undefined);
  const names = new Set(parts.map(({ name }) => name));
  const all = slices.arrows
    .filter(({ from, to }) => from !== to && names.has(from) && names.has(to))
    .sort((a, b) => b.violations - a.violations || b.imports - a.imports);
  if (all.length === 0) return undefined;
  const arrows = all.slice(0, MAX_ARROWS);
  const boxes = parts
    .filter(({ name }) => arrows.some(({ from, to }) => from === name || to === name))
    .map(({ name, files }) => boxOf(name, files, { parts: [], arrows: [] }));
  return { picture: diagramOf(boxes, arrows, "The imports between slices"), omitted: all.length - arrows.length };
}

function diagramOf(boxes: readonly LayerBox[], arrows: readonly Arrow[], label: string): Markup {
  const id = (name: string): string => String(boxes.findIndex((box) => box.name === name));
  const isBackward = ({ from, to, imports, violations }: Arrow): boolean =>
    violations === imports &&
    (Number(id(from)) > Number(id(to)) ||
      arrows.some((other) => other.from === to && other.to === from && other.violations === 0));

  const graph = new Graph({ multigraph: true });
  graph.setGraph({ nodesep: 36, edgesep: 22, ranksep: 56, marginx: 8, marginy: 8 });
  for (const { name, width, height } of boxes) graph.setNode(id(name), { width, height });
  // A violating arrow that points up the stack is reversed for the layout, so that it cannot reorder the layers.
  const routes = arrows.map((arrow, index) => {
    const route = {
      width: labelOf(arrow).length * 7 + 12,
      height: 18,
      labelpos: "c",
      weight: arrow.violations > 0 ? 1 : 3,
      points: [] as Point[],
      x: 0,
      y: 0,
    };
    const [top, bottom] = isBackward(arrow) ? [arrow.to, arrow.from] : [arrow.from, arrow.to];
    graph.setEdge(id(top), id(bottom), route, String(index));
    return { arrow, route };
  });
  layout(graph);

  const { width, height } = graph.graph();
  const heads = ["fine", "wrong", "frozen"].map(
    (kind) =>
      markup`<marker id="${kind}" class="${kind}" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="10" markerHeight="10" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 1L10 5L0 9z"/></marker>`,
  );
  return markup`<svg role="img" aria-label="${label}" viewBox="0 0 ${width} ${height}" style="max-width:${width}px;min-width:${Math.round(width * 0.6)}px"><defs>${heads}</defs>
${routes.map(({ arrow, route }) => drawArrow(arrow, isBackward(arrow) ? route.points.toReversed() : route.points))}
${routes.map(({ arrow, route }) => drawLabel(arrow, route))}
${boxes.map((box) => drawBox(box, graph.node(id(box.name))))}</svg>`;
}

function boxOf(name: string, files: number, slices: Pick<View["slices"], "parts" | "arrows">): LayerBox {
  const total = (part: string, key: "violations" | "frozen"): number =>
    slices.arrows.reduce((sum, arrow) => sum + (arrow.from === part ? (arrow[key] ?? 0) : 0), 0);
  const tiles = slices.parts.flatMap((part) =>
    part.layer === name && part.slice !== undefined
      ? {
          name: part.slice,
          files: part.files,
          violations: total(part.name, "violations"),
          frozen: total(part.name, "frozen"),
        }
      : [],
  );
  const caption = countOf(files, "file") + (tiles.length > 0 ? ` in ${countOf(tiles.length, "slice")}` : "");
  const tileWidth = Math.min(TILE.maxLetters, Math.max(4, ...tiles.map((tile) => tile.name.length))) * TILE.letter + 16;
  const columns = Math.min(
    tiles.length,
    Math.floor(TILE.rowWidth / (tileWidth + TILE.gap)),
    Math.max(4, Math.ceil(Math.sqrt(tiles.length * 1.2))),
  );
  const rows = tiles.length > 0 ? Math.ceil(tiles.length / columns) : 0;
  const inner = Math.max(
    110,
    name.length * TITLE_LETTER,
    caption.length * TILE.letter,
    columns * (tileWidth + TILE.gap) - TILE.gap,
  );
  return {
    name,
    caption,
    tiles,
    columns,
    tileWidth,
    width: inner + 2 * PADDING,
    height: HEADER + (rows > 0 ? rows * (TILE.height + TILE.gap) + 8 : 0),
  };
}

function drawBox({ name, caption, tiles, columns, tileWidth, width, height }: LayerBox, { x, y }: Point): Markup {
  const left = (width - columns * (tileWidth + TILE.gap) + TILE.gap) / 2;
  const drawn = tiles.map((tile, index) => {
    const at = [
      left + (index % columns) * (tileWidth + TILE.gap),
      HEADER + Math.floor(index / columns) * (TILE.height + TILE.gap),
    ];
    const label = tile.name.length > TILE.maxLetters ? `${tile.name.slice(0, TILE.maxLetters - 1)}…` : tile.name;
    return markup`<g class="tile ${statusClassOf(tile)}" transform="translate(${at.join(" ")})"><title>${tile.name}: ${countOf(tile.files, "file")}, ${countOf(tile.violations, "violation")}</title><rect width="${tileWidth}" height="${TILE.height}" rx="5"/><text x="${tileWidth / 2}" y="16">${label}</text></g>`;
  });
  return markup`<g class="layer" transform="translate(${x - width / 2} ${y - height / 2})"><rect width="${width}" height="${height}" rx="9"/><text class="name" x="${width / 2}" y="24">${name}</text><text class="caption" x="${width / 2}" y="42">${caption}</text>${drawn}</g>`;
}

export const statusClassOf = ({ violations, frozen }: Pick<Arrow, "violations" | "frozen">): string =>
  violations === 0 ? "fine" : violations === frozen ? "frozen" : "wrong";

function labelOf({ imports, violations }: Arrow): string {
  return violations === 0
    ? imports.toLocaleString("en")
    : `✕ ${violations.toLocaleString("en")}${violations < imports ? ` of ${imports.toLocaleString("en")}` : ""}`;
}

/** A curve that is pulled toward each inner point of the route. */
function drawArrow(arrow: Arrow, points: readonly Point[]): Markup {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const steps = points.map((point, index) => {
    const next = points[index + 1];
    if (index === 0 || !next) return `${index === 0 ? "M" : "L"}${at(point)}`;
    const previous = points[index - 1] ?? point;
    const toward = (other: Point): Point => ({
      x: point.x + (other.x - point.x) * 0.4,
      y: point.y + (other.y - point.y) * 0.4,
    });
    return `L${at(toward(previous))}Q${at(point)} ${at(toward(next))}`;
  });
  const thickness = Math.min(3.5, 1.2 + Math.log10(arrow.imports) * 0.7).toFixed(1);
  return markup`<path class="arrow ${statusClassOf(arrow)}" d="${steps.join("")}" stroke-width="${thickness}" marker-end="url(#${statusClassOf(arrow)})"><title>${arrow.from} → ${arrow.to}</title></path>`;
}

function drawLabel(arrow: Arrow, { x, y, width, height }: Point & Size): Markup {
  return markup`<g class="count ${statusClassOf(arrow)}"><rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="9"/><text x="${x}" y="${y + 4}">${labelOf(arrow)}</text></g>`;
}
