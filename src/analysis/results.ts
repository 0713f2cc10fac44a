// Helpers to build ESLint results and to filter them down to keel's messages.
import type { ESLint, Linter } from "eslint";
import { isAmong, type RuleIds } from "../runtime/rule-ids.js";

export function cleanResult(filePath: string): ESLint.LintResult {
  return withMessages({ filePath }, [], []);
}

/** Also keeps parse errors, because no rule ran on such a file, and unused directives that name a keel rule. */
export function withKeelMessagesOnly(result: ESLint.LintResult, ruleIds: RuleIds): ESLint.LintResult {
  if (result.messages.length + result.suppressedMessages.length === 0) return result;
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
  const count = (severity: number, key?: "fatal" | "fix"): number =>
    messages.length && messages.filter((one) => one.severity === severity && (!key || one[key])).length;
  return {
    filePath,
    messages,
    suppressedMessages,
    errorCount: count(2),
    fatalErrorCount: count(2, "fatal"),
    warningCount: count(1),
    fixableErrorCount: count(2, "fix"),
    fixableWarningCount: count(1, "fix"),
    ...(source !== undefined && { source }),
    usedDeprecatedRules: [],
  };
}
