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
  /** It is a field of an intersected object. Both sides may have that field, and no zod joins their keys. */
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

/** What holds the schema, the calls that are made on it or given it, and the same for whatever those return. */
function nodesReachedBy(file: LintedFile, schema: Node): Node[] {
  const reached = new Map([[schema, yielded(schema)]]);
  for (const value of reached.values()) {
    for (const next of usesOf(file, value).flatMap((use) => carrierOf(use) ?? [])) reached.set(next.node, next);
  }
  return [...reached.keys()].slice(1);
}

/** The value that holds the schema, or may, after one use of it. */
function carrierOf(use: Use): Value | undefined {
  if (use.kind === "call") return yielded(use.call);
  if (use.kind === "member") return use.value.bound || use.name === "shape" ? undefined : use.value;
  const { parent } = outermostOf(use.node);
  if (parent?.type !== "ReturnStatement") return parent && CONTAINERS.has(parent.type) ? yielded(parent) : undefined;
  const maker = [...ancestorsOf(parent)].find(isFunction);
  return maker?.type === "FunctionDeclaration" && maker.id ? boundTo(maker.id) : maker && yielded(maker);
}

const wholeEnvironmentsIn = memoByObject((file: LintedFile) =>
  envAccessesIn(file).flatMap(({ node, form }) => (form === "whole" ? node : [])),
);

/** The environment itself, or something made from all of it. */
function isEnvironment(file: LintedFile, argument: Node): boolean {
  const node = unwrapped(argument);
  const holders = [node, node.type === "Identifier" ? initialValueOf(file, node) : undefined].filter(
    (one) => one && !isFunction(one),
  );
  return wholeEnvironmentsIn(file).some((env) => [env, ...ancestorsOf(env)].some((above) => holders.includes(above)));
}

/** `export const envSchema = z.object({ PORT: … })` may be parsed in another file, or through a parameter. */
function looksLikeEnvSchema(file: LintedFile, schema: TSESTree.CallExpression): boolean {
  const [shape] = schema.arguments;
  const keys =
    shape?.type === "ObjectExpression"
      ? shape.properties.filter((part) => part.type === "Property").map(keyNameOf)
      : [];
  const holder = [...ancestorsOf(schema)].find((node) => node.type === "VariableDeclarator");
  const words = holder?.id.type === "Identifier" ? wordsOf(holder.id.name) : [];
  const variables = keys.filter((key) => /^[A-Z][A-Z\d_]*$/.test(key ?? ""));
  if (variables.length === 0 || variables.length < keys.length / 2) return false;
  const isNamedSo =
    words.some((word) => /^(?:env|environment)$/.test(word)) || variables.some((key) => key?.includes("_"));
  return isNamedSo || wholeEnvironmentsIn(file).length > 0;
}
