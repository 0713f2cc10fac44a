// Edits to the linted text that keep its quotes and line ends.
import type { Node } from "../../lib/ast/nodes.js";
import { characterAfter, columnOf, gapBefore } from "../../lib/origins/source.js";
import { escaped } from "../../lib/text/literals.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit } from "../runtime/problems.js";

export const replace = ({ range }: Pick<Node, "range">, text: string): Edit => ({ range, text });
export const insertAt = (offset: number, text: string): Edit => ({ range: [offset, offset], text });

export const lineEndOf = ({ text }: LintedFile): string => /\r?\n/.exec(text)?.[0] ?? "\n";

/** Replaces the contents of a string literal and keeps its quotes. */
export function replaceString({ text }: LintedFile, { range: [start, end] }: Node, value: string): Edit {
  return { range: [start + 1, end - 1], text: escaped(value, text.charAt(start)) };
}

/**
 * The statement's range without a trailing `;` on a later line. In code without semicolons, that `;` guards the next
 * line, although the parser makes it part of this statement.
 */
export function ownSpanOf({ text }: LintedFile, { range: [start, end] }: Node): Pick<Node, "range"> {
  const guard = /\s*\n\s*;$/.exec(text.slice(start, end))?.[0] ?? "";
  return { range: [start, end - guard.length] };
}

/** Removes a statement, and its whole line if nothing else is on that line. */
export function removeStatement(file: LintedFile, statement: Node): Edit {
  const { text, source } = file;
  const siblings: unknown = (statement.parent as { body?: unknown } | undefined)?.body;
  if (!Array.isArray(siblings) && statement.parent?.type !== "SwitchCase") return replace(statement, "{}");

  // Leave a semicolon if the statements before and after would otherwise parse as one.
  const span = ownSpanOf(file, statement);
  const before = text.charAt(gapBefore(source, span).codeEnd - 1);
  if (/^[^;{:]$/.test(before) && /^[([`+/<-]$/.test(characterAfter(source, span))) return replace(span, ";");

  const [start, end] = span.range;
  const indent = text.slice(start - columnOf(source, start), start);
  const rest = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(end))?.[0];
  const isAlone = indent.trim() === "" && rest !== undefined;
  return { range: isAlone ? [start - indent.length, end + rest.length] : [start, end], text: "" };
}
