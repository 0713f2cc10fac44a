// The imports in a syntax tree: ESLint's for the linted file, oxc's for any other.
import type { TSESTree } from "@typescript-eslint/types";
import { keyNameOf, literalTextOf, moduleNameOf, statementsOf, type Node } from "../ast/nodes.js";
import { importsInComments, mayImportInComments, type CommentImport } from "./comment-imports.js";
import { declaredImport, readClause, typeImport, type ImportClause } from "./import-records.js";
import { inlineImportsIn, type WrittenImport } from "./inline-imports.js";
import { EVERYTHING, type Binding, type ImportRecord } from "./summary.js";

/** A file's imports in source order. `name` is the file's name, which determines the language. */
export function importsIn(name: string, program: TSESTree.Program, text: string): WrittenImport[] {
  const declared = importsAmong(statementsOf(program), text);
  const others = inlineImportsIn(program, text);
  if (mayImportInComments(name, text)) others.push(...importsInComments(name, program, text).map(withNode));
  return others.length === 0 ? declared : [...declared, ...others].sort((a, b) => a.node.range[0] - b.node.range[0]);
}

/** Makes up a node for a specifier in a comment, because parsers create none. */
function withNode({ record, range }: CommentImport): WrittenImport {
  const source = { type: "Literal", value: record.specifier, range } as unknown as Node;
  return { record, node: source, source };
}

function importsAmong(statements: readonly Node[], text: string): WrittenImport[] {
  const found: WrittenImport[] = [];
  for (const statement of statements) {
    const written = importDeclaredBy(statement, text);
    if (written) found.push(written);
    else if (statement.type === "TSModuleDeclaration")
      found.push(...importsAmong(statement.body?.body ?? [], text).map(asTypes));
  }
  return found;
}

/** Nothing inside `declare module` is emitted. */
function asTypes({ record, node, source }: WrittenImport): WrittenImport {
  const names = record.bindings.map(({ imported }) => imported);
  return { record: typeImport(record.specifier, names), node, source };
}

function importDeclaredBy(node: Node, text: string): WrittenImport | undefined {
  switch (node.type) {
    case "ImportDeclaration":
      return new ImportStatement(node, text);
    case "ExportNamedDeclaration":
    case "ExportAllDeclaration": {
      if (!node.source) return node.declaration ? importDeclaredBy(node.declaration, text) : undefined;
      const hasTypeKeyword = node.exportKind === "type";
      const listsNames = node.type === "ExportNamedDeclaration";
      const bindings: Binding[] = listsNames
        ? node.specifiers.map(({ local, exportKind }) => ({
            imported: moduleNameOf(local),
            typeOnly: hasTypeKeyword || exportKind === "type",
          }))
        : [{ imported: EVERYTHING, typeOnly: hasTypeKeyword, isStar: node.exported ? undefined : true }];
      return writtenAt(node, node.source, { form: "export", bindings, hasTypeKeyword, listsNames });
    }
    case "TSImportEqualsDeclaration": {
      if (node.moduleReference.type !== "TSExternalModuleReference") return undefined;
      const hasTypeKeyword = node.importKind === "type";
      const bindings = [{ imported: EVERYTHING, local: node.id.name, typeOnly: hasTypeKeyword }];
      return writtenAt(node, node.moduleReference.expression, {
        form: "require",
        bindings,
        hasTypeKeyword,
        listsNames: true,
      });
    }
    default:
      return undefined;
  }
}

/** Builds `record` lazily, because rules need only the target of most imports. */
class ImportStatement implements WrittenImport {
  private cachedRecord: ImportRecord | undefined;

  constructor(
    readonly node: TSESTree.ImportDeclaration,
    private readonly text: string,
  ) {}

  get source(): TSESTree.StringLiteral {
    return this.node.source;
  }

  get record(): ImportRecord {
    const { node } = this;
    if (this.cachedRecord) return this.cachedRecord;
    const hasTypeKeyword = isTypeKind(node.importKind);
    const bindings = node.specifiers.map((specifier) => bindingOf(specifier, hasTypeKeyword));
    // `import {} from "x"` and `import "x"` have the same tree.
    const listsNames =
      bindings.length > 0 ||
      readClause(this.text.slice(node.range[0] + "import".length, node.source.range[0])).listsNames;
    return (this.cachedRecord = writtenAt(node, node.source, {
      form: "import",
      bindings,
      hasTypeKeyword,
      listsNames,
    }).record);
  }
}

export const writtenSpecifierOf = (written: Pick<WrittenImport, "record">): string =>
  written instanceof ImportStatement ? written.source.value : written.record.specifier;

function writtenAt(node: Node, source: TSESTree.StringLiteral, clause: Omit<ImportClause, "specifier">): WrittenImport {
  // Not every parser sets these properties.
  const { attributes, phase } = node as { attributes?: TSESTree.ImportAttribute[]; phase?: string | null };
  const typeAttribute = attributes?.length ? typeAmong(attributes) : undefined;
  const { form, bindings, hasTypeKeyword, listsNames } = clause;
  const record = declaredImport({
    specifier: source.value,
    form,
    bindings,
    hasTypeKeyword,
    listsNames,
    typeAttribute,
    phase,
  });
  return { record, node, source };
}

const typeAmong = (attributes: readonly TSESTree.ImportAttribute[]): string | undefined =>
  literalTextOf(attributes.find(({ key }) => keyNameOf({ key, computed: false }) === "type")?.value);

/** Flow also has `import typeof`. */
const isTypeKind = (kind: string | undefined): boolean => kind === "type" || kind === "typeof";

function bindingOf(specifier: TSESTree.ImportClause, isType: boolean): Binding {
  const local = specifier.local.name;
  if (specifier.type === "ImportSpecifier") {
    return { imported: moduleNameOf(specifier.imported), local, typeOnly: isType || isTypeKind(specifier.importKind) };
  }
  return { imported: specifier.type === "ImportDefaultSpecifier" ? "default" : EVERYTHING, local, typeOnly: isType };
}
