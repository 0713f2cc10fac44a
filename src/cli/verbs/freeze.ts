import { groupBy } from "../../../lib/base/memo.js";
import {
  BASELINE_NAME,
  baselineTextOf,
  contentsOf,
  updatedBaselineText,
  VERSION,
} from "../../../lib/baseline/format.js";
import { keyOf, mergedEntries, type BaselineEntry } from "../../../lib/baseline/entries.js";
import { childOf, relativePath } from "../../../lib/disk/paths.js";
import { countOf, listOf, shortListOf } from "../../../lib/text/phrases.js";
import type { Analysis } from "../../analysis/analysis.js";
import type { BaselineStatus } from "../../analysis/baselines.js";
import { baselineEditOf } from "../../analysis/freezing.js";
import { doubtNotes, entryLines } from "../baseline-text.js";
import { checkWithNotes, openAnalysis, workingFolder } from "../opening.js";
import { CONFIG_FLAG, type Verb } from "../verb.js";
import { updateLocked } from "../writing/locked-update.js";

export const freeze: Verb = {
  summary: `Record the current violations in a baseline (${BASELINE_NAME}), so that only new ones fail. Run it again to remove the fixed ones and to follow moved files`,
  argument: "[paths...]",
  flags: { add: { help: "Also add new violations to an existing baseline" }, config: CONFIG_FLAG },
  async run(flags, patterns) {
    const analysis = openAnalysis({ patterns: [...patterns], configFile: flags.config, wantsLimits: true });
    const unparsed = (await checkWithNotes(analysis)).unparsed.map(({ file }) =>
      relativePath(workingFolder(), file.path),
    );
    const [statuses, outcomes] = [await analysis.baselines(), [] as string[]];
    const notes =
      unparsed.length > 0
        ? [`nothing is added or removed for files that ESLint cannot parse: ${shortListOf(unparsed, "and")}.`]
        : [];
    for (const status of statuses)
      outcomes.push(await updateBaseline(analysis, status, flags.add !== undefined, notes));
    return {
      text: outcomes.join("\n"),
      notes,
      exitCode: 0,
    };
  },
};

/** Writes the baseline if it has changed, and returns a summary for the user. */
async function updateBaseline(
  analysis: Analysis,
  status: BaselineStatus,
  mayAdd: boolean,
  notes: string[],
): Promise<string> {
  const { root, baseline, unchecked } = status;
  const path = childOf(root, BASELINE_NAME);
  const name = relativePath(workingFolder(), path);
  const { fixed, rewritten, moved, unfrozen, implied } = analysis.read(() => baselineEditOf(status));
  notes.push(...doubtNotes(status, (entry) => !rewritten.has(entry)));
  const added = mayAdd || !baseline ? unfrozen : [];
  let size = baseline?.entries.length ?? 0;

  // Another run may have written the file meanwhile, so the edit is applied to its latest text.
  const edited = (text = baselineTextOf([])): string => {
    const { version, entries: before } = contentsOf(path, text);
    const removed = new Set([...fixed, ...rewritten.keys()].map(keyOf));
    // A file stays readable by older releases for as long as nothing is added.
    const isUpgraded = version < VERSION && added.length > 0;
    const entries = mergedEntries([
      ...before.filter((entry) => !removed.has(keyOf(entry))),
      ...rewritten.values(),
      ...(isUpgraded ? implied : []),
      ...added,
    ]);
    size = entries.length;
    return updatedBaselineText(path, text, entries, isUpgraded ? VERSION : version);
  };
  if (!baseline || added.length + fixed.length + rewritten.size > 0) await updateLocked(path, edited);
  if (!baseline)
    return `Froze ${countOf(added.length, "violation")} in ${name}. Commit this baseline: from now on only new ones fail.${byRule(added)}`;

  const allowed = analysis.read(() => fixed.filter((entry) => isNowAllowed(status, entry)));
  const changes = [
    fixed.length > allowed.length && `removed ${countOf(fixed.length - allowed.length, "fixed violation")}`,
    allowed.length > 0 && `removed ${countOf(allowed.length, "violation")} whose import is still there but now allowed`,
    moved > 0 && `carried ${countOf(moved, "violation")} along with moved files`,
    rewritten.size > moved && `narrowed ${countOf(rewritten.size - moved, "chain")}`,
    added.length > 0 && `added ${countOf(added.length, "new one")}`,
  ].filter((change) => change !== false);
  const notChecked =
    unchecked.length > 0 ? `, of which this run did not check ${unchecked.length.toLocaleString("en")}` : "";
  return [
    `${name}: ${listOf(changes, "and") || "no change"}. It contains ${countOf(size, "violation")}${notChecked}.`,
    allowed.length > 0 && `Now allowed ("npx keel diff" shows whether the config was loosened):${entryLines(allowed)}`,
    added.length > 0 && `Added to the baseline:${entryLines(added, Infinity)}`,
    unfrozen.length > added.length &&
      `Not added to the baseline: ${countOf(unfrozen.length, "new violation")}. Fix ${unfrozen.length > 1 ? "them" : "it"}, or run "npx keel freeze --add".${entryLines(unfrozen)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** A cycle or a chain can be fixed elsewhere, but a direct import between layers cannot. */
const isNowAllowed = (status: BaselineStatus, entry: BaselineEntry): boolean =>
  entry.rule === "no-cross-layer-import" && !entry.subject.includes(": ") && status.isStillImported(entry);

function byRule(entries: readonly BaselineEntry[]): string {
  const groups = [...groupBy(entries, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  return groups.map(([rule, { length }]) => `\n${length.toLocaleString("en").padStart(8)}  ${rule}`).join("");
}
