// Reads a file's exports from es-module-lexer's output, if the surrounding text makes them unambiguous.
import type { DirectExport, Export as LexedExport } from "es-module-lexer";
import { detached, matchAt } from "../base/strings.js";
import { EVERYTHING, type ExportRecord } from "./summary.js";

const NAME = String.raw`[\p{ID_Continue}$]+`;
const LONE_VARIABLE = new RegExp(String.raw`\s+(${NAME})\s*(?:;|$)`, "uy");
/** The start of a declaration, a literal, a member, a call or an arrow function. */
const NON_VARIABLE_START = new RegExp(
  String.raw`[\s(]*(?:[{["'\x60)]|(?:function|class|new|interface)[\s*({]|(?:async|abstract)[ \t]+(?:function|class)\b|${NAME}(?:[.(,:]|\)?\s*=>))`,
  "uy",
);

/** Undefined if the exports cannot be determined without a syntax tree. */
export function exportRecordsOf(
  text: string,
  exports: readonly LexedExport[],
  hasTypes: boolean,
): ExportRecord[] | undefined {
  const records: ExportRecord[] = [];
  for (const lexed of exports) {
    if (lexed.type === "reexport-all") continue;
    if (/["']/.test(text.charAt(lexed.start))) return undefined;
    const record =
      lexed.type === "direct"
        ? directExportOf(text, lexed)
        : {
            name: detached(lexed.name),
            typeOnly: lexed.typeOnly,
            from: { specifier: detached(lexed.from), name: detached(lexed.importName ?? EVERYTHING) },
          };
    if (!record) return undefined;
    records.push(record);
  }
  return exportsLoneNamespace(text, exports) || mayMissVariables(text, exports, hasTypes ? TYPED_TOKEN : TOKEN)
    ? undefined
    : records;
}

function directExportOf(text: string, lexed: DirectExport): ExportRecord | undefined {
  const [name, { typeOnly }] = [detached(lexed.name), lexed];
  const prefix = text.slice(lexed.exportStart, lexed.start);
  if (/^export\s*(?:type\s*)?\{/.test(prefix)) return { name, typeOnly, local: lexed.localName };
  // The lexer marks everything declared with `declare` as a type, including values.
  if (name !== "default")
    return { name, typeOnly: typeOnly && !/^export\s+declare\s+(?!type|interface|namespace|module)\w/.test(prefix) };

  // A default-exported variable may be a re-exported import, even in parentheses or with `as`, `satisfies` or `!`.
  const local = matchAt(LONE_VARIABLE, text, lexed.end)?.[1];
  return local !== undefined || matchAt(NON_VARIABLE_START, text, lexed.end)
    ? { name, typeOnly, local, isCopy: true }
    : undefined;
}

export function mayExportLocalType(text: string, records: readonly ExportRecord[]): boolean {
  const locals = new Set(records.flatMap(({ local, typeOnly }) => (typeOnly ? [] : (local ?? []))));
  if (locals.size === 0) return false;
  const declared = text.matchAll(/\b(?:type|interface|namespace)\s+(?=([\p{ID_Continue}$]+))/gu);
  return [...declared].some(([, name = ""]) => locals.has(name));
}

/** Whether a namespace is exported with no value of the same name. Only its body then shows if it is a value. */
function exportsLoneNamespace(text: string, exports: readonly LexedExport[]): boolean {
  const [namespaces, values] = [new Array<string>(), new Set<string>()];
  for (const lexed of text.includes("namespace") ? exports : []) {
    if (lexed.type !== "direct" || lexed.typeOnly) continue;
    const prefix = text.slice(lexed.exportStart, lexed.start);
    if (/\bnamespace\b/.test(prefix)) namespaces.push(lexed.name);
    else if (!prefix.includes("{")) values.add(lexed.name);
  }
  return namespaces.some((name) => !values.has(name));
}

const VARIABLE_STATEMENT = /export\s+(?:declare\s+)?(?:const|let|var)\b/y;
/**
 * Matches a one-line value, or a line ending in an opening bracket, an indented body and a line of closing brackets.
 * Nearly all code has one of these forms.
 */
const FORMATTED_VALUE = /(?:[^\n;,]*;|[^\n]*[([{]\r?\n(?:[ \t].*\r?\n|\r?\n)+[)\]}]+(?: as const)?;?\r?\n(?!\s*[,/]))/y;
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|[()[\]{},;]/g;
/** Also has the angle brackets of types. Unlike a comparison, `<` has no space after it, and `>` none before it. */
const TYPED_TOKEN = new RegExp(
  String.raw`${TOKEN.source}|<(?<=(?:[\w$]|[=:>,] ?|\n[ \t]*)<)(?![<= \t])|>(?<=(?:[^= \t]|\n[ \t]+)>)`,
  "g",
);
const NEXT_VARIABLE = new RegExp(String.raw`\s*(?:[{[/]|${NAME}\s*(?:[=:;/]|$))`, "muy");

/**
 * Whether the lexer may have missed `b` in `export const a = …, b`. It mistakes some line breaks inside a value, as
 * between `function ()` and `{`, for the end of the statement.
 */
function mayMissVariables(text: string, exports: readonly LexedExport[], tokens: RegExp): boolean {
  return exports.some(({ type, exportStart, end }, index) => {
    const nextStart = exports[index + 1]?.exportStart ?? text.length;
    if (type !== "direct" || nextStart === exportStart || !matchAt(VARIABLE_STATEMENT, text, exportStart)) return false;
    return (
      !matchAt(FORMATTED_VALUE, text, end) &&
      hasVariableAfter(text.slice(exportStart, nextStart), end - exportStart, tokens)
    );
  });
}

/**
 * Whether a comma outside all brackets, past `offset`, may start another variable of the statement. Also true if the
 * brackets do not pair up, as happens with a bracket in a regular expression.
 */
function hasVariableAfter(statement: string, offset: number, tokens: RegExp): boolean {
  const open: number[] = [];
  // A comma after `<` is part of a type if a `>` follows.
  let [angles, hasCommaInAngles] = [0, false];
  for (const { 0: token, index } of statement.matchAll(tokens)) {
    if ("([{".includes(token)) open.push("([{".indexOf(token));
    else if (")]}".includes(token) && open.pop() !== ")]}".indexOf(token)) return true;
    else if (open.length > 0) continue;
    else if (token === ";") return hasCommaInAngles;
    else if (token === "<") angles++;
    else if (token === ">" && angles > 0 && --angles === 0) hasCommaInAngles = false;
    else if (token === "," && index >= offset && matchAt(NEXT_VARIABLE, statement, index + 1)) {
      if (angles === 0) return true;
      hasCommaInAngles = true;
    }
  }
  return open.length > 0 || hasCommaInAngles;
}
