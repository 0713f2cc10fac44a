// Renders a graph as text. Violations are marked so that they allow no import if the text is used as `diagram`.
import { groupBy } from "../../../lib/base/memo.js";
import type { Arrow, Part, PartGraph } from "../../../lib/project-graph/part-graph.js";
import { countOf } from "../../../lib/text/phrases.js";

interface Syntax {
  start: string[];
  end: string[];
  escape: (text: string) => string;
  box: (id: string, label: string) => string;
  group: (id: string, label: string) => [open: string, close: string];
  arrow: (from: string, to: string, label: string) => string;
  violation: (from: string, to: string, label: string) => string;
  /** Returns the style lines. `violations` are the indexes of the arrows that are violations. */
  styles?: (violations: readonly number[]) => string[];
}

const RED = "#d1242f";
const NOT_PLAIN = /[^\p{L}\p{N}\p{M} ./@-]/gu;
const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

const SYNTAXES = {
  mermaid: {
    start: ["flowchart TD"],
    end: [],
    escape: (text) => text.replaceAll(NOT_PLAIN, (character) => `#${codeOf(character)};`),
    box: (id, label) => `${id}["${label}"]`,
    group: (id, label) => [`subgraph ${id}["${label}"]`, "end"],
    arrow: (from, to, label) => `${from} -->|${label}| ${to}`,
    violation: (from, to, label) => `${from} --x|${label}| ${to}`,
    styles: (violations) =>
      violations.length > 0 ? [`linkStyle ${violations.join(",")} stroke:${RED},color:${RED}`] : [],
  },
  plantuml: {
    start: ["@startuml"],
    end: ["@enduml"],
    // A doubled dash, dot or slash is markup in PlantUML.
    escape: (text) =>
      text.replaceAll(
        new RegExp(`${NOT_PLAIN.source}|([-./])(?=\\1)`, "gu"),
        (character) => `<U+${codeOf(character).toString(16).toUpperCase().padStart(4, "0")}>`,
      ),
    box: (id, label) => `component "${label}" as ${id}`,
    group: (id, label) => [`package "${label}" as ${id} {`, "}"],
    arrow: (from, to, label) => `${from} --> ${to} : ${label}`,
    violation: (from, to, label) => `${from} -[${RED}]-> ${to} : <<denied>> ${label}`,
  },
  dot: {
    start: ["digraph {", "  node [shape=box]"],
    end: ["}"],
    escape: (text) =>
      text
        .replaceAll(/["\\]/g, "\\$&")
        .replaceAll("&", "&amp;")
        .replaceAll(/[\r\n]+/g, "\\n"),
    box: (id, label) => `${id} [label="${label}"]`,
    group: (id, label) => [`subgraph cluster_${id} { label="${label}"`, "}"],
    arrow: (from, to, label) => `${from} -> ${to} [label="${label}"]`,
    violation: (from, to, label) =>
      `${from} -> ${to} [label="${label}", color="${RED}", fontcolor="${RED}", style=dashed]`,
  },
} satisfies Record<string, Syntax>;

export type Format = keyof typeof SYNTAXES;

/** The graph of one dimension. */
export interface DimensionGraph extends PartGraph {
  name: string | undefined;
}

/** Each dimension's graph gets its own frame if there are several, so that the output is a single diagram. */
export function formatGraph(graphs: readonly DimensionGraph[], format: Format): string {
  const [parts, arrows] = [graphs.flatMap((one) => one.parts), graphs.flatMap((one) => one.arrows)];
  const syntax: Syntax = SYNTAXES[format];
  // A name could be a keyword, so it is used as is only in labels. The number makes each id unique.
  const idOf = (name: string, index: number): string =>
    `${
      name
        .replaceAll(/[^a-z\d]+/gi, "_")
        .replace(/^[\d_]*/, "")
        .slice(0, 24) || "part"
    }_${index + 1}`;
  const ids = new Map(parts.map(({ name }, index) => [name, idOf(name, index)]));
  const boxOf = ({ name }: Part): string => syntax.box(ids.get(name) ?? "", syntax.escape(name));

  let groups = 0;
  const framed = (label: string, lines: readonly string[]): string[] => {
    const [open, close] = syntax.group(idOf(label, parts.length + groups), syntax.escape(label));
    return [open, ...lines.map((line) => `  ${line}`), close];
  };
  const boxes = graphs.flatMap((graph) => {
    const own = [...groupBy(graph.parts, ({ layer }) => layer)].flatMap(([layer, members]) => {
      const lines = members.every(({ slice }) => slice === undefined)
        ? members.map(boxOf)
        : framed(layer, members.map(boxOf));
      groups++;
      return lines;
    });
    if (graphs.length === 1 || own.length === 0) return own;
    const lines = framed(`Dimension: ${graph.name ?? "main"}`, own);
    groups++;
    return lines;
  });
  const lineOf = ({ from, to, imports, violations }: Arrow): string => {
    const [draw, label] =
      violations > 0 ? [syntax.violation, countOf(violations, "violation")] : [syntax.arrow, String(imports)];
    return draw(ids.get(from) ?? "", ids.get(to) ?? "", label);
  };
  const styles = syntax.styles?.(arrows.flatMap(({ violations }, index) => (violations > 0 ? index : []))) ?? [];
  return [
    ...syntax.start,
    ...[...boxes, ...arrows.map(lineOf), ...styles].map((line) => `  ${line}`),
    ...syntax.end,
  ].join("\n");
}
