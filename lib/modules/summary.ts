// What one file imports and exports. The lexer and the parser produce the same types.
import { memoByObject } from "../base/memo.js";

/** Used in place of a name when the whole module is imported. */
export const EVERYTHING = "*";

export interface Binding {
  imported: string;
  /** The local variable's name. A re-export has none. */
  local?: string;
  typeOnly: boolean;
  /** From `export *` with no `as`. */
  isStar?: true;
}

export interface ImportRecord {
  specifier: string;
  form: "import" | "export" | "require" | "dynamic" | "type";
  /** The import is written as importing only types. */
  typeOnly: boolean;
  /** When the compiler drops the import. "if unused" means: if none of its names is used as a value. */
  erased: "always" | "if unused" | "never";
  /** Loaded on demand: `import()`, or `require()` inside a function. */
  lazy: boolean;
  /** An `import()` that is awaited at the top level, so the importer cannot finish loading before it. */
  isAwaitedOnLoad?: boolean;
  /** A call such as `jest.requireActual`. Only this very module escapes its mock, so no edit may redirect it. */
  bypassesMocks?: boolean;
  /** The importer gets the file's text or URL, or a worker that runs it, instead of its exports. */
  wrappedAs?: "data" | "worker";
  /** Empty when the module is loaded only for its side effects. */
  bindings: Binding[];
}

export interface Export {
  typeOnly: boolean;
  /** Set on a re-export, and on an import that is exported again. */
  from?: { specifier: string; name: string };
  /** The export is a copy of `from`'s value at load time, as with `export default name`, and not a live binding. */
  isCopy?: boolean;
}

export interface Star {
  specifier: string;
  typeOnly: boolean;
}

export interface ModuleSummary {
  imports: ImportRecord[];
  exports: ReadonlyMap<string, Export>;
  /** Each `export * from`. */
  stars: Star[];
  /** False for CommonJS, components and files that do not parse. */
  exportsKnown: boolean;
  /** From the file's `"use client"` or `"use server"` directive. */
  side?: Side;
  /** Why the file could not be read, as the end of a sentence about it. */
  unread?: string;
}

export type Side = "client" | "server";

export interface ExportRecord extends Export {
  name: string;
  /** The variable that is exported, which may be an import. */
  local?: string;
}

export const EMPTY_SUMMARY: ModuleSummary = { imports: [], exports: new Map(), stars: [], exportsKnown: false };

export const hasReexports = memoByObject(
  ({ stars, exports }: ModuleSummary): boolean => stars.length > 0 || [...exports.values()].some(({ from }) => from),
);

/** Turns each export of an imported variable into a re-export, and merges a type and a value of one name. */
export function linkExports(imports: readonly ImportRecord[], records: readonly ExportRecord[]): Map<string, Export> {
  const imported = new Map<string | undefined, Export>();
  for (const { specifier, bindings, lazy, form } of records.some(({ local }) => local !== undefined) ? imports : []) {
    for (const { local, imported: name, typeOnly } of lazy ? [] : bindings) {
      if (local !== undefined) imported.set(local, { typeOnly, from: { specifier, name }, isCopy: form === "require" });
    }
  }
  // With a query, a bundler or Node loads a different module from the file itself, so these are not re-exports.
  const wrapped = new Set(
    imports
      .filter(({ wrappedAs, specifier }) => wrappedAs ?? specifier.includes("?"))
      .map(({ specifier }) => specifier),
  );
  const exports = new Map<string, Export>();
  for (const record of records) {
    const source = imported.get(record.local);
    const typeOnly = record.typeOnly || source?.typeOnly === true;
    const from = record.from ?? source?.from;
    if (exports.get(record.name)?.typeOnly === false && typeOnly) continue;
    if (!from || wrapped.has(from.specifier)) exports.set(record.name, typeOnly ? OWN_TYPE : OWN_VALUE);
    else exports.set(record.name, { typeOnly, from, isCopy: record.isCopy === true || source?.isCopy === true });
  }
  return exports;
}

const OWN_TYPE: Export = { typeOnly: true };
const OWN_VALUE: Export = { typeOnly: false };

export const summaryToJson = (summary: ModuleSummary): string =>
  JSON.stringify({ ...summary, exports: [...summary.exports] });

export function summaryFromJson(json: string): ModuleSummary {
  const summary = JSON.parse(json) as Omit<ModuleSummary, "exports"> & { exports: [string, Export][] };
  return { ...summary, exports: new Map(summary.exports) };
}
