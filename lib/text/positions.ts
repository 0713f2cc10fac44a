// Lines and columns of offsets in a text, counted as ESLint counts them.
import { countBelow } from "../base/sorted.js";

export interface Position {
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
}

export function locatorFor(text: string): (offset: number) => Position {
  const lineStarts = [0];
  for (const { 0: lineBreak, index } of text.matchAll(/\r\n|[\r\n\u2028\u2029]/g))
    lineStarts.push(index + lineBreak.length);
  return (offset) => {
    const line = countBelow(lineStarts, offset + 1);
    return { line, column: offset - (lineStarts[line - 1] ?? 0) };
  };
}
