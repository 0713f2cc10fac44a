// What one file imports and exports, whichever reader found it.

/** Stands for a name when the whole module is taken. */
export const EVERYTHING = "*";

export interface Binding {
  imported: string;
  /** The variable that holds it. A re-export has none. */
  local?: string;
  typeOnly: boolean;
  /** From `export *` with no `as`. */
  isStar?: true;
}

export interface ImportRecord {
  specifier: string;
  form: "import" | "export" | "require" | "dynamic" | "type";
  /** As it is written, it asks for nothing but types. */
  typeOnly: boolean;
  /** When the compiler drops it. One that lists names goes if none of them is a value in use. */
  erased: "always" | "if unused" | "never";
  /** Loaded on demand: `import()`, or `require()` inside a function. */
  lazy: boolean;
  /** The importer gets the file's text or address, or a worker that runs it, and not its exports. */
  wrappedAs?: "data" | "worker";
  /** Empty when the module is loaded for its effects alone. */
  bindings: Binding[];
}

export interface Export {
  typeOnly: boolean;
  /** Set on a re-export, and on an import that is exported again. */
  from?: { specifier: string; name: string };
  /** It holds the value that `from` had when this module ran, as `export default name` does. */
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
  /** From its `"use client"` or `"use server"`. */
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

/** Turns each export of an imported variable into a re-export, and merges a type and a value of one name. */
export function linkExports(imports: readonly ImportRecord[], records: readonly ExportRecord[]): Map<string, Export> {
  const imported = new Map<string | undefined, Export>();
  for (const { specifier, bindings, lazy, form } of records.some(({ local }) => local !== undefined) ? imports : []) {
    for (const { local, imported: name, typeOnly } of lazy ? [] : bindings) {
      if (local !== undefined) imported.set(local, { typeOnly, from: { specifier, name }, isCopy: form === "require" });
    }
  }
  // With a query, a bundler or Node gives another module than the file's own.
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
