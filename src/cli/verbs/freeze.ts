import { groupBy } from "../../../lib/base/memo.js";
import {
  BASELINE_NAME,
  baselineTextOf,
  updatedBaselineText,
  type BaselineEntry,
} from "../../../lib/baseline/format.js";
import { childOf, relativePath } from "../../../lib/disk/paths.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import type { BaselineStatus } from "../../analysis/baselines.js";
import { saveAtomically } from "../atomic-write.js";
import { entryLines } from "../baseline-text.js";
import { checkWithNotes, openAnalysis, workingFolder } from "../opening.js";
import { CONFIG_FLAG, type Verb } from "../verb.js";

export const freeze: Verb = {
  summary: `Record the current violations in a baseline (${BASELINE_NAME}), so that only new ones fail. Run it again to remove the fixed ones`,
  argument: "[paths...]",
  flags: { add: { help: "Also add new violations to an existing baseline" }, config: CONFIG_FLAG },
  async run(flags, patterns) {
    const cwd = workingFolder();
    const analysis = openAnalysis({ patterns: [...patterns], configFile: flags.config });
    const unparsed = (await checkWithNotes(analysis)).unparsed.map(({ file }) => relativePath(cwd, file.path));
    const outcomes = (await analysis.baselines()).map((status) => updateBaseline(status, flags.add !== undefined, cwd));
    return {
      text: outcomes.join("\n"),
      notes:
        unparsed.length > 0
          ? [`nothing is added or removed for files that ESLint cannot parse: ${shortListOf(unparsed, "and")}.`]
          : [],
      exitCode: 0,
    };
  },
};

/** Writes the baseline if it has changed, and returns a summary for the user. */
function updateBaseline(status: BaselineStatus, mayAdd: boolean, cwd: string): string {
  const { root, baseline, remaining, fixed, unchecked, unfrozen } = status;
  const path = childOf(root, BASELINE_NAME);
  const name = relativePath(cwd, path);
  if (!baseline) {
    saveAtomically(path, baselineTextOf(unfrozen));
    return `Froze ${countOf(unfrozen.length, "violation")} in ${name}. Commit this baseline: from now on only new ones fail.${byRule(unfrozen)}`;
  }

  const added = mayAdd ? unfrozen : [];
  const entries = [...remaining, ...unchecked, ...added];
  if (added.length + fixed.length > 0) saveAtomically(path, updatedBaselineText(path, baseline.text, entries));
  const changes = [
    fixed.length > 0 && `removed ${countOf(fixed.length, "fixed violation")}`,
    added.length > 0 && `added ${countOf(added.length, "new one")}`,
  ].filter(Boolean);
  const notChecked =
    unchecked.length > 0 ? `, of which this run did not check ${unchecked.length.toLocaleString("en")}` : "";
  const left =
    unfrozen.length > added.length
      ? `\nNot added to the baseline: ${countOf(unfrozen.length, "new violation")}. Fix ${unfrozen.length > 1 ? "them" : "it"}, or run "npx keel freeze --add".${entryLines(unfrozen)}`
      : "";
  return `${name}: ${changes.join(" and ") || "no change"}. It contains ${countOf(entries.length, "violation")}${notChecked}.${left}`;
}

function byRule(entries: readonly BaselineEntry[]): string {
  const groups = [...groupBy(entries, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  return groups.map(([rule, { length }]) => `\n${length.toLocaleString("en").padStart(8)}  ${rule}`).join("");
}
