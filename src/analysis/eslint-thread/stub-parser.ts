// A parser that parses nothing. It hands ESLint a file's comments and precomputed reports, so that ESLint only formats,
// filters and sorts the messages.
import type { Linter } from "eslint";
import { locatorFor } from "../../../lib/text/positions.js";
import type { Replayed } from "../../quick/quick-linter.js";
import type { Replay } from "../../runtime/define-rule.js";

/** `replayed` returns the reports and comments of the file being linted. */
export function stubParser(replayed: () => Replayed | undefined): Linter.Parser {
  function parseForESLint(text: string): object {
    const { reports = {}, comments = [] } = replayed() ?? {};
    const locate = locatorFor(comments.length > 0 ? text : "");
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
    return { ast, services: { keelReports: reports } satisfies Replay };
  }
  return { meta: { name: "keel/stub" }, parseForESLint } as Linter.Parser;
}
