// The interface through which rules read a file's text and syntax. It needs no tokens or locations, so a fast parser
// can implement it.
import type * as ScopeManager from "@typescript-eslint/scope-manager";
import type { TSESTree } from "@typescript-eslint/types";
import type { Node } from "../ast/nodes.js";
import { countBelow } from "../base/sorted.js";
import { matchAt } from "../base/strings.js";

/** ESLint's `SourceCode` satisfies this interface. */
export interface Source {
  readonly text: string;
  readonly ast: TSESTree.Program;
  readonly scopeManager: { readonly scopes: readonly ScopeManager.Scope[] } | null;
  /**
   * True if the text equals the file on disk, so that data read from disk is valid for it. Such a source is parsed only
   * on demand.
   */
  readonly isSaved?: boolean;
  getAllComments(): readonly Comment[];
  getScope(node: Node): ScopeManager.Scope;
  getDeclaredVariables(node: Node): readonly ScopeManager.ScopeVariable[];
}

/** Thrown by a saved source that oxc cannot read as the user's parser would. */
export class NeedsUserParser extends Error {}

export type Comment = Pick<TSESTree.Comment, "type" | "value" | "range">;
type Span = Pick<Node, "range">;

export const textOf = ({ text }: Source, { range }: Span): string => text.slice(...range);

export const lineBreaksBetween = ({ text }: Source, start: number, end: number): number =>
  text.slice(start, end).split("\n").length - 1;

export const columnOf = ({ text }: Source, offset: number): number => offset - text.lastIndexOf("\n", offset - 1) - 1;

/** The index of the first comment that starts at `offset` or later. */
const firstCommentFrom = (comments: readonly Comment[], offset: number): number =>
  countBelow(comments, offset, ({ range }) => range[0]);

export function hasComment(source: Source, { range: [start, end] }: Span): boolean {
  const comments = source.getAllComments();
  return (comments[firstCommentFrom(comments, start)]?.range[0] ?? Infinity) < end;
}

/** The comments between a node and the code before it, and where that code ends. */
export function gapBefore(source: Source, { range: [start] }: Span): { comments: Comment[]; codeEnd: number } {
  const all = source.getAllComments();
  const last = firstCommentFrom(all, start);
  let [first, codeEnd] = [last, start];
  for (;;) {
    while (codeEnd > (all[first - 1]?.range[1] ?? 0) && /\s/.test(source.text.charAt(codeEnd - 1))) codeEnd--;
    const comment = all[first - 1];
    if (comment?.range[1] !== codeEnd) return { comments: all.slice(first, last), codeEnd };
    [first, codeEnd] = [first - 1, comment.range[0]];
  }
}

const SPACE_AND_COMMENTS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;

/** The first character of the code after a node. */
export function characterAfter({ text }: Source, { range: [, end] }: Span): string {
  return text.charAt(end + (matchAt(SPACE_AND_COMMENTS, text, end)?.[0].length ?? 0));
}
