// A rule's problem as plain data, and how that is told to ESLint.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../lib/ast/nodes.js";
import { reasonsOf } from "../../lib/text/phrases.js";
import type { Edit } from "./edits.js";
import type { Context, FileImport, LintedFile } from "./linted-file.js";

export type Data = Readonly<Record<string, string | undefined>>;

export interface Suggestion<Id extends string> {
  id: Id;
  data?: Data;
  edits: readonly Edit[];
}

export interface Problem<MessageId extends string, SuggestionId extends string = never> {
  /** A node, or the file as a whole, which is marked on its first line. */
  at: Node | "file";
  /**
   * What sets it apart from the rule's other problems in the file, wherever its line moves.
   * Baselines store it, so it may never change. With several, each must be frozen.
   */
  subject: string | readonly string[];
  id: MessageId;
  data: Data;
  /** Reasons from the settings or from a part of the options. The rule's own is added. */
  because?: readonly (string | undefined)[];
  fix?: readonly Edit[];
  suggest?: readonly Suggestion<SuggestionId>[];
  /** The next problem of the same code, which is reported only once this one is frozen. */
  hides?: () => Problem<MessageId, SuggestionId> | undefined;
}

/** A problem with an import marks its specifier, and is named by what that resolves to. */
export function about({ project }: LintedFile, { source, target, record }: FileImport): { at: Node; subject: string } {
  return { at: source, subject: project.nameOf(target) || record.specifier };
}

/** It holds no node, so it can be sent to another thread. */
export interface Finding extends Pick<Problem<string, string>, "id" | "data" | "fix" | "suggest"> {
  /** Left out for the file as a whole. */
  mark?: { type: string; range: readonly [number, number] };
}

export function findingOf(
  { at, id, data, because = [], fix, suggest }: Problem<string, string>,
  ruleReason: string | undefined,
  label: string,
): Finding {
  const mark = at === "file" ? undefined : { type: at.type, range: markedRangeOf(at) };
  return { mark, id, data: { ...data, why: reasonsOf([...because, ruleReason]) + label }, fix, suggest };
}

/** An identifier's node takes in its type annotation, which is not at fault. */
function markedRangeOf(node: Node): readonly [number, number] {
  const [start] = node.range;
  return node.type === "Identifier" && (node.typeAnnotation ?? node.optional)
    ? [start, start + node.name.length]
    : node.range;
}

export function report(context: Context, { mark, id, data, fix, suggest }: Finding): void {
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
