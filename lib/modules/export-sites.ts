// Where a file writes each of its exports, and what kind of thing each one is.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy, withoutExport } from "../ast/declarations.js";
import { isClass, isFunction, moduleNameOf, statementsOf, unwrapped, type Node } from "../ast/nodes.js";
import { memoByObject } from "../base/memo.js";
import { commonJsMembersOf } from "./exported-values.js";

export type ExportKind = "function" | "class" | "variable" | "enum" | "interface" | "type" | "namespace" | "unknown";

export interface ExportSite {
  /** The exported name, or the statement if it has none. */
  node: Node;
  /** `unknown` for a re-export. */
  kind: ExportKind;
  declaredAs?: string;
}

const KINDS: Partial<Record<string, ExportKind>> = {
  TSDeclareFunction: "function",
  TSEnumDeclaration: "enum",
  TSInterfaceDeclaration: "interface",
  TSTypeAliasDeclaration: "type",
  TSModuleDeclaration: "namespace",
  ImportDeclaration: "unknown",
};

/** The key of the site of `export * from specifier`. No export can have such a name. */
export const starKeyOf = (specifier: string): string => `\0${specifier}`;

/** By exported name. A type and a value of one name count as the value. */
export const exportSitesIn = memoByObject((program: TSESTree.Program): ReadonlyMap<string, ExportSite> => {
  const statements = statementsOf(program);
  const kinds = new Map<string, ExportKind>();
  for (const declaration of statements.map(withoutExport)) {
    for (const { name } of identifiersDeclaredBy(declaration))
      if (/^(?:interface|type|namespace|)$/.test(kinds.get(name) ?? ""))
        kinds.set(name, kindDeclaredBy(declaration, name));
  }
  const ofVariable = (node: Node, name: string): ExportSite => ({
    node,
    kind: kinds.get(name) ?? "unknown",
    declaredAs: name,
  });
  const ofValue = (node: Node, written: Node): ExportSite => {
    const value = unwrapped(written);
    const id = value.type === "Identifier" ? value : identifiersDeclaredBy(value)[0];
    return id ? ofVariable(node, id.name) : { node, kind: kindOfValue(value) };
  };

  const sitesOf = (statement: Node): [string, ExportSite][] => {
    switch (statement.type) {
      case "ExportAllDeclaration": {
        const { exported, source } = statement;
        return [
          [
            exported ? moduleNameOf(exported) : starKeyOf(source.value),
            { node: exported ?? source, kind: "namespace" },
          ],
        ];
      }
      case "ExportDefaultDeclaration":
        return [["default", ofValue(identifiersDeclaredBy(statement)[0] ?? statement, statement.declaration)]];
      case "ExportNamedDeclaration":
        return [
          ...identifiersDeclaredBy(statement).map((id): [string, ExportSite] => [id.name, ofVariable(id, id.name)]),
          ...statement.specifiers.map(({ exported, local }): [string, ExportSite] => [
            moduleNameOf(exported),
            statement.source ? { node: exported, kind: "unknown" } : ofVariable(exported, moduleNameOf(local)),
          ]),
        ];
      default:
        return commonJsMembersOf(statement).map(([name, value]) => [name, ofValue(value, value)]);
    }
  };
  return new Map(statements.flatMap(sitesOf).reverse());
});

const kindOfValue = (node: Node): ExportKind => (isFunction(node) ? "function" : isClass(node) ? "class" : "variable");

function kindDeclaredBy(declaration: Node, name: string): ExportKind {
  if (declaration.type !== "VariableDeclaration") return KINDS[declaration.type] ?? kindOfValue(declaration);
  const init = declaration.declarations.find(({ id }) => id.type === "Identifier" && id.name === name)?.init;
  return init ? kindOfValue(unwrapped(init)) : "variable";
}
