import type { ESLint } from "eslint";
import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { relativePath } from "../../../lib/disk/paths.js";
import { countOf, shortListOf } from "../../../lib/text/phrases.js";
import type { Analysis } from "../../analysis/analysis.js";
import type { BaselineStatus } from "../../analysis/baselines.js";
import { withFixes } from "../../analysis/fixing.js";
import { withMessages } from "../../analysis/results.js";
import { SUPPRESSIONS_FILE } from "../../analysis/suppressions.js";
import { doubtNotes, entryLines } from "../baseline-text.js";
import { formatResults } from "../formats/check-output.js";
import { cacheOptionsOf, checkWithNotes, openAnalysis, workingFolder } from "../opening.js";
import { writeOutput } from "../output.js";
import { CACHE_FLAGS, CONFIG_FLAG, type Flags, type Verb } from "../verb.js";
import { writeAllOrNothing } from "../writing/all-or-nothing.js";

const MANY_REPORTS = 10;

export const check: Verb = {
  summary: "Check the project with keel's rules only. It reports what ESLint would, in a fraction of the time",
  argument: "[paths...]",
  flags: {
    fix: { help: "Apply the automatic fixes of keel's rules, and change nothing else" },
    "no-baseline": { help: "Also report the violations that are in the baseline" },
    "pass-on-unpruned-baseline": { help: "Do not fail on violations in the baseline that have been fixed" },
    format: { short: "f", value: "name", help: "github, gitlab, sarif, or any ESLint formatter (default: stylish)" },
    json: { help: "The same as --format json" },
    "output-file": { short: "o", value: "file", help: "Write the reports to this file" },
    "max-warnings": { value: "number", help: "Fail with more warnings than this" },
    quiet: { help: "Show errors only" },
    color: { help: "Use colours, even in a pipe or a log" },
    "no-color": { help: "Use no colours" },
    "exit-on-fatal-error": { help: "Exit with 2 if a file does not parse" },
    "ignore-pattern": { value: "glob", isRepeatable: true, help: "Ignore these files too" },
    "no-warn-ignored": { help: "Do not warn if a named file is ignored" },
    "suppressions-location": {
      value: "path",
      help: `The file or folder of ESLint's bulk suppressions (default: ${SUPPRESSIONS_FILE})`,
    },
    "pass-on-unpruned-suppressions": { help: "Do not fail on suppressions that are no longer needed" },
    "no-inline-config": { help: "Ignore eslint-disable and other such comments" },
    "no-error-on-unmatched-pattern": { help: "Do not fail if the paths match no file" },
    ...CACHE_FLAGS,
    config: CONFIG_FLAG,
  },
  async run(flags, patterns) {
    const maxWarnings = maxWarningsOf(flags["max-warnings"]);
    const { "suppressions-location": location, "output-file": output } = flags;
    const opened = openAnalysis({
      ...cacheOptionsOf(flags),
      patterns: [...patterns],
      configFile: flags.config,
      allowInlineConfig: flags["no-inline-config"] === undefined,
      errorOnUnmatchedPattern: flags["no-error-on-unmatched-pattern"] === undefined,
      ignorePatterns: flags["ignore-pattern"]?.split("\n"),
      warnIgnored: flags["no-warn-ignored"] === undefined,
      errorsOnly: flags.quiet !== undefined && maxWarnings < 0,
      ignoresBaseline: flags["no-baseline"] !== undefined,
      color: colorOf(flags),
      suppressions: { cwd: workingFolder(), location },
    });
    const analysis = flags.fix === undefined ? opened : await withFixes(opened);
    const { results, unparsed, withUnusedSuppressions: unused } = await checkWithNotes(analysis);
    if (analysis.changes.size > 0)
      writeAllOrNothing([...analysis.changes].map(([path, contents]) => ({ path, contents })));
    const mustPrune = unused.length > 0 && flags["pass-on-unpruned-suppressions"] === undefined;
    const [errors, foundWarnings] = [total(results, "errorCount"), total(results, "warningCount")];
    const hasTooManyWarnings = maxWarnings >= 0 && foundWarnings > maxWarnings;

    const shown = flags.quiet === undefined ? results : errorsAmong(results);
    const format = flags.json === undefined ? (flags.format ?? "stylish") : "json";
    const meta = hasTooManyWarnings ? { maxWarningsExceeded: { maxWarnings, foundWarnings } } : {};
    const text = await formatResults(analysis, format, shown, meta);
    if (output !== undefined) writeOutput(output, text);

    const statuses = await analysis.baselines();
    const outdated = statuses.flatMap((status) => fixedEntriesNote(status, analysis.cwd) ?? []);
    const notes = [
      format === "stylish" && statuses.every(({ baseline }) => !baseline) && firstRunNote(shown),
      ...outdated,
      ...statuses.flatMap((status) => doubtNotes(status)),
      hasTooManyWarnings && errors === 0 && `too many warnings (maximum: ${maxWarnings}).`,
      mustPrune &&
        `${location ?? SUPPRESSIONS_FILE} has suppressions that are no longer needed, for ${shortListOf(unused, "and")}. Run "npx eslint . --prune-suppressions${location === undefined ? "" : ` --suppressions-location ${location}`}".`,
    ].filter((note) => note !== false);
    const isFatal = mustPrune || (unparsed.length > 0 && flags["exit-on-fatal-error"] !== undefined);
    const mustFreeze = outdated.length > 0 && flags["pass-on-unpruned-baseline"] === undefined;
    const exitCode = isFatal ? 2 : errors > 0 || hasTooManyWarnings || mustFreeze ? 1 : 0;
    if (output !== undefined) return { text: "", notes, exitCode };
    const isSilent = text === "" && exitCode === 0 && format === "stylish" && process.stdout.isTTY;
    return { text: isSilent ? await summaryOf(analysis, statuses) : text, notes, exitCode };
  },
};

/** As in ESLint, the later of `--color` and `--no-color` wins. */
function colorOf(flags: Flags): boolean | undefined {
  const last = Object.keys(flags).findLast((flag) => flag === "color" || flag === "no-color");
  if (last !== undefined) return last === "color";
  return flags["output-file"] === undefined && process.stdout.isTTY && process.stdout.hasColors() ? true : undefined;
}

async function summaryOf(analysis: Analysis, statuses: readonly BaselineStatus[]): Promise<string> {
  const files = (await analysis.list()).files.filter(({ setup }) => setup.rules.length > 0);
  const rules = new Set(files.flatMap(({ ruleNames }) => ruleNames));
  const frozen = statuses.reduce((sum, { remaining }) => sum + remaining.length, 0);
  const debt = frozen === 0 ? "Nothing is" : `${countOf(frozen, "violation")} ${frozen === 1 ? "is" : "are"}`;
  return `Checked ${countOf(files.length, "file")} against ${countOf(rules.size, "rule")}. ${debt} frozen in the baseline.`;
}

/** A long list ends with its sums, and with what a project that has no baseline does next. */
function firstRunNote(results: readonly ESLint.LintResult[]): string | false {
  const messages = results.flatMap((result) => result.messages).filter(({ ruleId }) => ruleId !== null);
  const counts = [...groupBy(messages, ({ ruleId }) => ruleId)].sort(([, a], [, b]) => b.length - a.length);
  return (
    messages.length >= MANY_REPORTS &&
    [
      "reports by rule:",
      ...counts.map(([rule, { length }]) => `${String(length).padStart(6)}  ${rule ?? ""}`),
      'Run "npx keel freeze" so that only new ones fail, and "npx keel repair" for a plan that fixes them.',
    ].join("\n")
  );
}

function fixedEntriesNote({ baseline, fixed }: BaselineStatus, cwd: string): string | undefined {
  if (!baseline || fixed.length === 0) return undefined;
  const [name, they] = [relativePath(cwd, baseline.path), fixed.length > 1 ? "they" : "it"];
  return `${name} lists ${countOf(fixed.length, "fixed violation")}. Run "npx keel freeze" and commit the baseline, so that ${they} cannot come back. That also carries the entries of moved files along.${entryLines(fixed)}`;
}

function maxWarningsOf(given = "-1"): number {
  if (!/^-?\d+$/.test(given)) throw new ConfigError(`--max-warnings must be a whole number, but is "${given}".`);
  return Number(given);
}

const total = (results: readonly ESLint.LintResult[], key: "errorCount" | "warningCount"): number =>
  results.reduce((sum, result) => sum + result[key], 0);

function errorsAmong(results: readonly ESLint.LintResult[]): ESLint.LintResult[] {
  const isError = ({ severity }: { severity: number }): boolean => severity === 2;
  return results
    .filter(({ errorCount }) => errorCount > 0)
    .map((result) => withMessages(result, result.messages.filter(isError), result.suppressedMessages.filter(isError)));
}
