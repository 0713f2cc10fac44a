// The facts about an importing file that, together with the import itself, decide what gets loaded.
import type { TSESTree } from "@typescript-eslint/types";
import { derived } from "../disk/cells.js";
import { isComponent, isTypeScript } from "../disk/file-types.js";
import { once } from "../base/memo.js";
import { hasTypedScript, namesInTemplateOf, scriptsIn } from "./components.js";
import { sideOf } from "./directives.js";
import { fileFact } from "./file-facts.js";
import { parse } from "./parsing.js";
import { summaryOf } from "./reading.js";
import { savedTextOf } from "./script-text.js";
import { EVERYTHING, type Side } from "./summary.js";
import { valueUsesIn, type ValueUses } from "./value-uses.js";

export interface ImportingFile {
  path: string;
  side: Side | undefined;
  /** Whether a compiler may drop its imports. */
  isTyped: boolean;
  /** If false, questions about its imports are answered without parsing any file, and may overestimate. */
  isExact: boolean;
  /** How the file uses its imports. Undefined if that is unknown, and every import then counts as used. */
  uses: () => ValueUses | undefined;
}

const unknown = (): undefined => undefined;

/** An importer that needs no syntax tree. It may overestimate what the file loads, but never underestimates. */
export function lexedImporter(path: string): ImportingFile {
  return { path, side: summaryOf(path).side, isTyped: isTypeScript(path), isExact: false, uses: unknown };
}

/** Turns any importer into one like `lexedImporter`'s, for a cheap first check. */
export const withoutParsing = ({ path, side, isTyped }: ImportingFile): ImportingFile => ({
  path,
  side,
  isTyped,
  isExact: false,
  uses: unknown,
});

/** An exact importer, which parses the file only when a result depends on it. */
export function parsedImporter(path: string): ImportingFile {
  const isTyped = isTypeScript(path) || (isComponent(path) && isTypedOnDisk(path));
  return { ...lexedImporter(path), isTyped, isExact: true, uses: () => usesOnDisk(path) };
}

/** An importer for possibly unsaved text. `name` determines the language, and differs from `path` in a code block. */
export function inMemoryImporter(path: string, name: string, program: TSESTree.Program, text: string): ImportingFile {
  return {
    path,
    side: sideOf(text),
    isTyped: isTypeScript(name) || (isComponent(name) && hasTypedScript(name, text)),
    isExact: true,
    uses: once(() => (isComponent(name) ? usesIn(name, text) : valueUsesIn(program, text))),
  };
}

const isTypedOnDisk = derived((path) => hasTypedScript(path, savedTextOf(path)));
export const VALUE_USES = "uses";
const usesOnDisk = fileFact(VALUE_USES, (path, use) => usesIn(path, savedTextOf(path, use)));

function usesIn(path: string, text: string): ValueUses | undefined {
  const script = isComponent(path) ? scriptsIn(path, text) : text;
  const program = parse(path, script);
  if (typeof program === "string") return undefined;
  const uses = valueUsesIn(program, script);
  for (const name of isComponent(path) ? namesInTemplateOf(text) : []) {
    if (script.includes(name)) uses.read.set(name, new Set([EVERYTHING]));
  }
  return uses;
}
