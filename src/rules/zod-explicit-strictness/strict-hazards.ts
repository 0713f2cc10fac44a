// Follows a schema through the file to the places where a strict one would reject valid input.
import type { TSESTree } from "@typescript-eslint/utils";
import { calledNameOf, isFunction, keyNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { wordsOf } from "../../../lib/text/words.js";
import { envAccessesIn } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { ancestorsOf } from "../../../lib/origins/scopes.js";
import {
  boundTo,
  initialValueOf,
  outermostOf,
  usesOf,
  yielded,
  type Use,
  type Value,
} from "../../../lib/origins/uses.js";

export interface Hazards {
  parsesEnvironment: boolean;
  isIntersected: boolean;
  /**
   * The schema is a field of an intersected object. Both sides may have that field, and no zod version merges their
   * keys.
   */
  isDeeplyIntersected: boolean;
}

const CONTAINERS = new Set([
  "ArrayExpression",
  "ObjectExpression",
  "Property",
  "ArrowFunctionExpression",
  "CallExpression",
]);

export function strictHazardsOf(file: LintedFile, schema: TSESTree.CallExpression): Hazards {
  const reached = nodesReachedBy(file, schema);
  const calls = reached.filter((node) => node.type === "CallExpression");
  const isIntersected = calls.some(isIntersection);
  return {
    parsesEnvironment:
      looksLikeEnvSchema(file, schema) || calls.some((call) => call.arguments.some((one) => isEnvironment(file, one))),
    isIntersected,
    isDeeplyIntersected:
      isIntersected &&
      reached.some((node) => node.type === "Property" && nodesReachedBy(file, node).some(isIntersection)),
  };
}

const isIntersection = (node: Node): boolean =>
  node.type === "CallExpression" && /^(?:and|intersection)$/.test(calledNameOf(node) ?? "");

/** The nodes that the schema flows into: its containers and the calls made on it or with it, followed transitively. */
function nodesReachedBy(file: LintedFile, schema: Node): Node[] {
  const reached = new Map([[schema, yielded(schema)]]);
  for (const value of reached.values()) {
    for (const next of usesOf(file, value).flatMap((use) => valueAfterUse(use) ?? [])) reached.set(next.node, next);
  }
  return [...reached.keys()].slice(1);
}

/** The value that may contain the schema after one use of it. */
function valueAfterUse(use: Use): Value | undefined {
  if (use.kind === "call") return yielded(use.call);
  if (use.kind === "member") return use.value.bound || use.name === "shape" ? undefined : use.value;
  const { parent } = outermostOf(use.node);
  if (parent?.type !== "ReturnStatement") return parent && CONTAINERS.has(parent.type) ? yielded(parent) : undefined;
  const enclosingFunction = [...ancestorsOf(parent)].find(isFunction);
  return enclosingFunction?.type === "FunctionDeclaration" && enclosingFunction.id
    ? boundTo(enclosingFunction.id)
    : enclosingFunction && yielded(enclosingFunction);
}

const wholeEnvironmentsIn = memoByObject((file: LintedFile) =>
  envAccessesIn(file).flatMap(({ node, form }) => (form === "whole" ? node : [])),
);

/** Whether the argument is the whole environment object, or is built from it. */
function isEnvironment(file: LintedFile, argument: Node): boolean {
  const node = unwrapped(argument);
  const candidates = [node, node.type === "Identifier" ? initialValueOf(file, node) : undefined].filter(
    (one) => one && !isFunction(one),
  );
  return wholeEnvironmentsIn(file).some((env) =>
    [env, ...ancestorsOf(env)].some((above) => candidates.includes(above)),
  );
}

/** `export const envSchema = z.object({ PORT: … })` may be parsed in another file, or through a parameter. */
function looksLikeEnvSchema(file: LintedFile, schema: TSESTree.CallExpression): boolean {
  const [shape] = schema.arguments;
  const keys =
    shape?.type === "ObjectExpression"
      ? shape.properties.filter((part) => part.type === "Property").map(keyNameOf)
      : [];
  const declarator = [...ancestorsOf(schema)].find((node) => node.type === "VariableDeclarator");
  const words = declarator?.id.type === "Identifier" ? wordsOf(declarator.id.name) : [];
  const variables = keys.filter((key) => /^[A-Z][A-Z\d_]*$/.test(key ?? ""));
  if (variables.length === 0 || variables.length < keys.length / 2) return false;
  const hasEnvNames =
    words.some((word) => /^(?:env|environment)$/.test(word)) || variables.some((key) => key?.includes("_"));
  return hasEnvNames || wholeEnvironmentsIn(file).length > 0;
}
