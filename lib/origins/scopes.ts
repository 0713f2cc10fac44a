// Variables and references, from ESLint's scope analysis.
import type * as ScopeManager from "@typescript-eslint/scope-manager";
import { isAmbient } from "../ast/declarations.js";
import type { Node } from "../ast/nodes.js";
import type { SourceFile } from "./source-file.js";

export type Scope = ScopeManager.Scope;
export type Variable = ScopeManager.ScopeVariable;
export type Reference = ScopeManager.Reference;

/** The variable that `name` refers to at `node`. */
export function variableAt({ source }: SourceFile, node: Node, name: string): Variable | undefined {
  for (const scope of scopesUpFrom(source.getScope(node))) {
    const variable = scope.set.get(name);
    if (variable) return variable;
  }
  return undefined;
}

export function* scopesUpFrom(start: Scope): Generator<Scope> {
  for (let scope: Scope | null = start; scope; scope = scope.upper) yield scope;
}

export const scopesOf = ({ source }: SourceFile): readonly Scope[] => source.scopeManager?.scopes ?? [];

/** The references to a global, including a global that the file only `declare`s. */
export function globalReferences(file: SourceFile, name: string): Reference[] {
  const [top, next] = scopesOf(file);
  if (!top) return [];
  const isGlobal = ({ defs }: Variable): boolean =>
    defs.every(({ node, parent }) => isAmbient(parent ?? node) || node.type === "TSInterfaceDeclaration");
  const declared = [top, next?.block === top.block ? next : undefined].flatMap((scope) => scope?.set.get(name) ?? []);
  const unresolved = top.through.filter(({ identifier }) => identifier.name === name);
  return [...new Set([...unresolved, ...declared.filter(isGlobal).flatMap(({ references }) => references)])];
}

/** Whether a reference is gone once types are erased. */
export function isInType(identifier: Node): boolean {
  let node = identifier;
  while (node.parent?.type === "TSQualifiedName" || node.parent?.type === "MemberExpression") node = node.parent;
  const { parent } = node;
  switch (parent?.type) {
    case "TSTypeReference":
    case "TSTypeQuery":
    case "TSClassImplements":
    case "TSInterfaceHeritage":
    case "TSTypePredicate":
    case "TSPropertySignature":
    case "TSMethodSignature":
      return true;
    case "ExportSpecifier":
      return parent.exportKind === "type" || parent.parent.exportKind === "type";
    default:
      return false;
  }
}

/** Whether the statement that declares the variable exports it. */
export function isExportedInline({ defs }: Variable): boolean {
  return defs.some(({ type, node }) => {
    const statement: Node = node.type === "VariableDeclarator" ? node.parent : node;
    const isOwnName =
      (type as string) !== "Parameter" && node.type !== "FunctionExpression" && node.type !== "ClassExpression";
    return isOwnName && statement.parent.type.startsWith("Export");
  });
}

export const GLOBAL_OBJECTS = ["globalThis", "window", "self", "global"];
