// A violation as an analysis knows it: what the rule found, and what ESLint and the suppressions made of that.
import type { ESLint, Linter } from "eslint";
import { groupBy } from "../../lib/base/memo.js";
import type { RuleFinding } from "../runtime/rule-run.js";
import type { ProjectFile } from "./files.js";

export interface Finding
  extends Omit<RuleFinding, "report" | "block">, Pick<Linter.LintMessage, "fix" | "suggestions"> {
  file: ProjectFile;
  severity: "error" | "warn";
  /** Why `check` does not show it. With "finding", another finding on the same code is shown in its place. */
  hiddenBy: "baseline" | "suppressions" | "comment" | "finding" | undefined;
}

type Message = Linter.LintMessage & Partial<Pick<Linter.SuppressedLintMessage, "suppressions">>;

const isFullyFrozen = ({ subjects, frozenSubjects }: RuleFinding): boolean => frozenSubjects.length === subjects.length;

/** `result` is what ESLint, and then the suppressions, made of the reports among `found`. */
export function findingsIn(
  file: ProjectFile,
  found: readonly RuleFinding[],
  result: ESLint.LintResult,
  prefixes: readonly string[],
): Finding[] {
  const messages = [...result.messages, ...result.suppressedMessages].filter(({ ruleId }) =>
    prefixes.some((prefix) => ruleId?.startsWith(prefix)),
  );
  const pairs = pairUp(found, messages);
  let isUnderComment = false;
  const findings = found.map((ruleFinding): Finding => {
    const message = pairs.get(ruleFinding);
    // A processor applies its own disable comments by dropping messages.
    if (ruleFinding.report) isUnderComment = !message || hidingOf(message) === "comment";
    const hiddenBy =
      !ruleFinding.report && isFullyFrozen(ruleFinding) ? "baseline" : isUnderComment ? "comment" : "finding";
    return { ...withoutMessage(file, ruleFinding), hiddenBy, ...(message && partsOf(message)) };
  });
  const paired = new Set(pairs.values());
  const others = messages.filter((message) => !paired.has(message)).map((one) => fromMessageAlone(file, one, prefixes));
  return [...findings, ...others].sort(byPosition);
}

const byPosition = (a: Pick<Message, "line" | "column">, b: Pick<Message, "line" | "column">): number =>
  a.line - b.line || a.column - b.column;

/**
 * ESLint gives a report no identity, and a processor moves it to another line. But it keeps its rule, its text and its
 * order among the reports with the same text. If a processor rewrites the text, the message id has to do.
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

function hidingOf({ suppressions }: Message): Finding["hiddenBy"] {
  return suppressions && (suppressions.some(({ kind }) => kind === "directive") ? "comment" : "suppressions");
}

function partsOf(
  message: Message,
): Pick<Finding, "message" | "line" | "column" | "severity" | "hiddenBy" | "fix" | "suggestions"> {
  const { line, column, fix, suggestions } = message;
  const severity = message.severity === 2 ? "error" : "warn";
  return { message: message.message, line, column, severity, hiddenBy: hidingOf(message), fix, suggestions };
}

/** Only a processor can tell where a line of its code block is in the file. */
function withoutMessage(file: ProjectFile, found: RuleFinding): Omit<Finding, "hiddenBy"> {
  const { rule, ruleId, messageId, message, subjects, frozenSubjects, imported, denied } = found;
  const { line, column } = found.block === undefined ? found : { line: 1, column: 1 };
  const severity = file.setup.rules.find(({ id }) => id === ruleId)?.isError === false ? "warn" : "error";
  return { file, rule, ruleId, messageId, message, line, column, severity, subjects, frozenSubjects, imported, denied };
}

/** ESLint's own complaint about a keel rule, such as a misspelt name, or a report by an older install of keel. */
function fromMessageAlone(file: ProjectFile, message: Message, prefixes: readonly string[]): Finding {
  const ruleId = message.ruleId ?? "";
  const rule = ruleId.slice(prefixes.find((prefix) => ruleId.startsWith(prefix))?.length);
  return {
    file,
    rule,
    ruleId,
    messageId: message.messageId ?? "",
    subjects: [],
    frozenSubjects: [],
    ...partsOf(message),
  };
}
