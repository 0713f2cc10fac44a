// The base types of one file's classes and interfaces.
import type { TSESTree } from "@typescript-eslint/types";
import { withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { calledNameOf, statementsOf, unwrapped, type Node } from "../ast/nodes.js";
import { getOrCreate } from "../base/memo.js";
import { exportedValuesOf } from "./exported-values.js";
import { treeReader } from "./reading.js";

/** A dotted name such as `a.B`, or an expression that cannot be followed, such as a mixin call. */
export type Base = { names: readonly string[] } | { called: string | undefined };

export interface Heritage {
  /** The bases of each declared name, which is dotted inside a namespace. Merged declarations share a list. */
  bases: ReadonlyMap<string, readonly Base[]>;
  /** Maps an exported name to its declared name. The whole of `module.exports` counts as `default`. */
  locals: ReadonlyMap<string, string>;
}

/** What a class or an interface names after `extends`. */
export function extendedBy(node: Node): Node[] {
  if (node.type === "TSInterfaceDeclaration") return node.extends.map(({ expression }) => expression);
  return "superClass" in node && node.superClass ? [node.superClass] : [];
}

/** What a class names after `implements`. JavaScript parsers omit that property. */
export const implementedBy = (node: Node): Node[] =>
  (node as Partial<TSESTree.ClassDeclaration>).implements?.map(({ expression }) => expression) ?? [];

/** The nodes that name a declaration's base types. The base of an alias is the aliased type. */
export function baseNodesOf(declaration: Node): Node[] {
  const node = unwrapped(declaration);
  switch (node.type) {
    case "ClassDeclaration":
    case "ClassExpression":
    case "TSInterfaceDeclaration":
      return [...extendedBy(node), ...implementedBy(node)];
    case "VariableDeclarator":
      return node.init && node.id.type === "Identifier" ? baseNodesOf(node.init) : [node];
    case "TSTypeAliasDeclaration":
      return baseNodesOf(node.typeAnnotation);
    case "TSIntersectionType":
      return node.types.flatMap(baseNodesOf);
    case "TSTypeReference":
      return [node.typeName];
    case "TSTypeLiteral":
      return [];
    default:
      return [node];
  }
}

export function baseAt(node: Node): Base {
  const { root, members } = dottedPathOf(node, { throughCalls: false });
  return root.type === "Identifier" ? { names: [root.name, ...members] } : { called: calledNameOf(node) };
}

export function heritageIn(program: TSESTree.Program): Heritage {
  const [bases, locals] = [new Map<string, Base[]>(), new Map<string, string>()];
  const declare = (name: string, node: Node): void => {
    getOrCreate(bases, name, (): Base[] => []).push(...baseNodesOf(node).map(baseAt));
  };
  const declareAll = (statements: readonly Node[], prefix: string): void => {
    for (const node of statements.map(withoutExport).flatMap(declaratorsOf)) {
      const name = declaredNameOf(node);
      if (name === undefined) continue;
      if (node.type === "TSModuleDeclaration") declareAll(node.body?.body ?? [], `${prefix}${name}.`);
      else declare(prefix + name, node);
    }
  };
  const statements = statementsOf(program);
  declareAll(statements, "");
  for (const [exported, value] of statements.flatMap(exportedValuesOf)) {
    const name = value.type === "Identifier" ? value.name : declaredNameOf(value);
    if (name !== undefined) locals.set(exported, name);
    if (name === undefined || value.type === "ClassExpression") declare(name ?? exported, value);
  }
  return { bases, locals };
}

export const heritageOf = treeReader(/\S/, heritageIn);

const declaratorsOf = (node: Node): Node[] => (node.type === "VariableDeclaration" ? node.declarations : [node]);

const declaredNameOf = (node: Node): string | undefined =>
  "id" in node && node.id?.type === "Identifier" ? node.id.name : undefined;
