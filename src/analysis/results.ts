// ESLint's results, with only what is keel's in them.
import type { ESLint, Linter } from "eslint";

export function cleanResult(filePath: string): ESLint.LintResult {
  return withMessages({ filePath }, [], []);
}

/** Parse errors stay, as no rule has seen such a file, and so does a needless comment on one of keel's rules. */
export function keelsPartOf(result: ESLint.LintResult, prefixes: readonly string[]): ESLint.LintResult {
  const isKeels = ({ ruleId, message }: Linter.LintMessage): boolean =>
    ruleId === null
      ? /^(?:Parsing|Preprocessing) error/.test(message) || prefixes.some((prefix) => message.includes(prefix))
      : prefixes.some((prefix) => ruleId.startsWith(prefix));
  return withMessages(result, result.messages.filter(isKeels), result.suppressedMessages.filter(isKeels));
}

export function withMessages(
  { filePath, source }: Pick<ESLint.LintResult, "filePath" | "source">,
  messages: Linter.LintMessage[],
  suppressedMessages: Linter.SuppressedLintMessage[],
): ESLint.LintResult {
  const [errors, warnings] = [2, 1].map((severity) => messages.filter((message) => message.severity === severity));
  const count = (some: Linter.LintMessage[] = [], key?: "fatal" | "fix"): number =>
    some.filter((one) => !key || one[key]).length;
  return {
    filePath,
    messages,
    suppressedMessages,
    errorCount: count(errors),
    fatalErrorCount: count(errors, "fatal"),
    warningCount: count(warnings),
    fixableErrorCount: count(errors, "fix"),
    fixableWarningCount: count(warnings, "fix"),
    ...(source !== undefined && { source }),
    usedDeprecatedRules: [],
  };
}
