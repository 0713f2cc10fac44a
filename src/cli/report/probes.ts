// The scores count what three rules would report, whether or not the user has them on or has frozen it.
import { isScript } from "../../../lib/disk/file-types.js";
import { sourceTextOf } from "../../../lib/modules/script-text.js";
import { quickLint } from "../../quick/quick-lint.js";
import { QuickSource } from "../../quick/quick-source.js";
import { activeRulesOf } from "../../quick/stages.js";
import { LEDGER, ledgerInto, type Debt } from "../../syntax/ledger.js";
import type { ListedFile } from "../inventory.js";

const OVERRIDES = {
  "no-duplicate-export": {},
  "no-stale-test-import": {},
  "unit-file-no-io-import": { files: "**/*.unit.{test,spec}.*", transitive: true },
};

export function countFindings(files: readonly ListedFile[], name: keyof typeof OVERRIDES): number {
  return files.reduce((sum, { path, setup, project }) => {
    const reading = isScript(path) ? sourceTextOf(path) : undefined;
    if (!reading || !("text" in reading)) return sum;
    const options = { ...setup.rules.find((rule) => rule.name === name)?.options, ...OVERRIDES[name] };
    const frozen: Debt[] = [];
    const whereabouts = {
      cwd: project.root,
      filename: path,
      physicalFilename: path,
      settings: { keel: { ...project.settings, root: project.root }, [LEDGER]: ledgerInto(frozen) },
    };
    const source = new QuickSource(path, reading.text, { sourceType: "module" });
    const [findings = []] =
      quickLint(whereabouts, source, activeRulesOf([{ id: `keel/${name}`, name, options }])) ?? [];
    return sum + findings.length + frozen.length;
  }, 0);
}
