// The summary of a file, from its syntax tree.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy, isTypeDeclaration, withoutExport } from "../ast/declarations.js";
import { moduleNameOf, statementsOf, unwrapped, type Node } from "../ast/nodes.js";
import { commonJsExportOf, commonJsMembersOf } from "./exported-values.js";
import type { WrittenImport } from "./inline-imports.js";
import { EVERYTHING, linkExports, type ExportRecord, type ModuleSummary, type Star } from "./summary.js";
import { importsIn } from "./tree-imports.js";

export function summarizeTree(path: string, program: TSESTree.Program, text: string): ModuleSummary {
  const written = importsIn(path, program, text);
  const statements = statementsOf(program);
  const typeNames = namesOfTypesIn(statements);
  const records = statements.flatMap((statement) => exportsOf(statement, written));
  for (const record of records) record.typeOnly ||= typeNames.has(record.local ?? "");

  const imports = written.map(({ record }) => record);
  return {
    imports,
    exports: linkExports(imports, records),
    stars: statements.flatMap((statement) => starsOf(statement, written)),
    exportsKnown:
      statements.some(({ type }) => /^(?:Import|Export)/.test(type)) &&
      !statements.some((statement) => commonJsExportOf(statement)),
  };
}

function exportsOf(statement: Node, written: readonly WrittenImport[]): ExportRecord[] {
  switch (statement.type) {
    case "ExportAllDeclaration": {
      const from = { specifier: statement.source.value, name: EVERYTHING };
      const typeOnly = statement.exportKind === "type";
      return statement.exported ? [{ name: moduleNameOf(statement.exported), typeOnly, from }] : [];
    }
    case "ExportDefaultDeclaration": {
      const { declaration } = statement;
      const value = unwrapped(declaration);
      const local = value.type === "Identifier" ? value.name : undefined;
      return [{ name: "default", typeOnly: isTypeDeclaration(declaration), local, isCopy: true }];
    }
    case "ExportNamedDeclaration": {
      const { declaration, source } = statement;
      if (declaration) {
        const typeOnly = isTypeDeclaration(declaration);
        const isImport = declaration.type === "TSImportEqualsDeclaration";
        return identifiersDeclaredBy(declaration).map(({ name }) => ({
          name,
          typeOnly,
          local: isImport ? name : undefined,
        }));
      }
      return statement.specifiers.map(({ exported, local, exportKind }) => ({
        name: moduleNameOf(exported),
        typeOnly: statement.exportKind === "type" || exportKind === "type",
        ...(source ? { from: { specifier: source.value, name: moduleNameOf(local) } } : { local: moduleNameOf(local) }),
      }));
    }
    default:
      return commonJsMembersOf(statement).map(([name, value]) => commonJsRecord(name, value, written));
  }
}

function starsOf(statement: Node, written: readonly WrittenImport[]): Star[] {
  if (statement.type === "ExportAllDeclaration") {
    return statement.exported ? [] : [{ specifier: statement.source.value, typeOnly: statement.exportKind === "type" }];
  }
  const { name, value } = commonJsExportOf(statement) ?? {};
  const spreads =
    value?.type === "ObjectExpression" ? value.properties.filter((part) => part.type === "SpreadElement") : [];
  const reexportedModules = name === EVERYTHING ? [value, ...spreads.map(({ argument }) => argument)] : [];
  return written
    .filter(({ node }) => reexportedModules.includes(node))
    .map(({ record }) => ({ specifier: record.specifier, typeOnly: false }));
}

function commonJsRecord(name: string, value: Node, written: readonly WrittenImport[]): ExportRecord {
  const call = value.type === "MemberExpression" ? value.object : value;
  const required = written.find(({ node }) => node === call)?.record;
  const from = required && { specifier: required.specifier, name: required.bindings[0]?.imported ?? EVERYTHING };
  return { name, typeOnly: false, from, isCopy: true, local: value.type === "Identifier" ? value.name : undefined };
}

/** The top-level names that are declared as a type and not also as a value. */
function namesOfTypesIn(statements: readonly Node[]): Set<string> {
  const [types, values] = [new Set<string>(), new Set<string>()];
  for (const statement of statements) {
    const declaration = withoutExport(statement);
    for (const { name } of identifiersDeclaredBy(declaration))
      (isTypeDeclaration(declaration) ? types : values).add(name);
  }
  for (const name of values) types.delete(name);
  return types;
}
