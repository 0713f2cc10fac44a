// Builds findings: each combines a rule's result with the outcome of disable comments and bulk suppressions.
import type { ESLint, Linter } from "eslint";
import { groupBy } from "../../lib/base/memo.js";
import { isAmong, type RuleIds } from "../runtime/rule-ids.js";
import type { RuleFinding } from "../runtime/rule-run.js";
import type { ProjectFile } from "./files.js";

export interface Finding
  extends
    Omit<RuleFinding, "report" | "block">,
    Partial<Pick<RuleFinding, "report">>,
    Pick<Linter.LintMessage, "fix" | "suggestions"> {
  file: ProjectFile;
  severity: "error" | "warn";
  /** Why `check` does not show it. With "finding", another finding on the same code is shown in its place. */
  hiddenBy: "baseline" | "suppressions" | "comment" | "finding" | undefined;
}

type Message = Linter.LintMessage & Partial<Pick<Linter.SuppressedLintMessage, "suppressions">>;

const isFullyFrozen = ({ subjects, frozenSubjects }: RuleFinding): boolean => frozenSubjects.length === subjects.length;

/** `result` has ESLint's messages for the reports in `found`, with the bulk suppressions already applied. */
export function findingsIn(
  file: ProjectFile,
  found: readonly RuleFinding[],
  result: ESLint.LintResult,
  ruleIds: RuleIds,
): Finding[] {
  if (found.length + result.messages.length + result.suppressedMessages.length === 0) return [];
  const messages = [...result.messages, ...result.suppressedMessages].filter(({ ruleId }) => isAmong(ruleIds, ruleId));
  const pairs = pairUp(found, messages);
  let isUnderComment = false;
  const findings = found.map((ruleFinding): Finding => {
    const message = pairs.get(ruleFinding);
    // A processor applies its own disable comments by dropping messages.
    if (ruleFinding.report) isUnderComment = !message || hiddenByOf(message) === "comment";
    const hiddenBy =
      !ruleFinding.report && isFullyFrozen(ruleFinding) ? "baseline" : isUnderComment ? "comment" : "finding";
    return { ...fieldsFromRuleFinding(file, ruleFinding), hiddenBy, ...(message && fieldsFromMessage(message)) };
  });
  const paired = new Set(pairs.values());
  const others = messages.filter((message) => !paired.has(message)).map((one) => fromMessageAlone(file, one));
  return [...findings, ...others].sort(byPosition);
}

const byPosition = (a: Pick<Message, "line" | "column">, b: Pick<Message, "line" | "column">): number =>
  a.line - b.line || a.column - b.column;

/**
 * Matches findings to ESLint's messages. A message has no id and a processor may change its line, so they are matched
 * by rule, text and order. If a processor rewrites the text, the message id is used instead.
 */
function pairUp(found: readonly RuleFinding[], messages: readonly Message[]): Map<RuleFinding, Message> {
  const pairs = new Map<RuleFinding, Message>();
  const byBlock = groupBy(found, ({ block }) => block);
  const reported = [...byBlock.values()].flatMap((own) => own.filter(({ report }) => report).sort(byPosition));
  const unpaired = new Set(messages.toSorted(byPosition));
  for (const part of ["message", "messageId"] as const) {
    const keyOf = (one: RuleFinding | Message): string => `${one.ruleId ?? ""}\0${one[part] ?? ""}`;
    const lastFirst = groupBy([...unpaired].reverse(), keyOf);
    for (const finding of reported) {
      const message = pairs.has(finding) ? undefined : lastFirst.get(keyOf(finding))?.pop();
      if (message && unpaired.delete(message)) pairs.set(finding, message);
    }
  }
  return pairs;
}

function hiddenByOf({ suppressions }: Message): Finding["hiddenBy"] {
  return suppressions && (suppressions.some(({ kind }) => kind === "directive") ? "comment" : "suppressions");
}

function fieldsFromMessage(
  message: Message,
): Pick<Finding, "message" | "line" | "column" | "severity" | "hiddenBy" | "fix" | "suggestions"> {
  const { line, column, fix, suggestions } = message;
  const severity = message.severity === 2 ? "error" : "warn";
  return { message: message.message, line, column, severity, hiddenBy: hiddenByOf(message), fix, suggestions };
}

/** A finding in a code block is placed at 1:1, because only the processor can map its position to the file. */
function fieldsFromRuleFinding(file: ProjectFile, found: RuleFinding): Omit<Finding, "hiddenBy"> {
  const { rule, ruleId, messageId, message, subjects, frozenSubjects, limits, imported, denied, report } = found;
  const { line, column } = found.block === undefined ? found : { line: 1, column: 1 };
  const severity = file.setup.rules.find(({ id }) => id === ruleId)?.isError === false ? "warn" : "error";
  return {
    file,
    rule,
    ruleId,
    messageId,
    message,
    line,
    column,
    severity,
    subjects,
    frozenSubjects,
    limits,
    imported,
    denied,
    report,
  };
}

/** For a message with no rule finding: ESLint's error on a misspelt keel rule, or a report by an older keel. */
function fromMessageAlone(file: ProjectFile, message: Message): Finding {
  const ruleId = message.ruleId ?? "";
  const rule = ruleId.slice(ruleId.lastIndexOf("/") + 1);
  return {
    file,
    rule,
    ruleId,
    messageId: message.messageId ?? "",
    subjects: [],
    frozenSubjects: [],
    ...fieldsFromMessage(message),
  };
}
