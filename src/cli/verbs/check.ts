import type { ESLint } from "eslint";
import { ConfigError } from "../../../lib/base/config-error.js";
import { shortListOf } from "../../../lib/text/phrases.js";
import { mendedDebtIn } from "../debt/accounts.js";
import { withMessages } from "../engine/results.js";
import { runKeel } from "../engine/run.js";
import { applySuppressions, SUPPRESSIONS_FILE } from "../engine/suppressions.js";
import { writeOutput } from "../output.js";
import { workingFolder } from "../user-config.js";
import { CONFIG_FLAG, type Verb } from "../verb.js";

export const check: Verb = {
  summary: "Run keel's rules and nothing else, with ESLint's reports in a fraction of its time",
  argument: "[paths...]",
  flags: {
    format: { short: "f", value: "name", help: "Any ESLint formatter (default: stylish)" },
    json: { help: "The same as --format json" },
    "output-file": { short: "o", value: "file", help: "Write the reports to this file" },
    "max-warnings": { value: "number", help: "Fail with more warnings than this" },
    quiet: { help: "Show errors only" },
    "ignore-pattern": { value: "glob", isRepeatable: true, help: "Leave out these files too" },
    "no-warn-ignored": { help: "Say nothing of a named file that is ignored" },
    "suppressions-location": { value: "file", help: `The bulk suppressions (default: ${SUPPRESSIONS_FILE})` },
    "pass-on-unpruned-suppressions": { help: "Pass where they hold errors that are mended" },
    "no-inline-config": { help: "Ignore eslint-disable and other such comments" },
    "no-error-on-unmatched-pattern": { help: "Pass where the paths hold nothing to check" },
    config: CONFIG_FLAG,
  },
  async run(flags, patterns) {
    const maxWarnings = maxWarningsOf(flags["max-warnings"]);
    const cwd = workingFolder();
    const run = await runKeel({
      cwd,
      patterns: [...patterns],
      configFile: flags.config,
      allowInlineConfig: flags["no-inline-config"] === undefined,
      errorOnUnmatchedPattern: flags["no-error-on-unmatched-pattern"] === undefined,
      ignorePatterns: flags["ignore-pattern"]?.split("\n"),
      warnIgnored: flags["no-warn-ignored"] === undefined,
      errorsOnly: flags.quiet !== undefined && maxWarnings < 0,
    });
    const location = flags["suppressions-location"];
    const { results, unused } = applySuppressions(cwd, location, run.results, run.prefixes);
    const mustPrune = unused.length > 0 && flags["pass-on-unpruned-suppressions"] === undefined;
    const [errors, foundWarnings] = [total(results, "errorCount"), total(results, "warningCount")];
    const hasTooManyWarnings = maxWarnings >= 0 && foundWarnings > maxWarnings;

    const format = flags.json === undefined ? (flags.format ?? "stylish") : "json";
    const output = flags["output-file"];
    const text = await run.thread.call("format", format, flags.quiet === undefined ? results : errorsAmong(results), {
      // The formatter's thread cannot see the terminal.
      ...(output === undefined && process.stdout.isTTY && process.stdout.hasColors() && { color: true }),
      ...(hasTooManyWarnings && { maxWarningsExceeded: { maxWarnings, foundWarnings } }),
    });
    if (output !== undefined) writeOutput(output, text);

    const mended = mendedDebtIn(run);
    const remarks = [
      ...mended,
      hasTooManyWarnings && errors === 0 && `too many warnings (maximum: ${maxWarnings}).`,
      mustPrune &&
        `${location ?? SUPPRESSIONS_FILE} holds errors that are mended, in ${shortListOf(unused, "and")}. Run "npx eslint . --prune-suppressions${location === undefined ? "" : ` --suppressions-location ${location}`}".`,
    ].filter((remark) => remark !== false);
    const exitCode = mustPrune ? 2 : errors > 0 || hasTooManyWarnings || mended.length > 0 ? 1 : 0;
    return { text: output === undefined ? text : "", remarks, exitCode };
  },
};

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
