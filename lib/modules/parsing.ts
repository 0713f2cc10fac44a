// Syntax trees of files other than the linted one.
import type { TSESTree } from "@typescript-eslint/types";
import type { ParseResult, ParserOptions } from "oxc-parser";
import { oxc, oxcLocation } from "../base/libraries.js";
import { once } from "../base/memo.js";
import { currentStore, liveStore, perEpoch } from "../disk/cells.js";
import { isComponent, isDeclaration, isTypeScript } from "../disk/file-types.js";
import { knownFactOf } from "./file-facts.js";
import { mayNestDeeply } from "./nesting.js";

export type Parsed = TSESTree.Program | "broken" | "too deep";

/** The last tree, as a file is often read several times in a row. Keeping more costs more in GC than reparsing. */
let latest: { path: string; text: string; tree: TSESTree.Program } | undefined;

export function parse(path: string, text: string): Parsed {
  const parsed = (latest?.path === path && latest.text === text ? latest.tree : undefined) ?? parseUncached(path, text);
  if (typeof parsed !== "string") latest = { path, text, tree: parsed };
  return parsed;
}

function parseUncached(path: string, text: string): Parsed {
  const isWithoutJsx = isTypeScript(path) ? !path.endsWith("x") : isComponent(path);
  const parsed = parseAs(isWithoutJsx ? "ts" : "tsx", text);
  if (parsed !== "broken" || isTypeScript(path)) return parsed;
  // TypeScript's grammar reads nearly all JavaScript, and some Flow. The rest gets a second try with another grammar.
  return parseAs(isWithoutJsx ? "tsx" : "jsx", text);
}

function parseAs(lang: ParserOptions["lang"], text: string): Parsed {
  const options: ParserOptions = { lang, range: true, preserveParens: false, sourceType: "unambiguous" };
  const result = mayNestDeeply(text) ? parseInChildProcess(text, options) : parseInProcess(text, options);
  if (!result) return "too deep";
  const program = result.program as unknown as TSESTree.Program;
  if (program.body.length === 0 && result.errors.length > 0) return "broken";
  program.comments = result.comments.map(
    ({ type, value, start, end }) => ({ type, value, range: [start, end] }) as unknown as TSESTree.Comment,
  );
  return program;
}

type Grammar = Pick<ParserOptions, "lang" | "sourceType" | "showSemanticErrors">;

/** The files in which a lazy parse found no syntax error, with the language that each was read in. */
const parsedCleanly = perEpoch(() => new Map<string, Grammar["lang"]>());

/** The name of the known fact that a saved file has no syntax error in `typeScriptGrammarOf` its path. */
export const IS_WELL_FORMED = "is well-formed";

/** The grammar in which TypeScript reads a file. */
export function typeScriptGrammarOf(path: string): Grammar {
  const lang = isDeclaration(path) ? "dts" : isTypeScript(path) && !path.endsWith("x") ? "ts" : "tsx";
  return { lang, sourceType: "unambiguous" };
}

/** Whether oxc finds no syntax error in the saved text of a file. */
export function isWellFormed(path: string, text: string, grammar: Grammar): boolean {
  if (parsedCleanly().get(path) === grammar.lang) return true;
  if (knownFactOf(IS_WELL_FORMED, path) === true && grammar.lang === typeScriptGrammarOf(path).lang) return true;
  if (mayNestDeeply(text)) return parseInChildProcess(text, grammar)?.errors.length === 0;
  if (!mayUseRawTransfer(text)) return parseInProcess(text, grammar).errors.length === 0;
  return withLazyTree(path, text, grammar, () => true) === true;
}

/** Whether no grammar that fits the file's name accepts it. */
export function hasSyntaxError(path: string, text: string): boolean {
  const languages = isDeclaration(path)
    ? (["dts"] as const)
    : path.endsWith("x")
      ? (["tsx", "jsx"] as const)
      : (["ts", "tsx", "jsx"] as const);
  return !languages.some((lang) => isWellFormed(path, text, { lang, sourceType: "unambiguous" }));
}

/**
 * Calls `read` with a tree whose nodes are built on access, and are valid only during the call. Undefined after a
 * syntax error, or if lazy parsing is not available.
 */
export function withLazyTree<Fact>(
  path: string,
  text: string,
  grammar: Grammar,
  read: (program: TSESTree.Program) => Fact,
): Fact | undefined {
  if (!mayUseRawTransfer(text) || mayNestDeeply(text)) return undefined;
  const result = oxc().parseSync("file", text, { ...grammar, experimentalLazy: true } as Grammar) as ParseResult & {
    dispose(): void;
  };
  try {
    if (result.errors.length > 0) return undefined;
    parsedCleanly().set(path, grammar.lang);
    return read(result.program as unknown as TSESTree.Program);
  } finally {
    result.dispose();
  }
}

function parseInProcess(text: string, options: ParserOptions): ParseResult {
  parsedLength += text.length;
  return oxc().parseSync("file", text, { ...options, rawTransfer: mayUseRawTransfer(text) });
}

/**
 * Raw transfer reads a tree directly from oxc's memory. It is three times as fast, but reserves too much address space
 * for an editor.
 */
const mayUseRawTransfer = (text: string): boolean =>
  parsedLength > RAW_TRANSFER_THRESHOLD &&
  currentStore() !== liveStore &&
  fitsRawTransfer(text) &&
  supportsRawTransfer();

/**
 * For each import statement, oxc reserves about 100 bytes for every name that the file imports. Past 2 GB it aborts
 * the process. Counting words and commas can only overestimate both numbers.
 */
function fitsRawTransfer(text: string): boolean {
  const statements = occurrencesOf("import", text);
  const fits = (commas: number): boolean => statements * (statements + commas) <= MAX_RESERVED_NAMES;
  return fits(text.length) || fits(occurrencesOf(",", text));
}

const MAX_RESERVED_NAMES = 4_000_000;

function occurrencesOf(word: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) count++;
  return count;
}

/** Loading the raw transfer code takes as long as parsing this many characters without it. */
const RAW_TRANSFER_THRESHOLD = 400_000;
let parsedLength = 0;

export function expectMuchParsing(): void {
  parsedLength = Infinity;
}

const supportsRawTransfer = once(() => {
  try {
    return oxc().parseSync("file", "", { rawTransfer: true }).errors.length === 0;
  } catch {
    // Some platforms and memory limits do not allow raw transfer.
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

type ChildParseResult = Pick<ParseResult, "program" | "comments" | "errors">;

/** Parses in a process of its own, on a larger stack. Undefined if that process dies. */
function parseInChildProcess(text: string, options: ParserOptions): ChildParseResult | undefined {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout } = spawnSync(process.execPath, ["--input-type=commonjs", "--eval", START_WORKER], {
    input: JSON.stringify({ script: PARSE_IN_WORKER, parser: oxcLocation(), text, options }),
    // In an editor, `process.execPath` may be Electron instead of Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: "" },
    encoding: "utf8",
    maxBuffer: 500 * 2 ** 20,
    windowsHide: true,
  });
  return status === 0 ? (JSON.parse(stdout) as ChildParseResult) : undefined;
}
