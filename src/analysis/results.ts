// Helpers to build ESLint results and to filter them down to keel's messages.
import type { ESLint, Linter } from "eslint";
import { isAmong, type RuleIds } from "../runtime/rule-ids.js";

export function cleanResult(filePath: string): ESLint.LintResult {
  return withMessages({ filePath }, [], []);
}

/** Also keeps parse errors, because no rule ran on such a file, and unused directives that name a keel rule. */
export function withKeelMessagesOnly(result: ESLint.LintResult, ruleIds: RuleIds): ESLint.LintResult {
  const isKeelMessage = ({ ruleId, message }: Linter.LintMessage): boolean =>
    ruleId === null
      ? /^(?:Parsing|Preprocessing) error/.test(message) ||
        ruleIds.some((id) => message.includes(id.endsWith("/") ? id : `'${id}'`))
      : isAmong(ruleIds, ruleId);
  return withMessages(result, result.messages.filter(isKeelMessage), result.suppressedMessages.filter(isKeelMessage));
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
