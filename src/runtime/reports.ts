// A problem in the form that is sent to ESLint. A report contains no node, so it can be sent to another thread.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../lib/ast/nodes.js";
import { reasonsOf } from "../../lib/text/phrases.js";
import type { Context } from "./linted-file.js";
import type { AnyProblem } from "./problems.js";

export interface Report extends Pick<AnyProblem, "id" | "data" | "fix" | "suggest"> {
  /** The code to highlight. Undefined if the report is about the whole file. */
  mark?: { type: string; range: readonly [number, number] };
}

export function reportFor({ at, id, data, because = [], fix, suggest }: AnyProblem, ruleReason?: string): Report {
  const mark = at === "file" ? undefined : { type: at.type, range: markedRangeOf(at) };
  return { mark, id, data: { ...data, why: reasonsOf([...because, ruleReason]) }, fix, suggest };
}

/** An identifier's node includes its type annotation, which should not be highlighted. */
function markedRangeOf(node: Node): readonly [number, number] {
  const [start] = node.range;
  return node.type === "Identifier" && (node.typeAnnotation ?? node.optional)
    ? [start, start + node.name.length]
    : node.range;
}

export function sendToEslint(context: Context, { mark, id, data, fix, suggest }: Report): void {
  const { sourceCode } = context;
  const loc: TSESTree.SourceLocation = mark
    ? { start: sourceCode.getLocFromIndex(mark.range[0]), end: sourceCode.getLocFromIndex(mark.range[1]) }
    : { start: { line: 1, column: 0 }, end: { line: 1, column: sourceCode.lines[0]?.length ?? 0 } };
  context.report({
    node: mark,
    loc,
    messageId: id,
    data,
    fix: fix && (() => fix),
    suggest: suggest?.map((one) => ({ messageId: one.id, data: one.data, fix: () => one.edits })),
  } as TSESLint.ReportDescriptor<string>);
}
