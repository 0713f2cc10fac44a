// Hands ESLint a file's comments and the findings in it, so that it words, filters and sorts them with nothing to parse.
import type { Linter } from "eslint";
import type { Known } from "../../quick/stages.js";
import type { Replay } from "../../syntax/define-rule.js";

export class StandInParser {
  private readonly expected = new Map<string, Known>();

  readonly parser = {
    meta: { name: "keel/stand-in" },
    parseForESLint: (text: string, { filePath }: { filePath: string }) => {
      const { findings = {}, comments = [] } = this.expected.get(filePath) ?? {};
      this.expected.delete(filePath);
      const locate = locatorFor(text);
      const located = ({ range }: { range: readonly [number, number] }): object => ({
        range,
        loc: { start: locate(range[0]), end: locate(range[1]) },
      });
      const ast = {
        type: "Program",
        body: [],
        tokens: [],
        comments: comments.map((comment) => ({ ...comment, ...located(comment) })),
        ...located({ range: [0, 0] }),
      };
      return { ast, services: { keelFindings: findings } satisfies Replay };
    },
  } as Linter.Parser;

  expect(filePath: string, known: Known): void {
    this.expected.set(filePath, known);
  }
}

/** Offsets must be asked for in rising order, or be 0. */
function locatorFor(text: string): (offset: number) => { line: number; column: number } {
  const breaks = /\r\n|[\r\n\u2028\u2029]/g;
  let [line, lineStart, next] = [1, 0, breaks.exec(text)];
  return (offset) => {
    if (offset === 0) return { line: 1, column: 0 };
    for (; next && next.index < offset; next = breaks.exec(text)) [line, lineStart] = [line + 1, breaks.lastIndex];
    return { line, column: offset - lineStart };
  };
}
