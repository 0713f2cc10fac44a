// Builds the record of one import, for the lexer and the parsers alike.
import { EVERYTHING, type Binding, type ImportRecord } from "./summary.js";

export interface ImportClause {
  specifier: string;
  form: ImportRecord["form"];
  bindings: Binding[];
  hasTypeKeyword: boolean;
  /** False for `import "x"` and `export * from "x"`, which no compiler drops. */
  listsNames: boolean;
  /** From `with { type: "text" }`. */
  typeAttribute?: string;
  /** From `import defer` or `import source`. */
  phase?: string | null;
}

const AS_DATA = /\?(?:.*&)?(?:raw|url)(?:[&=#]|$)|(?:^|!)(?:raw|url|file)-loader[?!]/;
const AS_WORKER = /\?(?:.*&)?(?:shared)?worker(?:[&=#]|$)|(?:^|!)[\w-]*worker[\w-]*-loader[?!]/;
/** What most imports look like. */
const PLAIN_NAMES = /^ \{\s*(?:[\w$]+(?:,\s*|\s*(?=\})))+\} from $/;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

export function declaredImport(declaration: ImportClause): ImportRecord {
  const { specifier, form, bindings, hasTypeKeyword, listsNames, typeAttribute, phase } = declaration;
  const isData = phase === "source" || typeAttribute === "text" || typeAttribute === "bytes";
  return {
    specifier,
    form,
    typeOnly: hasTypeKeyword || (bindings.length > 0 && bindings.every((binding) => binding.typeOnly)),
    erased: hasTypeKeyword ? "always" : listsNames ? "if unused" : "never",
    lazy: phase === "defer",
    wrappedAs: isData ? "data" : wrapperOf(specifier),
    bindings,
  };
}

export function calledImport(
  specifier: string,
  form: "require" | "dynamic",
  lazy: boolean,
  bindings: Binding[],
): ImportRecord {
  return { specifier, form, typeOnly: false, erased: "never", lazy, wrappedAs: wrapperOf(specifier), bindings };
}

/** The record of an import that is written in a type or a comment. */
export function typeImport(specifier: string, names: readonly string[]): ImportRecord {
  const bindings = names.map((imported) => ({ imported, typeOnly: true }));
  return { specifier, form: "type", typeOnly: true, erased: "always", lazy: false, bindings };
}

function wrapperOf(specifier: string): ImportRecord["wrappedAs"] {
  if (!specifier.includes("?") && !specifier.includes("!")) return undefined;
  return AS_WORKER.test(specifier) ? "worker" : AS_DATA.test(specifier) ? "data" : undefined;
}

/** Reads the text between `import` and the specifier. Flow's `typeof` counts as `type`. */
export function readClause(written: string): Pick<ImportClause, "bindings" | "hasTypeKeyword" | "listsNames"> {
  const names = PLAIN_NAMES.test(written) ? written.match(/[\w$]+(?=\s*[,}])/g) : null;
  if (names) {
    const bindings = names.map((name) => ({ imported: name, local: name, typeOnly: false }));
    return { bindings, hasTypeKeyword: false, listsNames: true };
  }
  const clause = written.replaceAll(COMMENTS, " ").replace(/from\s*$/, "");
  const keyword = /^\s*type(?:of)?(?:\s+(?=[^\s,])|(?=[{*]))/.exec(clause)?.[0] ?? "";
  const hasTypeKeyword = keyword !== "";
  const [outside = "", inside = ""] = clause.slice(keyword.length).split(/[{}]/);
  const bindings: Binding[] = [];
  for (const part of outside.split(",")) {
    const local = /[^\s*]+(?=\s*$)/.exec(part)?.[0];
    if (local !== undefined)
      bindings.push({ imported: part.includes("*") ? EVERYTHING : "default", local, typeOnly: hasTypeKeyword });
  }
  for (const part of inside.split(",")) {
    const words = part.trim().split(/\s+/);
    const isType = words.length % 2 === 0;
    const [imported = "", , local = imported] = isType ? words.slice(1) : words;
    if (imported !== "") bindings.push({ imported, local, typeOnly: hasTypeKeyword || isType });
  }
  return { bindings, hasTypeKeyword, listsNames: clause.trim() !== "" };
}

let lastSearch = { text: "", mayCall: false };

/** Whether the text may contain `import(`. The last result is cached, because several callers ask in a row. */
export function mayCallImport(text: string): boolean {
  if (lastSearch.text !== text) lastSearch = { text, mayCall: /import\s*[(/]/.test(text) };
  return lastSearch.mayCall;
}
