import { mkdirSync, writeFileSync } from "node:fs";
import { ConfigError } from "../../../lib/config-error.js";
import { folderOf, resolvePath } from "../../../lib/disk/paths.js";
import { causeOf } from "../../../lib/disk/text-files.js";
import { countOf } from "../../../lib/text/phrases.js";
import { reportOf, SIGNAL_PROBES } from "../report/findings.js";
import { surveyProject } from "../survey.js";
import { workingFolder } from "../user-config.js";
import { asJson, CONFIG_FLAG, JSON_FLAG, type Verb } from "../verb.js";

const DEFAULT_OUTPUT = "keel-report.html";

export const report: Verb = {
  summary: "Write one HTML page with the diagram, violations, cycles, metrics and scores",
  flags: {
    output: { short: "o", value: "file", help: `Where to write it (default: ${DEFAULT_OUTPUT})` },
    json: { help: `${JSON_FLAG.help} in place of the page` },
    config: CONFIG_FLAG,
  },
  async run({ output, json, config }) {
    const found = reportOf(await surveyProject(config, SIGNAL_PROBES));
    if (json !== undefined && output === undefined) return asJson(found);
    // The layout library loads with the page, and so for this command alone.
    const text = json === undefined ? (await import("../report/html-page.js")).pageOf(found) : asJson(found);
    const name = output ?? DEFAULT_OUTPUT;
    const path = resolvePath(workingFolder(), name);
    try {
      mkdirSync(folderOf(path), { recursive: true });
      writeFileSync(path, text);
    } catch (error) {
      throw new ConfigError(`${name} cannot be written (${causeOf(error)}). Choose another place with --output.`);
    }
    return `Wrote ${name}: ${countOf(found.files.source, "source file")}, ${countOf(found.violations.length, "violation")}.`;
  },
};
