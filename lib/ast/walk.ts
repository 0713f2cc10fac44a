import { countBelow } from "../base/sorted.js";
import { withoutExport } from "./declarations.js";
import { isDecorated, type Node } from "./nodes.js";

type Visit = (node: Node, ancestors: readonly Node[]) => void;

const NOT_CHILDREN = new Set(["parent", "range", "loc", "tokens", "comments"]);
const NAME_CHARACTER = /[\w$]/;

/**
 * Visits, in source order, only the nodes whose text contains a match of `pattern` (a global regex). Searching the text
 * is far cheaper than walking the whole tree, and most files have no match at all.
 */
export function walkMatches(root: Node, text: string, pattern: RegExp, visit: Visit): void {
  if (text.search(pattern) < 0) return;
  walkOffsets(
    root,
    Array.from(text.matchAll(pattern), ({ index }) => index),
    visit,
  );
}

/** Like `walkMatches`, for words that differ from file to file. Compiling a regex takes longer than the search. */
export function walkWords(root: Node, text: string, words: Iterable<string>, visit: Visit): void {
  const offsets: number[] = [];
  for (const word of words) {
    const isName = NAME_CHARACTER.test(word);
    for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + word.length))
      if (!isName || !NAME_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  }
  if (offsets.length > 0)
    walkOffsets(
      root,
      offsets.sort((a, b) => a - b),
      visit,
    );
}

function walkOffsets(root: Node, sortedOffsets: readonly number[], visit: Visit): void {
  walk(root, visit, (node) => containsAny(node.range, sortedOffsets) || hasDecorators(node));
}

/** Visits `root` and the nodes under it that `enters` accepts. No depth of nesting overflows the stack. */
export function walk(root: Node, visit: Visit, enters: (node: Node) => boolean = () => true): void {
  const ancestors: Node[] = [];
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    while (ancestors.length > depth) ancestors.pop();
    visit(node, ancestors);
    ancestors.push(node);
    const children = childrenOf(node, enters);
    if (children.length > 1) children.sort(byLaterStart);
    for (const child of children) pending.push({ node: child, depth: depth + 1 });
  }
}

const byLaterStart = (a: Node, b: Node): number => b.range[0] - a.range[0];

function childrenOf(node: Node, enters: (node: Node) => boolean): Node[] {
  const children: Node[] = [];
  for (const key in node) {
    const value: unknown = NOT_CHILDREN.has(key) ? undefined : node[key as keyof Node];
    if (typeof value !== "object") continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode(item) && enters(item)) children.push(item);
    } else if (isNode(value) && enters(value)) {
      children.push(value);
    }
  }
  return children;
}

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value && "range" in value;
}

/** A decorator may lie outside the range of what it decorates. */
const hasDecorators = (node: Node): boolean => isDecorated(withoutExport(node));

function containsAny(range: readonly [number, number], sortedOffsets: readonly number[]): boolean {
  return (sortedOffsets[countBelow(sortedOffsets, range[0])] ?? Infinity) < range[1];
}
