// What one file imports and exports, whichever reader found it.

/** Stands for a name when the whole module is taken. */
export const EVERYTHING = "*";

export interface Binding {
  imported: string;
  /** The variable that holds it. A re-export has none. */
  local?: string;
  typeOnly: boolean;
}

export interface ImportRecord {
  specifier: string;
  form: "import" | "export" | "require" | "dynamic" | "type";
  typeOnly: boolean;
  /** `import { type A }`, which `verbatimModuleSyntax` keeps as `import {}`. */
  hasInlineTypesOnly?: boolean;
  /** Loaded on demand: `import()`, or `require()` inside a function. */
  lazy: boolean;
  /** Empty when the module is loaded for its effects alone. */
  bindings: Binding[];
}

export interface Export {
  typeOnly: boolean;
  /** Set on a re-export, and on an import that is exported again. */
  from?: { specifier: string; name: string };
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
  /** Why the file could not be read, as the end of a sentence about it. */
  unread?: string;
}

export interface ExportRecord extends Export {
  name: string;
  /** The variable that is exported, which may be an import. */
  local?: string;
}

export const NOTHING_KNOWN: ModuleSummary = { imports: [], exports: new Map(), stars: [], exportsKnown: false };

export function staticImport(
  specifier: string,
  form: ImportRecord["form"],
  bindings: Binding[],
  hasTypeKeyword: boolean,
): ImportRecord {
  const typeOnly = hasTypeKeyword || (bindings.length > 0 && bindings.every((binding) => binding.typeOnly));
  const hasInlineTypesOnly = typeOnly && !hasTypeKeyword && form !== "require";
  return { specifier, form, typeOnly, hasInlineTypesOnly, lazy: false, bindings };
}

/** Turns each export of an imported variable into a re-export, and merges a type and a value of one name. */
export function linkExports(imports: readonly ImportRecord[], records: readonly ExportRecord[]): Map<string, Export> {
  const imported = new Map<string | undefined, Export>();
  for (const { specifier, bindings, lazy } of records.some(({ local }) => local !== undefined) ? imports : []) {
    for (const { local, imported: name, typeOnly } of bindings) {
      if (local !== undefined && !lazy) imported.set(local, { typeOnly, from: { specifier, name } });
    }
  }
  const exports = new Map<string, Export>();
  for (const record of records) {
    const source = imported.get(record.local);
    const typeOnly = record.typeOnly || source?.typeOnly === true;
    const from = record.from ?? source?.from;
    if (exports.get(record.name)?.typeOnly === false && typeOnly) continue;
    exports.set(record.name, from ? { typeOnly, from } : typeOnly ? OWN_TYPE : OWN_VALUE);
  }
  return exports;
}

const OWN_TYPE: Export = { typeOnly: true };
const OWN_VALUE: Export = { typeOnly: false };
