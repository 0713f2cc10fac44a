import { groupBy } from "../../../lib/base/memo.js";
import { BASELINE_NAME, textHolding, baselineTextOf, type Entry } from "../../../lib/baseline/format.js";
import { childOf, relativePath, toPath } from "../../../lib/disk/paths.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import { accountsOf, linesOf, type Account } from "../debt/accounts.js";
import { saveAtomically } from "../debt/saving.js";
import { runKeel } from "../engine/run.js";
import { workingFolder } from "../user-config.js";
import { CONFIG_FLAG, type Verb } from "../verb.js";

export const freeze: Verb = {
  summary: `Record today's violations in ${BASELINE_NAME}, so that only new ones fail. Run again, drop the mended ones`,
  argument: "[paths...]",
  flags: { add: { help: "Also take in the violations that are new" }, config: CONFIG_FLAG },
  async run(flags, patterns) {
    const cwd = workingFolder();
    const run = await runKeel({ cwd, patterns: [...patterns], configFile: flags.config, labelsReports: true });
    const outcomes = accountsOf(run).map((account) => settle(account, flags.add !== undefined, cwd));
    const unparsed = run.results
      .filter(({ fatalErrorCount }) => fatalErrorCount > 0)
      .map(({ filePath }) => relativePath(cwd, toPath(filePath)));
    return {
      text: outcomes.join("\n"),
      remarks:
        unparsed.length > 0
          ? [`nothing is frozen or dropped in what ESLint cannot parse: ${shortListOf(unparsed, "and")}.`]
          : [],
      exitCode: 0,
    };
  },
};

/** Writes the baseline if it changes, and says what was done. */
function settle({ root, baseline, standing, mended, unjudged, fresh }: Account, mayAdd: boolean, cwd: string): string {
  const path = childOf(root, BASELINE_NAME);
  const name = relativePath(cwd, path);
  const [kept, added] = [[...standing, ...unjudged], mayAdd || !baseline ? fresh : []];
  if (!baseline) saveAtomically(path, baselineTextOf(added));
  else if (added.length + mended.length > 0)
    saveAtomically(path, textHolding(path, baseline.text, [...kept, ...added]));

  if (!baseline)
    return `Froze ${countOf(added.length, "violation")} in ${name}. Commit it: from now on only new ones fail.${byRule(added)}`;
  const changes = [
    mended.length > 0 && `dropped ${countOf(mended.length, "mended violation")}`,
    added.length > 0 && `added ${countOf(added.length, "new one")}`,
  ].filter(Boolean);
  const unchecked =
    unjudged.length > 0 ? `, of which ${unjudged.length.toLocaleString("en")} lay outside this run` : "";
  const left =
    fresh.length > added.length
      ? `\nNot frozen, as debt only shrinks: ${countOf(fresh.length, "new violation")}. Mend ${fresh.length > 1 ? "them" : "it"}, or run "npx keel freeze --add".${linesOf(fresh)}`
      : "";
  return `${name}: ${changes.join(" and ") || "no change"}. It holds ${countOf(kept.length + added.length, "violation")}${unchecked}.${left}`;
}

function byRule(entries: readonly Entry[]): string {
  const groups = [...groupBy(entries, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  return groups.map(([rule, { length }]) => `\n${length.toLocaleString("en").padStart(8)}  ${rule}`).join("");
}
