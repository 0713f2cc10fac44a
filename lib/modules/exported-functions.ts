// The functions that a file defines and exports by name.
import type { TSESTree } from "@typescript-eslint/types";
import { isFunction, moduleNameOf, statementsOf, unwrapped, type Node } from "../ast/nodes.js";

export interface ExportedFunction {
  name: string;
  /** Where the exported name is written. */
  node: Node;
}

export function exportedFunctionsIn(program: TSESTree.Program): ExportedFunction[] {
  const statements = statementsOf(program);
  const locals = new Set(statements.flatMap(functionsDeclaredBy).map(({ name }) => name));
  return statements.flatMap((statement) => {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
    const listed = statement.specifiers
      .filter(({ local }) => locals.has(moduleNameOf(local)))
      .map(({ exported }) => exported);
    return [...functionsDeclaredBy(statement), ...listed]
      .map((node) => ({ name: moduleNameOf(node), node }))
      .filter(({ name }) => name !== "default");
  });
}

function functionsDeclaredBy(statement: Node): TSESTree.Identifier[] {
  const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (declaration?.type === "FunctionDeclaration") return declaration.id ? [declaration.id] : [];
  if (declaration?.type !== "VariableDeclaration") return [];
  return declaration.declarations.flatMap(({ id, init }) =>
    id.type === "Identifier" && init && isFunction(unwrapped(init)) ? [id] : [],
  );
}
