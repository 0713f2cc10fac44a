import type { Architecture, Dimension } from "../../../lib/architecture/architecture.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { partGraphOf } from "../../../lib/project-graph/part-graph.js";
import { didYouMean } from "../../../lib/text/spelling.js";
import { formatGraph, type DimensionGraph } from "../graph/formats.js";
import { layerGraphWithNotes, openWholeProject } from "../opening.js";
import { writeOutput } from "../output.js";
import { asJson, choiceOf, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

export const graph: Verb = {
  summary: "Print the dependency graph of the layers or slices, with violations marked",
  flags: {
    format: { short: "f", value: "name", help: "mermaid (the default), plantuml or dot" },
    scope: { value: "name", help: "layers (the default) or slices" },
    dimension: { value: "name", help: "Draw only this dimension" },
    output: { short: "o", value: "file", help: "Write it to this file" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags) {
    const format = choiceOf(flags, "format", ["mermaid", "plantuml", "dot"]);
    const scope = choiceOf(flags, "scope", ["layers", "slices"]);
    const analysis = openWholeProject(flags.config);
    const [{ files, dependenciesIn }, { project }] = [await layerGraphWithNotes(analysis), await analysis.graph()];
    const paths = files.map(({ path }) => path);
    const graphs = analysis.read(() =>
      selectDimensions(project.architecture, flags.dimension).map((dimension) => ({
        name: dimension.name,
        ...partGraphOf(dimension, paths, dependenciesIn(dimension), scope),
      })),
    );
    if (graphs.every(({ parts }) => parts.length === 0)) {
      throw new ConfigError(
        'no linted file is in a layer, so there is nothing to draw. Run "npx keel init" for layers to put in settings.keel.',
      );
    }
    const text = flags.json === undefined ? formatGraph(graphs, format) : jsonOf(graphs);
    if (flags.output === undefined) return text;
    writeOutput(flags.output, `${text}\n`);
    return `Wrote ${flags.output}.`;
  },
};

function selectDimensions({ dimensions }: Architecture, asked: string | undefined): readonly Dimension[] {
  const found = dimensions.filter(({ name }) => asked === undefined || name === asked);
  if (found.length > 0) return found;
  const names = dimensions.flatMap(({ name }) => name ?? []);
  throw new ConfigError(`no layer has the dimension "${asked ?? ""}".${didYouMean(asked ?? "", names)}`);
}

function jsonOf(graphs: readonly DimensionGraph[]): string {
  const [first, ...others] = graphs.map(({ name, parts, arrows }) => ({
    name,
    parts: parts.map((part) => ({ ...part, files: part.files.length })),
    arrows,
  }));
  return asJson({ parts: first?.parts, arrows: first?.arrows, ...(others.length > 0 && { dimensions: others }) });
}
