// Imports in JSDoc comments and `/// <reference>` directives. They import only types.
import type { TSESTree } from "@typescript-eslint/types";
import { isTypeScript } from "../disk/file-types.js";
import { mayCallImport, readClause, typeImport } from "./import-records.js";
import { EVERYTHING, type ImportRecord } from "./summary.js";

export interface CommentImport {
  record: ImportRecord;
  /** The range of the specifier, including its quotes. */
  range: [number, number];
}

const REFERENCE = /^\/\/\/\s*<reference\s[^>]*?\bpath\s*=\s*("[^"]+"|'[^']+')/d;
const IMPORT_TAG = /(?<=^|\s)@import\b([^@"']*?\bfrom\s*)("[^"\n]+"|'[^'\n]+')/dg;
const IMPORT_TYPE = /\bimport\s*\(\s*("[^"\n]+"|'[^'\n]+')[^)]*\)(?:\s*\.\s*([\p{ID_Continue}$]+))?/dgu;
const TYPE_TAG =
  /(?<=^|\s)@(?:type|typedef|param|arg|argument|returns?|prop|property|template|satisfies|this|enum|extends|augments|implements|throws|exception|yields?)\s*(?:[\w$.]+[ \t]+(?=\{))?(?=[{[]|import\b|typeof\b)/g;
/** The stars that start a JSDoc comment's lines. */
const MARGIN = /^\/\*\*|(?<=\n[ \t]*)\*/g;

/** A cheap text search that rules out nearly every file. */
export const mayImportInComments = (name: string, text: string): boolean =>
  text.includes("<reference") ||
  (!isTypeScript(name) && (text.includes("@import") || (mayCallImport(text) && hasImportInJsDoc(text))));

const hasImportInJsDoc = (text: string): boolean =>
  text.match(/\/\*\*[^]*?(?:\*\/|$)/g)?.some((comment) => /import\s*\(/.test(comment)) === true;

/** `name` determines the language: the compiler ignores JSDoc types in a TypeScript file. */
export function importsInComments(name: string, program: TSESTree.Program, text: string): CommentImport[] {
  const codeStart = program.body[0]?.range[0] ?? Infinity;
  return (program.comments ?? []).flatMap(({ range: [start, end] }) => {
    const comment = text.slice(start, end);
    const isJsDoc = comment.startsWith("/**") && comment.includes("import") && !isTypeScript(name);
    const found = isJsDoc ? inJsDoc(comment) : start < codeStart ? inReference(comment) : [];
    return found.map(({ record, range }): CommentImport => ({ record, range: [start + range[0], start + range[1]] }));
  });
}

function inReference(comment: string): CommentImport[] {
  const range = REFERENCE.exec(comment)?.indices?.[1];
  if (!range) return [];
  const path = comment.slice(range[0] + 1, range[1] - 1);
  return [{ record: typeImport(/^(?:\.{0,2}[\\/]|[a-z]:)/i.test(path) ? path : `./${path}`, []), range }];
}

function inJsDoc(written: string): CommentImport[] {
  const comment = written.replaceAll(MARGIN, (stars) => " ".repeat(stars.length));
  const at = (range: [number, number] | undefined, names: readonly string[]): CommentImport[] =>
    range ? [{ record: typeImport(comment.slice(range[0] + 1, range[1] - 1), names), range }] : [];

  const tags = [...comment.matchAll(IMPORT_TAG)].flatMap(({ 1: clause = "", indices }) =>
    at(
      indices?.[2],
      readClause(clause).bindings.map(({ imported }) => imported),
    ),
  );
  const types = [...comment.matchAll(TYPE_TAG)].map((tag) => typeRangeAt(comment, tag.index + tag[0].length));
  const inTypes = [...comment.matchAll(IMPORT_TYPE)]
    .filter(({ index }) => types.some(([start, end]) => start <= index && index < end))
    .flatMap(({ 2: member = EVERYTHING, indices }) => at(indices?.[1], [member]));
  return [...tags, ...inTypes];
}

/** The range of a JSDoc type: up to its closing brace, or to the end of the line if it has no braces. */
function typeRangeAt(comment: string, start: number): [number, number] {
  let [end, depth] = [start, 0];
  for (; end < comment.length && (depth > 0 || comment[end] !== "\n"); end++) {
    if (comment[end] === "{") depth++;
    else if (comment[end] === "}" && --depth === 0) break;
  }
  return [start, end];
}
