// Which names a piece of syntax declares, for trees that come without ESLint's scopes.
import type { TSESTree } from "@typescript-eslint/types";
import { isFunction, statementsOf, type Node } from "./nodes.js";

export function identifiersBoundBy(pattern: Node | null): TSESTree.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap((part) => identifiersBoundBy(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersBoundBy);
    case "AssignmentPattern":
      return identifiersBoundBy(pattern.left);
    case "RestElement":
      return identifiersBoundBy(pattern.argument);
    case "TSParameterProperty":
      return identifiersBoundBy(pattern.parameter);
    default:
      return [];
  }
}

export function identifiersDeclaredBy(statement: Node | null): TSESTree.Identifier[] {
  switch (statement?.type) {
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => identifiersBoundBy(id));
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return identifiersDeclaredBy(statement.declaration);
    case "TSModuleDeclaration": {
      let id: Node = statement.id;
      while (id.type === "TSQualifiedName") id = id.left;
      return identifiersBoundBy(id);
    }
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSDeclareFunction":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
      return identifiersBoundBy(statement.id);
    default:
      return [];
  }
}

/** The innermost statement or function among `ancestors` that gives `name` a value. */
export function declarationOf(name: string, ancestors: readonly Node[]): Node | undefined {
  const isNamed = (identifier: TSESTree.Identifier): boolean => identifier.name === name;
  for (const scope of ancestors.toReversed()) {
    if (isFunction(scope) && [scope.id, ...scope.params].flatMap(identifiersBoundBy).some(isNamed)) return scope;
    if (scope.type === "CatchClause" && identifiersBoundBy(scope.param).some(isNamed)) return scope;
    const statement = statementsIn(scope).find((one) => !isAmbient(one) && identifiersDeclaredBy(one).some(isNamed));
    if (statement) return statement;
  }
  return undefined;
}

export const isAmbient = (node: Node): boolean => "declare" in node && node.declare;

function statementsIn(scope: Node): Node[] {
  switch (scope.type) {
    case "Program":
      return statementsOf(scope);
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return scope.body;
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent);
    case "ForStatement":
      return scope.init ? [scope.init] : [];
    case "ForInStatement":
    case "ForOfStatement":
      return [scope.left];
    default:
      return [];
  }
}

/** The declaration inside `export …`, or else the statement itself. */
export function withoutExport(statement: Node): Node {
  return ("declaration" in statement ? statement.declaration : undefined) ?? statement;
}
