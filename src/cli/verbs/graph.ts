import { ConfigError } from "../../../lib/base/config-error.js";
import { partGraphOf } from "../../../lib/survey/part-graph.js";
import { formatGraph } from "../graph/formats.js";
import { writeOutput } from "../output.js";
import { surveyProject } from "../survey.js";
import { asJson, choiceOf, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

export const graph: Verb = {
  summary: "Print the layers or slices as a diagram, with violations marked",
  flags: {
    format: { short: "f", value: "name", help: "mermaid (the default), plantuml or dot" },
    scope: { value: "name", help: "layers (the default) or slices" },
    output: { short: "o", value: "file", help: "Write it to this file" },
    json: JSON_FLAG,
    config: CONFIG_FLAG,
  },
  async run(flags) {
    const format = choiceOf(flags, "format", ["mermaid", "plantuml", "dot"]);
    const scope = choiceOf(flags, "scope", ["layers", "slices"]);
    const { project, files, dependencies } = await surveyProject(flags.config);
    const { parts, arrows } = partGraphOf(
      project,
      files.map(({ path }) => path),
      dependencies,
      scope,
    );
    if (parts.length === 0) {
      throw new ConfigError(
        'no linted file is in a layer, so there is nothing to draw. Run "npx keel init" for layers to put in settings.keel.',
      );
    }
    const counted = parts.map((part) => ({ ...part, files: part.files.length }));
    const text = flags.json === undefined ? formatGraph({ parts, arrows }, format) : asJson({ parts: counted, arrows });
    if (flags.output === undefined) return text;
    writeOutput(flags.output, `${text}\n`);
    return `Wrote ${flags.output}.`;
  },
};
