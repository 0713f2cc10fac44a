// Reads project files from disk, and caches the results until the files change.
import { isDeepStrictEqual } from "node:util";
import type { TSESTree } from "@typescript-eslint/types";
import { derived } from "../disk/cells.js";
import { isComponent, isDeclaration } from "../disk/file-types.js";
import { sideOf } from "./directives.js";
import { fileFact, scriptIfMatching } from "./file-facts.js";
import { summarizeByLexer } from "./lexed-summary.js";
import { parse } from "./parsing.js";
import { scriptTextOf } from "./script-text.js";
import { EMPTY_SUMMARY, type ModuleSummary } from "./summary.js";
import { summarizeTree } from "./tree-summary.js";

export const IMPORT_STATEMENT = /^[ \t]*(?:import\s*|(?:import|export)\b[\w\s{},*$]*?\bfrom\s*)(["'])[^"'\n]+\1/gm;

export const SUMMARY = "summary";

export const summaryOf = fileFact(SUMMARY, (path, use): ModuleSummary => {
  const script = scriptTextOf(path, use);
  return "unread" in script ? { ...EMPTY_SUMMARY, unread: script.unread } : summarize(path, script.text);
});

export function summarize(path: string, script: string): ModuleSummary {
  const summary = summarizeByLexer(path, script) ?? summarizeByParser(path, script);
  const side = sideOf(script);
  // A component's compiler adds exports, and a declaration file also exports declarations without `export`.
  const exportsKnown = summary.exportsKnown && !isComponent(path) && !isDeclaration(path);
  return side === undefined && exportsKnown === summary.exportsKnown ? summary : { ...summary, side, exportsKnown };
}

export function summarizeByParser(path: string, text: string): ModuleSummary {
  const program = parse(path, text);
  if (typeof program !== "string") return summarizeTree(path, program, text);
  if (program === "too deep" && /\b(?:import|require|from)\b/.test(text)) {
    return { ...EMPTY_SUMMARY, unread: "is nested past keel's limit of 5,000 levels" };
  }
  // A file with a syntax error may be half-typed, so its complete import statements still count.
  const finished = text.match(IMPORT_STATEMENT)?.join(";\n") ?? "";
  return { ...(summarizeByLexer("imports.ts", finished) ?? EMPTY_SUMMARY), exportsKnown: false };
}

/** Caches the result of `read` for each file. Files that do not match `hint` are not parsed, and give `undefined`. */
export function treeReader<Fact>(
  hint: RegExp,
  read: (program: TSESTree.Program, text: string, path: string) => Fact,
): (path: string) => Fact | undefined {
  return derived((path): Fact | undefined => {
    const script = scriptIfMatching(path, hint);
    if (!script) return undefined;
    const program = parse(path, script.text);
    return typeof program === "string" ? undefined : read(program, script.text, path);
  }, isDeepStrictEqual);
}
