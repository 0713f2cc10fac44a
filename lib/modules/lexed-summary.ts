// The fast path: a summary from es-module-lexer, some twenty times quicker than a syntax tree.
import type { Export as LexedExport, StaticImport } from "es-module-lexer";
import { isTypeScript } from "../disk/file-types.js";
import { lexer } from "../libraries.js";
import { groupBy } from "../memo.js";
import {
  EVERYTHING,
  linkExports,
  staticImport,
  type Binding,
  type ExportRecord,
  type ImportRecord,
  type ModuleSummary,
} from "./summary.js";

/** What the lexer does not read, or reads wrongly. A match inside a comment only costs time. */
const NEEDS_A_TREE = /require\s*(?:\(\s*["'`/]|[</?])|createRequire|module\.exports|export\s*(?:=|@|import\b|as\s)/;
const JSX_START =
  /(?:return|default|yield|=>|&&|\|\||\*\/|[=(,?:[{])\s*<(?:>(?!["'`&\]])|[\p{L}_$][\p{L}\d_$.:-]*[\s/<>])/u;
const JSX_END = /<\/[\p{L}_>]|\/>/u;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

/** Undefined for a file that needs the full parser. */
export function summarizeByLexer(path: string, text: string): ModuleSummary | undefined {
  if (NEEDS_A_TREE.test(text) || mayHoldJsx(path, text)) return undefined;
  const [lexedImports, lexedExports, , hasModuleSyntax] = lex(text) ?? [];
  if (!lexedImports || !lexedExports || !hasModuleSyntax) return undefined;

  const reexports = groupBy(lexedExports, (lexed) => (lexed.type === "direct" ? -1 : lexed.importIndex));
  const imports: ImportRecord[] = [];
  for (const [index, lexed] of lexedImports.entries()) {
    // What is taken from an `import()`, and whether it is a type, shows only in a tree.
    if (lexed.type === "dynamic" && /^[\s(]*["'`/]/.test(text.slice(lexed.start, lexed.end))) return undefined;
    if (lexed.type === "dynamic" || lexed.type === "import-meta") continue;
    const isExport = text.startsWith("export", lexed.importStart);
    const bindings = isExport ? (reexports.get(index) ?? []).map(reexportedBinding) : importedBindings(text, lexed);
    if (!bindings) return undefined;
    imports.push(staticImport(detached(lexed.specifier), isExport ? "export" : "import", bindings, lexed.typeOnly));
  }

  const records = lexedExports.flatMap((lexed) => exportRecord(text, lexed) ?? []);
  if (isTypeScript(path) && mayExportLocalType(text, records)) return undefined;
  const stars = lexedExports.flatMap((lexed) =>
    lexed.type === "reexport-all" ? [{ specifier: detached(lexed.from), typeOnly: lexed.typeOnly }] : [],
  );
  return { imports, exports: linkExports(imports, records), stars, exportsKnown: true };
}

export const mayHoldJsx = (path: string, text: string): boolean =>
  !/\.[cm]?ts$/.test(path) && JSX_END.test(text) && JSX_START.test(text);

function lex(text: string): ReturnType<ReturnType<typeof lexer>["parse"]> | undefined {
  try {
    return lexer().parse(text);
  } catch {
    return undefined;
  }
}

/** V8 keeps a whole file's text alive for as long as a slice of it is. */
function detached(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

function reexportedBinding(lexed: LexedExport): Binding {
  const imported = lexed.type === "reexport" ? lexed.importName : null;
  return { imported: detached(imported ?? EVERYTHING), typeOnly: lexed.typeOnly };
}

/** The lexer skips the clause between `import` and `from`. */
function importedBindings(text: string, { importStart, start, typeOnly, phase }: StaticImport): Binding[] | undefined {
  const written = detached(text.slice(importStart + "import".length, start - 1));
  if (phase !== null || /["'\\]/.test(written)) return undefined;
  const clause = written.replaceAll(COMMENTS, " ").replace(/from\s*$/, "");
  const [outside = "", inside = ""] = (typeOnly ? clause.replace(/^\s*type/, "") : clause).split(/[{}]/);
  const bindings: Binding[] = [];
  for (const part of outside.split(",")) {
    const local = /[^\s*]+(?=\s*$)/.exec(part)?.[0];
    if (local !== undefined) bindings.push({ imported: part.includes("*") ? EVERYTHING : "default", local, typeOnly });
  }
  for (const part of inside.split(",")) {
    const words = part.trim().split(/\s+/);
    const isType = words.length % 2 === 0;
    const [imported = "", , local = imported] = isType ? words.slice(1) : words;
    if (imported !== "") bindings.push({ imported, local, typeOnly: typeOnly || isType });
  }
  return bindings;
}

function exportRecord(text: string, lexed: LexedExport): ExportRecord | undefined {
  if (lexed.type === "reexport-all") return undefined;
  const name = detached(lexed.name);
  if (lexed.type === "reexport") {
    const from = { specifier: detached(lexed.from), name: detached(lexed.importName ?? EVERYTHING) };
    return { name, typeOnly: lexed.typeOnly, from };
  }
  const lead = text.slice(lexed.exportStart, lexed.start);
  if (lead.includes("{")) {
    // Names in `export const { a } = b` are declared on the spot.
    return {
      name,
      typeOnly: lexed.typeOnly,
      local: /^export\s*(?:type\s*)?\{/.test(lead) ? lexed.localName : undefined,
    };
  }
  if (name === "default") return { name, typeOnly: lexed.typeOnly, local: defaultVariableAt(text, lexed.end) };
  return { name, typeOnly: lexed.typeOnly && !/\sdeclare\s+(?!type|interface|namespace|module)\w/.test(lead) };
}

function defaultVariableAt(text: string, offset: number): string | undefined {
  const variable = /\s+([\p{ID_Continue}$]+)[ \t]*(?:;|(?:\/\/.*)?$(?!\s*(?:[.(?[`*+|&,-]|as\s|satisfies\s)))/muy;
  variable.lastIndex = offset;
  return variable.exec(text)?.[1];
}

function mayExportLocalType(text: string, records: readonly ExportRecord[]): boolean {
  const locals = new Set(records.flatMap(({ local, typeOnly }) => (typeOnly ? [] : (local ?? []))));
  if (locals.size === 0) return false;
  const declared = text.matchAll(/\b(?:type|interface|namespace)\s+([\p{ID_Continue}$]+)/gu);
  return [...declared].some(([, name = ""]) => locals.has(name));
}
