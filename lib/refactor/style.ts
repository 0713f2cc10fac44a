// How a file is formatted, so that new code can match it.
import { statementsOf } from "../ast/nodes.js";
import type { SavedSource } from "../origins/saved-source.js";

export interface Style {
  lineEnd: string;
  quote: string;
  semicolon: string;
  indent: string;
  /** Inside the braces of an import. */
  padding: string;
  /** A longer import has one name on each line. */
  width: number;
  /** Whether a type is imported as `{ type A }` among values. */
  hasInlineTypes: boolean;
}

const USUAL_WIDTH = 80;

/** For a component, `text` is all of it and `source` has only the scripts. */
export function codeStyleOf(text: string, source: SavedSource): Style {
  const texts = statementsOf(source.ast)
    .filter((one) => "source" in one && one.source)
    .map(({ range }) => text.slice(...range));
  const [lists, code] = [texts.filter((one) => one.includes("{")), texts.length > 0 ? texts.join("\n") : source.text];
  const lengthOnOneLine = (one: string): number => one.replaceAll(/,?\s+(?=\})|\s+/g, " ").length;
  const fitted = lists.filter((one) => one.includes(",") && !one.includes("\n")).map(({ length }) => length);
  const wrapped = lists.filter((one) => one.includes("\n")).map(lengthOnOneLine);
  const longestLines = text
    .split("\n")
    .map(({ length }) => length)
    .sort((a, b) => b - a);
  const usual = (longestLines[Math.floor(longestLines.length / 50)] ?? 0) > USUAL_WIDTH + 5 ? 100 : USUAL_WIDTH;
  return {
    lineEnd: /\r?\n/.exec(text)?.[0] ?? "\n",
    quote: /["']/.exec(code)?.[0] ?? '"',
    semicolon: /;\s*$/m.test(code) || code.trim() === "" ? ";" : "",
    indent: /^(?:\t| {2,4})(?=[^\s*])/m.exec(lists.join("\n") + text)?.[0] ?? "  ",
    padding: lists.length > 0 && lists.every((one) => /\{\S/.test(one)) ? "" : " ",
    width: Math.max(...fitted, Math.min(usual, ...wrapped.map((length) => Math.max(USUAL_WIDTH, length - 1)))),
    hasInlineTypes: lists.some((one) => /[{,]\s*type\s/.test(one)),
  };
}
