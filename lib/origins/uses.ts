// Tracks the uses of a value in a file, through wrappers, aliases, destructuring and `await`.
import type { TSESTree } from "@typescript-eslint/types";
import { isFunction, isWrapper, keyNameOf, literalTextOf, unwrapped, type Node } from "../ast/nodes.js";
import { isExportedInline, isInType, variableAt, type Reference } from "./scopes.js";
import type { SourceFile } from "./source-file.js";

export interface Value {
  node: Node;
  /** True if the node is a pattern that receives the value, false if it is an expression that yields it. */
  bound: boolean;
}

export type Call = TSESTree.CallExpression | TSESTree.NewExpression | TSESTree.TaggedTemplateExpression;

/** `node` is the location of the use: the expression that yields the value, or the property that destructures it. */
export type Use =
  | { kind: "member"; node: Node; name: string | undefined; value: Value }
  | { kind: "call"; node: Node; call: Call }
  /** The value is only tested or compared, as in `typeof x` or `if (x)`. */
  | { kind: "probe"; node: Node }
  | { kind: "other"; node: Node };

export const yielded = (node: Node): Value => ({ node, bound: false });
export const boundTo = (node: Node): Value => ({ node, bound: true });

export function usesOf(file: SourceFile, start: Value): Use[] {
  const uses: Use[] = [];
  const seen = new Set<Node>();
  const pending = [start];
  for (const { node, bound } of pending) {
    if (seen.has(node)) continue;
    seen.add(node);
    for (const step of bound ? stepsFromPattern(file, node) : stepsFromExpression(file, node)) {
      if ("kind" in step) uses.push(step);
      else pending.push(step);
    }
  }
  return uses;
}

export const readsOf = (references: readonly Reference[]): Value[] =>
  references
    .filter((reference) => reference.isRead() && !isInType(reference.identifier))
    .map(({ identifier }) => yielded(identifier));

/** The first parameter of each function that is passed to a call. */
export function callbackParametersOf(call: Call): Value[] {
  const callbacks = "arguments" in call ? call.arguments.map(unwrapped).filter(isFunction) : [];
  return callbacks.flatMap(({ params }) => params.slice(0, 1).map(boundTo));
}

function stepsFromPattern(file: SourceFile, node: Node): (Use | Value)[] {
  if (node.type === "AssignmentPattern") return [boundTo(node.left)];
  if (node.type === "ObjectPattern") {
    return node.properties.map((part) =>
      part.type === "Property"
        ? { kind: "member", node: part, name: memberNameOf(file, part), value: boundTo(part.value) }
        : { kind: "member", node: part, name: undefined, value: boundTo(part.argument) },
    );
  }
  const variable = node.type === "Identifier" ? variableAt(file, node, node.name) : undefined;
  const others = variable?.references.filter(({ identifier }) => identifier !== node) ?? [];
  // A reassigned variable may contain any value, so it is not followed.
  if (!variable || others.length === 0 || others.some((reference) => reference.isWrite()))
    return [{ kind: "other", node }];
  return [...(isExportedInline(variable) ? [{ kind: "other", node } as const] : []), ...readsOf(others)];
}

function stepsFromExpression(file: SourceFile, node: Node): (Use | Value)[] {
  const outer = outermostOf(node);
  const { parent } = outer;
  const use = (kind: "probe" | "other"): Use[] => [{ kind, node }];
  switch (parent?.type) {
    case "MemberExpression": {
      if (parent.object !== outer) return use("other");
      const name = memberNameOf(file, parent);
      const then = name === "then" && parent.parent.type === "CallExpression" ? parent.parent : undefined;
      if (then && unwrapped(outer).type === "ImportExpression") return callbackParametersOf(then).slice(0, 1);
      return [{ kind: "member", node, name, value: yielded(parent) }];
    }
    case "JSXMemberExpression":
      return [{ kind: "member", node, name: parent.property.name, value: yielded(parent) }];
    case "CallExpression":
    case "NewExpression":
      return parent.callee === outer ? [{ kind: "call", node, call: parent }] : use("other");
    case "TaggedTemplateExpression":
      return [{ kind: "call", node, call: parent }];
    case "VariableDeclarator":
      return [boundTo(parent.id)];
    case "AssignmentExpression":
    case "AssignmentPattern": {
      const isAlias = parent.right === outer && ["Identifier", "ObjectPattern"].includes(parent.left.type);
      if (!isAlias) return use("other");
      const isResultUsed = parent.type === "AssignmentExpression" && parent.parent.type !== "ExpressionStatement";
      return [boundTo(parent.left), ...(isResultUsed ? [yielded(parent)] : [])];
    }
    case "UnaryExpression":
      return use(parent.operator === "typeof" || parent.operator === "!" ? "probe" : "other");
    case "BinaryExpression":
      return use(/^(?:[=!]==?|instanceof)$/.test(parent.operator) ? "probe" : "other");
    case "LogicalExpression":
    case "ConditionalExpression":
    case "IfStatement":
      return use("probe");
    default:
      return use("other");
  }
}

/** The largest expression that may yield the same value. */
export function outermostOf(node: Node): Node {
  let outer = node;
  while (outer.parent && mayEvaluateToChild(outer.parent, outer)) outer = outer.parent;
  return outer;
}

function mayEvaluateToChild(parent: Node, child: Node): boolean {
  switch (parent.type) {
    case "AwaitExpression":
      return true;
    case "LogicalExpression":
      return parent.operator !== "&&" || parent.right === child;
    case "ConditionalExpression":
      return parent.test !== child;
    case "SequenceExpression":
      return parent.expressions.at(-1) === child;
    default:
      return isWrapper(parent);
  }
}

export function memberNameOf(
  file: SourceFile,
  node: TSESTree.MemberExpression | TSESTree.Property,
): string | undefined {
  const key = "key" in node ? node.key : node.property;
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return node.computed ? constantTextOf(file, key) : keyNameOf(node);
}

/** The text of a string literal, written inline or assigned to a `const`. */
export function constantTextOf(file: SourceFile, node: Node): string | undefined {
  const inner = unwrapped(node);
  return literalTextOf(inner.type === "Identifier" ? initialValueOf(file, inner) : inner);
}

/** The initializer of the `const` that the identifier refers to. */
export function initialValueOf(file: SourceFile, identifier: TSESTree.Identifier): Node | undefined {
  const declarator = variableAt(file, identifier, identifier.name)?.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "Identifier") return undefined;
  return declarator.parent.kind === "const" && declarator.init ? unwrapped(declarator.init) : undefined;
}

/** Whether the expression is assigned to or deleted. */
export function isWritten(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node;
    case "UnaryExpression":
      return parent.operator === "delete";
    case "Property":
      return parent.parent.type === "ObjectPattern" && parent.value === node;
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return true;
    default:
      return parent !== undefined && isWrapper(parent) && isWritten(parent);
  }
}
