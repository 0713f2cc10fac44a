// Syntax trees of files other than the linted one.
import { spawnSync } from "node:child_process";
import type { TSESTree } from "@typescript-eslint/types";
import type { ParseResult, ParserOptions } from "oxc-parser";
import { once } from "../base/memo.js";
import { isDiskHeldStill } from "../disk/cells.js";
import { isComponent, isTypeScript } from "../disk/file-types.js";
import { oxc, oxcLocation } from "../base/libraries.js";
import { mayNestDeeply } from "./nesting.js";

export type Parsed = TSESTree.Program | "broken" | "too deep";

/** A file is often read for several facts in a row. Keeping more trees costs more in collection than parsing again. */
let latest: { path: string; text: string; tree: TSESTree.Program } | undefined;

export function parse(path: string, text: string): Parsed {
  const parsed = (latest?.path === path && latest.text === text ? latest.tree : undefined) ?? parseAnew(path, text);
  if (typeof parsed !== "string") latest = { path, text, tree: parsed };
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
  const result = mayNestDeeply(text) ? parseApart(text, options) : parseHere(text, options);
  if (!result) return "too deep";
  const program = result.program as unknown as TSESTree.Program;
  if (program.body.length === 0 && result.errors.length > 0) return "broken";
  program.comments = result.comments.map(
    ({ type, value, start, end }) => ({ type, value, range: [start, end] }) as unknown as TSESTree.Comment,
  );
  return program;
}

type Grammar = Pick<ParserOptions, "lang" | "sourceType" | "showSemanticErrors">;

/** By the language that each was read in. The disk stands still wherever there are glances. */
const faultless = new Map<string, Grammar["lang"]>();

/** Whether oxc finds no fault in the text. */
export function isWellFormed(path: string, text: string, grammar: Grammar): boolean {
  const glanced = faultless.get(path) === grammar.lang || glanceAt(path, text, grammar, () => true);
  if (glanced === true || (mayShareMemory() && !mayNestDeeply(text))) return glanced === true;
  return (
    (mayNestDeeply(text) ? parseApart(text, grammar) : oxc().parseSync("file", text, grammar))?.errors.length === 0
  );
}

/** `look` gets a tree whose nodes are made as they are touched, and hold only while it runs. None if there is a fault. */
export function glanceAt<Fact>(
  path: string,
  text: string,
  grammar: Grammar,
  look: (program: TSESTree.Program) => Fact,
): Fact | undefined {
  if (!mayShareMemory() || mayNestDeeply(text)) return undefined;
  const result = oxc().parseSync("file", text, { ...grammar, experimentalLazy: true } as Grammar) as ParseResult & {
    dispose(): void;
  };
  try {
    if (result.errors.length > 0) return undefined;
    faultless.set(path, grammar.lang);
    return look(result.program as unknown as TSESTree.Program);
  } finally {
    result.dispose();
  }
}

function parseHere(text: string, options: ParserOptions): ParseResult {
  parsedLength += text.length;
  return oxc().parseSync("file", text, { ...options, rawTransfer: mayShareMemory() });
}

/** Reading a tree straight from oxc's memory is three times as quick, but reserves more addresses than an editor should. */
const mayShareMemory = (): boolean => parsedLength > LENGTH_THAT_PAYS && isDiskHeldStill() && canShareMemory();

/** The code that reads such a tree takes as long to load as this much text takes to parse without it. */
const LENGTH_THAT_PAYS = 400_000;
let parsedLength = 0;

export function expectMuchParsing(): void {
  parsedLength = Infinity;
}

const canShareMemory = once(() => {
  try {
    return oxc().parseSync("file", "", { rawTransfer: true }).errors.length === 0;
  } catch {
    // Not every platform allows it, nor every limit on memory.
    return false;
  }
});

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
