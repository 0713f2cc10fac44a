// The dependency matrix and the table of metrics.
import type { PartMetrics } from "../../../lib/metrics/part-metrics.js";
import { countOf } from "../../../lib/text/phrases.js";
import type { Level } from "./report-data.js";
import { statusClassOf } from "./layer-diagram.js";
import { markup, type Markup } from "./markup.js";

const DENSE_MATRIX_THRESHOLD = 16;

export function matrixOf({ parts, arrows }: Level): Markup {
  const byEnds = new Map(arrows.map((arrow) => [`${arrow.from}\0${arrow.to}`, arrow]));
  const most = arrows.reduce((max, { imports }) => Math.max(max, imports), 1);
  const isDense = parts.length > DENSE_MATRIX_THRESHOLD;
  const cellOf = (from: string, to: string): Markup => {
    const arrow = byEnds.get(`${from}\0${to}`);
    if (!arrow) return from === to ? markup`<td class="self"></td>` : markup`<td></td>`;
    const heat = Math.round(14 + (46 * Math.log(arrow.imports + 1)) / Math.log(most + 1));
    const title = `${from} → ${to}: ${countOf(arrow.imports, "import")}, ${countOf(arrow.violations, "violation")}`;
    const shown = isDense && arrow.imports > 99 ? "99+" : arrow.imports;
    return markup`<td class="${arrow.violations > 0 ? statusClassOf(arrow) : "used"}" style="--heat:${heat}%" title="${title}">${shown}</td>`;
  };
  return markup`<div class="scroll"><table class="matrix ${isDense && "dense"}">
<tr><td></td>${parts.map(({ name, slice }) => markup`<th scope="col" title="${name}"><span>${slice ?? name}</span></th>`)}</tr>
${parts.map((row) => markup`<tr><th scope="row">${row.name}</th>${parts.map((column) => cellOf(row.name, column.name))}</tr>\n`)}</table></div>`;
}

const COLUMNS: [key: keyof PartMetrics, heading: string, meaning: string, digits: number][] = [
  ["files", "Files", "", 0],
  ["share", "Share", "its share of the project's files", 2],
  ["afferent", "Ca", "how many others depend on it", 0],
  ["efferent", "Ce", "how many others it depends on", 0],
  ["instability", "I", "instability, Ce / (Ca + Ce)", 2],
  ["abstractness", "A", "the share of its declarations that are abstract", 2],
  ["distance", "D", "distance from the main sequence, |A + I − 1|", 2],
  ["ccd", "CCD", "the files that each of its files reaches inside it, summed", 0],
  ["acd", "ACD", "CCD for each file", 1],
  ["racd", "RACD", "ACD as a share of its files", 2],
  ["nccd", "NCCD", "CCD against a balanced tree's; well over 1 points to cycles", 2],
  ["relativeVisibility", "RV", "the share of its declarations that others can see", 2],
];

export function metricsTableOf({ parts }: Level): Markup {
  const format = (value: number, digits: number): string =>
    value.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return markup`<div class="scroll"><table class="figures">
<tr><td></td>${COLUMNS.map(([, heading, meaning]) => markup`<th scope="col" title="${meaning}">${heading}</th>`)}</tr>
${parts.map((part) => markup`<tr><th scope="row">${part.name}</th>${COLUMNS.map(([key, , , digits]) => markup`<td>${format(part[key], digits)}</td>`)}</tr>\n`)}</table></div>`;
}

export const METRICS_LEGEND = markup`<dl class="legend">${COLUMNS.slice(1).map(([, heading, meaning]) => markup`<div><dt>${heading}</dt><dd>${meaning}</dd></div>`)}</dl>`;
