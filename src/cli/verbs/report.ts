import { countOf } from "../../../lib/text/phrases.js";
import { optionsForRepair } from "../../repair/trial.js";
import { layerGraphWithNotes, openWholeProject, workingFolder } from "../opening.js";
import { writeOutput } from "../output.js";
import { reportDataOf } from "../report/report-data.js";
import { clearProgress } from "../terminal.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

const DEFAULT_OUTPUT = "keel-report.html";

export const report: Verb = {
  summary: "Write one HTML page with the dependency graph, violations, circular dependencies, repair plan and metrics",
  flags: {
    output: { short: "o", value: "file", help: `Where to write it (default: ${DEFAULT_OUTPUT})` },
    json: { help: `${JSON_FLAG.help} in place of the page` },
    config: CONFIG_FLAG,
  },
  async run({ output, json, config }) {
    const analysis = openWholeProject(config, workingFolder(), { disk: optionsForRepair().disk });
    await layerGraphWithNotes(analysis);
    const found = await reportDataOf(analysis).finally(clearProgress);
    if (json !== undefined && output === undefined) return asJson(found);
    // Imported lazily, so that other commands do not load the layout library.
    const text = json === undefined ? (await import("../report/html-page.js")).pageOf(found) : asJson(found);
    const name = output ?? DEFAULT_OUTPUT;
    writeOutput(name, text);
    return `Wrote ${name}: ${countOf(found.files.source, "source file")}, ${countOf(found.violations.length, "violation")}.`;
  },
};
