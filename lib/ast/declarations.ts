// Which names a piece of syntax declares, for trees that come without ESLint's scopes.
import type { TSESTree } from "@typescript-eslint/types";
import { memoByObject } from "../base/memo.js";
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

/**
 * The innermost statement, function or class among `ancestors` that declares `name` as a value. `use` is the node below
 * them.
 */
export function declarationOf(name: string, ancestors: readonly Node[], use?: Node): Node | undefined {
  let isInDecorator = false;
  for (let depth = ancestors.length - 1, scope = ancestors[depth]; scope; scope = ancestors[--depth]) {
    const inner = ancestors[depth + 1] ?? use;
    const declaration = SCOPE.test(scope.type) ? valuesDeclaredIn(scope).get(name) : undefined;
    // A parameter's decorator cannot see the function's variables, and a default value cannot see those of the body.
    const isOutside = isFunction(scope)
      ? inner !== scope.body && (isInDecorator || declaration !== scope)
      : scope.type === "SwitchStatement" && inner === scope.discriminant;
    if (declaration && !isOutside) return declaration;
    isInDecorator = scope.type === "Decorator" || (isInDecorator && !isFunction(scope));
  }
  return undefined;
}

const SCOPE = /Function|Block|^(?:Program|CatchClause|ClassExpression|TSEnumDeclaration|(?:Switch|For\w*)Statement)$/;

const valuesDeclaredIn = memoByObject((scope: Node) => {
  const declared = new Map<string, Node>();
  const isVarScope = /^(?:Program|StaticBlock|TSModuleBlock)$/.test(scope.type);
  const hoisted = isFunction(scope) ? varsIn([scope.body]) : isVarScope ? varsIn(statementsIn(scope)) : [];
  for (const statement of [...hoisted, ...statementsIn(scope)]) {
    if (isAmbient(statement) || isTypeDeclaration(withoutExport(statement))) continue;
    for (const { name } of identifiersDeclaredBy(statement)) declared.set(name, statement);
  }
  for (const { name } of ownNamesOf(scope).flatMap(identifiersBoundBy)) declared.set(name, scope);
  return declared;
});

function ownNamesOf(scope: Node): (Node | null)[] {
  if (isFunction(scope)) return [scope.id, ...scope.params];
  if (scope.type === "TSEnumDeclaration") return scope.body.members.map(({ id }) => id);
  return scope.type === "CatchClause" ? [scope.param] : scope.type === "ClassExpression" ? [scope.id] : [];
}

const NESTING_KEYS = ["body", "consequent", "alternate", "block", "handler", "finalizer", "cases", "init", "left"];

/** The `var` declarations in `statements` and their nested blocks, since a `var` is visible in its whole function. */
function varsIn(statements: readonly Node[]): Node[] {
  const all = [...statements];
  for (const node of all) {
    if (!/Statement$|^(?:SwitchCase|CatchClause)$/.test(node.type)) continue;
    for (const key of NESTING_KEYS) {
      const inner = (node as unknown as Partial<Record<string, Node | Node[] | null>>)[key];
      if (inner) for (const one of [inner].flat()) all.push(one);
    }
  }
  return all.filter((node) => node.type === "VariableDeclaration" && node.kind === "var");
}

/** Whether `node` is an interface, a type alias, or a namespace that is ambient or contains only types. */
export function isTypeDeclaration(node: Node): boolean {
  if (node.type !== "TSModuleDeclaration") return /^TS(?:Interface|TypeAlias)Declaration$/.test(node.type);
  return isAmbient(node) || (node.body?.body ?? []).every((inner) => isTypeDeclaration(withoutExport(inner)));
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
