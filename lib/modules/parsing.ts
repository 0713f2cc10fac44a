// Syntax trees of files other than the linted one.
import { spawnSync } from "node:child_process";
import type { TSESTree } from "@typescript-eslint/types";
import type { ParseResult, ParserOptions } from "oxc-parser";
import { isComponent, isTypeScript } from "../disk/file-types.js";
import { oxc, oxcLocation } from "../base/libraries.js";

export type Parsed = TSESTree.Program | "broken" | "too deep";

/** A file is often read for several facts in a row. The trees are held weakly, so they cost no memory for long. */
const recent = new Map<string, { text: string; tree: WeakRef<TSESTree.Program> }>();
const MAX_RECENT_LENGTH = 2 ** 23;
let recentLength = 0;

export function parse(path: string, text: string): Parsed {
  const known = recent.get(path);
  const kept = known?.text === text ? known.tree.deref() : undefined;
  if (kept) return kept;
  const parsed = parseAnew(path, text);
  if ((recentLength += text.length) > MAX_RECENT_LENGTH) {
    recent.clear();
    recentLength = text.length;
  }
  if (typeof parsed !== "string") recent.set(path, { text, tree: new WeakRef(parsed) });
  return parsed;
}

function parseAnew(path: string, text: string): Parsed {
  const isPlain = isTypeScript(path) ? !path.endsWith("x") : isComponent(path);
  const parsed = parseAs(isPlain ? "ts" : "tsx", text);
  if (parsed !== "broken" || isTypeScript(path)) return parsed;
  // TypeScript's grammar reads nearly all JavaScript, and some Flow. This is for the rest.
  return parseAs(isPlain ? "tsx" : "jsx", text);
}

function parseAs(lang: ParserOptions["lang"], text: string): Parsed {
  const options: ParserOptions = { lang, range: true, preserveParens: false, sourceType: "unambiguous" };
  const result = mayNestDeeply(text) ? parseApart(text, options) : oxc().parseSync("file", text, options);
  if (!result) return "too deep";
  const program = result.program as unknown as TSESTree.Program;
  if (program.body.length === 0 && result.errors.length > 0) return "broken";
  program.comments = result.comments.map(({ start, end }) => ({ range: [start, end] }) as TSESTree.Comment);
  return program;
}

// oxc recurses natively, so a deep tree overflows its stack and takes the process with it.
// These bounds are far below the least nesting that does so, and nearly all real code is far below them.
const SAFE = { brackets: 300, operators: 2000, elses: 1000, length: 2 ** 20 };

function mayNestDeeply(text: string): boolean {
  if (text.length > SAFE.length) return true;
  let [brackets, operators, elses] = [0, 0, 0];
  for (const [token] of text.matchAll(/[()[\]{};+.?!<|&=*~-]|\n\r?\n|\belse\b/g)) {
    if ("([{".includes(token)) brackets++;
    else if (")]}".includes(token)) brackets = Math.max(0, brackets - 1);
    else if (token === "else") elses++;
    else operators = token === ";" || token.length > 1 ? 0 : operators + 1;
    if (brackets > SAFE.brackets || operators > SAFE.operators || elses > SAFE.elses) return true;
  }
  return false;
}

const PARSE_IN_WORKER = `
  const { workerData: { parser, text, options } } = require("node:worker_threads");
  const { program, comments, errors } = require(parser).parseSync("file", text, options);
  process.stdout.write(JSON.stringify({ program, comments, errors }, (_, value) => (typeof value === "bigint" ? null : value)));
`;
const START_WORKER = `
  const workerData = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  new (require("node:worker_threads").Worker)(workerData.script, { eval: true, workerData, resourceLimits: { stackSizeMb: 32 } });
`;

type ParsedApart = Pick<ParseResult, "program" | "comments" | "errors">;

/** Parses in a process of its own, on a larger stack. Undefined if that process dies. */
function parseApart(text: string, options: ParserOptions): ParsedApart | undefined {
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", START_WORKER], {
    input: JSON.stringify({ script: PARSE_IN_WORKER, parser: oxcLocation(), text, options }),
    // In an editor, the executable may be the editor's own.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: "" },
    encoding: "utf8",
    maxBuffer: 500 * 2 ** 20,
    windowsHide: true,
  });
  return status === 0 ? (JSON.parse(stdout) as ParsedApart) : undefined;
}
