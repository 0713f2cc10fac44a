// The scores count what three rules would report, whether or not the user has them on.
import { isScript } from "../../../lib/disk/file-types.js";
import { sourceTextOf } from "../../../lib/modules/script-text.js";
import { quickLint } from "../../quick/quick-lint.js";
import { QuickSource } from "../../quick/quick-source.js";
import { activeRulesOf } from "../../quick/stages.js";
import type { SurveyedFile } from "../survey.js";

const OVERRIDES = {
  "no-duplicate-export": {},
  "no-stale-test-import": {},
  "unit-file-no-io-import": { files: "**/*.unit.{test,spec}.*", transitive: true },
};

export function countFindings(files: readonly SurveyedFile[], name: keyof typeof OVERRIDES): number {
  return files.reduce((sum, { path, setup, project }) => {
    const reading = isScript(path) ? sourceTextOf(path) : undefined;
    if (!reading || !("text" in reading)) return sum;
    const options = { ...setup.rules.find((rule) => rule.name === name)?.options, ...OVERRIDES[name] };
    const whereabouts = {
      cwd: project.root,
      filename: path,
      physicalFilename: path,
      settings: { keel: { ...project.settings, root: project.root } },
    };
    const source = new QuickSource(path, reading.text, { sourceType: "module" });
    return sum + (quickLint(whereabouts, source, activeRulesOf([{ name, options }]))?.[0]?.length ?? 0);
  }, 0);
}
