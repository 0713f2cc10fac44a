// Helpers for ESTree nodes that work on both ESLint's trees and oxc's.
import type { TSESTree } from "@typescript-eslint/types";

export type Node = TSESTree.Node;
export type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

type Wrapper =
  | TSESTree.TSAsExpression
  | TSESTree.TSNonNullExpression
  | TSESTree.TSSatisfiesExpression
  | TSESTree.TSTypeAssertion
  | TSESTree.TSInstantiationExpression
  | TSESTree.ChainExpression;

const WRAPPERS = new Set([
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "ChainExpression",
]);

/** Whether `node` wraps an expression without changing its value, as in `x as T` or `x!`. */
export const isWrapper = (node: Node): node is Wrapper => WRAPPERS.has(node.type);

export function unwrapped(node: Node): Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

export function isFunction(node: Node): node is FunctionNode {
  return (
    node.type === "FunctionDeclaration" || node.type === "FunctionExpression" || node.type === "ArrowFunctionExpression"
  );
}

export const isClass = (node: Node): node is ClassNode =>
  node.type === "ClassDeclaration" || node.type === "ClassExpression";

/** The text of a string literal, or of a template literal with no expressions. */
export function literalTextOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** An import or export name, which may be written as a string. */
export function moduleNameOf(node: TSESTree.Identifier | TSESTree.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** The name in `a.name`, `a["name"]`, `{ name: 1 }` or a class member. */
export function keyNameOf(node: { computed: boolean } & ({ key: Node } | { property: Node })): string | undefined {
  const key = "key" in node ? node.key : node.property;
  if (node.computed) return literalTextOf(key);
  return key.type === "Identifier" || key.type === "PrivateIdentifier" ? key.name : literalTextOf(key);
}

/** The last name of `f` or `a.b.f`, called or not. */
export function calledNameOf(node: Node): string | undefined {
  const inner = unwrapped(node);
  if (inner.type === "CallExpression") return calledNameOf(inner.callee);
  if (inner.type === "MemberExpression") return keyNameOf(inner);
  return inner.type === "Identifier" ? inner.name : undefined;
}

/** The top-level statements, including those inside a Svelte component's script elements. */
export function statementsOf(program: TSESTree.Program): Node[] {
  const isScript = (node: Node): boolean => (node.type as string) === "SvelteScriptElement";
  const body: Node[] = program.body;
  return body.some(isScript) ? body.flatMap((node) => (isScript(node) ? (node as TSESTree.Program).body : node)) : body;
}

/** JavaScript parsers omit the `decorators` property. */
export function decoratorsOf(node: Node): readonly TSESTree.Decorator[] {
  return (node as { decorators?: TSESTree.Decorator[] }).decorators ?? [];
}

export const isDecorated = (node: Node): boolean => decoratorsOf(node).length > 0;

export function* ancestorsOf(node: Node): Generator<Node> {
  for (let above = node.parent; above; above = above.parent) yield above;
}

type Range = readonly [start: number, end: number];

export const isWithinRange = (inner: Range, outer: Range): boolean => outer[0] <= inner[0] && inner[1] <= outer[1];

export const isDirective = (node: Node): boolean =>
  node.type === "ExpressionStatement" && typeof node.directive === "string";
