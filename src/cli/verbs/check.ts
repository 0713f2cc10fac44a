import type { ESLint } from "eslint";
import { ConfigError } from "../../../lib/base/config-error.js";
import { shortListOf } from "../../../lib/text/phrases.js";
import { withMessages } from "../engine/results.js";
import { runKeel } from "../engine/run.js";
import { applySuppressions } from "../engine/suppressions.js";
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
    });
    const { results, unused } = applySuppressions(cwd, run.results, run.prefixes);
    const [errors, foundWarnings] = [total(results, "errorCount"), total(results, "warningCount")];
    const hasTooManyWarnings = maxWarnings >= 0 && foundWarnings > maxWarnings;

    const format = flags.json === undefined ? (flags.format ?? "stylish") : "json";
    const output = flags["output-file"];
    const text = await run.thread.call("format", format, flags.quiet === undefined ? results : errorsAmong(results), {
      color: output === undefined && process.stdout.isTTY && process.stdout.hasColors(),
      ...(hasTooManyWarnings && { maxWarningsExceeded: { maxWarnings, foundWarnings } }),
    });
    if (output !== undefined) writeOutput(output, text);

    const remarks = [
      hasTooManyWarnings && errors === 0 && `too many warnings (maximum: ${maxWarnings}).`,
      unused.length > 0 &&
        `eslint-suppressions.json holds errors that are mended, in ${shortListOf(unused, "and")}. Run "npx eslint . --prune-suppressions".`,
    ].filter((remark) => remark !== false);
    const exitCode = unused.length > 0 ? 2 : errors > 0 || hasTooManyWarnings ? 1 : 0;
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
