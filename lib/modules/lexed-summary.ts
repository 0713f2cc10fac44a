// The fast path: a summary from es-module-lexer, some twenty times quicker than a syntax tree.
import type { DynamicImport, Export as LexedExport, StaticImport } from "es-module-lexer";
import { lexer } from "../base/libraries.js";
import { groupBy, once } from "../base/memo.js";
import { detached } from "../base/strings.js";
import { isTypeScript } from "../disk/file-types.js";
import { mayImportInComments } from "./comment-imports.js";
import { calledImport, declaredImport, mayCallImport, readClause } from "./import-records.js";
import { exportRecordsOf, mayExportLocalType } from "./lexed-exports.js";
import { mayCallRareLoader } from "./loaders.js";
import { outlineOf } from "./outline.js";
import { EVERYTHING, linkExports, type Binding, type ImportRecord, type ModuleSummary } from "./summary.js";

const REQUIRES = /require\s*(?:\(\s*["'`/]|[</?])|createRequire/;
const UNSUPPORTED_EXPORT =
  /xport(?:s(?<=module\.exports)|\s*(?:=|@|\/[*/]|import\b|as\s|module\s|(?:let|var)\s[^=;]*!))/;
const JSX_START =
  /(?:return|default|yield|=>|&&|\|\||\*\/|\/\/.{0,200}$|[=(,?:[{])\s*<(?:>(?!["'`&\]])|[\p{L}_$][\p{L}\d_$.:-]*[\s/<>])/mu;
const JSX_END = /<\/[\p{L}_$>]|\/>/u;
const NAMED_IMPORT_CALL = /import\s*(?:\(\s*["'`/]|\/[*/])/g;
const COMMENTS_IN_BRACES = /^[^/{]*\{(?:[^}/]|\/\/.*(?=[\r\n])|\/\*(?:[^*]|\*(?!\/))*\*\/)*\}[^/]*$/;
const AMBIENT_MODULE = /\bmodule\s*["']/;
const NESTED_IMPORT = /(?:\n[ \t]+|[{;][ \t]*|\{\s+)(?:import[\s{*"']|export\s*(?:type\s*)?[{*])/;

/** Undefined for a file that needs the full parser. */
export function summarizeByLexer(path: string, source: string): ModuleSummary | undefined {
  if (needsTree(source) || mayHideImports(path, source)) return undefined;
  const text = !mayContainJsx(path, source) ? source : mayCallImport(source) ? undefined : outlineOf(path, source);
  if (text === undefined) return undefined;
  const [lexedImports, lexedExports, , hasModuleSyntax] = lex(text) ?? [];
  if (!lexedImports || !lexedExports || !hasModuleSyntax) return undefined;

  const reexports = groupBy(lexedExports, (lexed) => (lexed.type === "direct" ? -1 : lexed.importIndex));
  const imports: ImportRecord[] = [];
  for (const [index, lexed] of lexedImports.entries()) {
    if (lexed.type === "import-meta") continue;
    if (lexed.type === "dynamic" && !/^[\s(]*["'`/]/.test(text.slice(lexed.start, lexed.end))) continue;
    const record =
      lexed.type === "dynamic" ? returnedImport(path, text, lexed) : recordOf(text, lexed, reexports.get(index) ?? []);
    if (!record) return undefined;
    imports.push(record);
  }
  // The lexer skips type declarations, including any `import("x")` in them.
  const calls = imports.filter(({ form }) => form === "dynamic").length;
  if (mayCallImport(source) && (source.match(NAMED_IMPORT_CALL)?.length ?? 0) > calls) return undefined;

  const records = exportRecordsOf(text, lexedExports, isTypeScript(path));
  if (!records || (isTypeScript(path) && mayExportLocalType(source, records))) return undefined;
  const stars = lexedExports.flatMap((lexed) =>
    lexed.type === "reexport-all" ? [{ specifier: detached(lexed.from), typeOnly: lexed.typeOnly }] : [],
  );
  // `slice` drops the array's spare capacity, which adds up to megabytes in a large project.
  return { imports: imports.slice(), exports: linkExports(imports, records), stars, exportsKnown: true };
}

/** Whether the text has syntax that the lexer skips or misreads. A match inside a comment only costs time. */
const needsTree = (text: string): boolean =>
  (text.includes("quire") && REQUIRES.test(text)) || mayCallRareLoader(text) || UNSUPPORTED_EXPORT.test(text);

export const mayContainJsx = (path: string, text: string): boolean =>
  !/\.[cm]?ts$/.test(path) && JSX_END.test(text) && JSX_START.test(text);

/** Whether there may be imports in comments or in `declare module`, which the lexer does not read. */
function mayHideImports(path: string, text: string): boolean {
  if (mayImportInComments(path, text)) return true;
  const start = isTypeScript(path) && text.includes("declare module") ? text.search(AMBIENT_MODULE) : -1;
  return start >= 0 && NESTED_IMPORT.test(text.slice(start));
}

type Lexed = ReturnType<ReturnType<typeof lexer>["parse"]>;

/** Under a limit on address space, WebAssembly fails to start, and every attempt costs several garbage collections. */
const isLexerUsable = once(() => tryLexing("") !== undefined);

const lex = (text: string): Lexed | undefined => (isLexerUsable() ? tryLexing(text) : undefined);

function tryLexing(text: string): Lexed | undefined {
  try {
    return lexer().parse(text);
  } catch {
    return undefined;
  }
}

function reexportedBinding(lexed: LexedExport): Binding {
  if (lexed.type !== "reexport") return { imported: EVERYTHING, typeOnly: lexed.typeOnly, isStar: true };
  return { imported: detached(lexed.importName ?? EVERYTHING), typeOnly: lexed.typeOnly };
}

/** Reads the clause between `import` and `from` from the text, because the lexer skips it. */
function recordOf(text: string, lexed: StaticImport, reexports: readonly LexedExport[]): ImportRecord | undefined {
  const { importStart, start, typeOnly, phase, attributes } = lexed;
  const [specifier, written] = [detached(lexed.specifier), text.slice(importStart + "import".length, start - 1)];
  const typeAttribute = attributes?.find(([key]) => key === "type")?.[1];
  // Outside braces, the lexer may take a string in a comment for the specifier.
  if (written.includes("/") && !COMMENTS_IN_BRACES.test(written)) return undefined;
  if (text.startsWith("export", importStart)) {
    const [bindings, listsNames] = [reexports.map(reexportedBinding), !/^[^{]*\*/.test(written)];
    return declaredImport({ specifier, form: "export", bindings, hasTypeKeyword: typeOnly, listsNames, typeAttribute });
  }
  if (phase !== null || /["'\\]/.test(written)) return undefined;
  return declaredImport({ specifier, form: "import", typeAttribute, ...readClause(detached(written)) });
}

/**
 * The record of an `import()` right after `return` or `=>`, or else undefined. Only a tree shows which names are taken
 * from any other `import()`, and whether one after `=>` in TypeScript is a type.
 */
function returnedImport(
  path: string,
  text: string,
  { importStart, start, end }: DynamicImport,
): ImportRecord | undefined {
  const prefix = /(?:[\s;{)]return|=>)[ \t]*$/.exec(text.slice(Math.max(0, importStart - 12), importStart))?.[0];
  const specifier = /^(["'])([^"'\\]*)\1$/.exec(text.slice(start, end))?.[2];
  const mayBeType = prefix?.startsWith("=>") === true && !/\.[cm]?jsx?$/.test(path);
  if (prefix === undefined || specifier === undefined || mayBeType || !text.startsWith("import(", importStart))
    return undefined;
  return calledImport(detached(specifier), "dynamic", true, [{ imported: EVERYTHING, typeOnly: false }]);
}
