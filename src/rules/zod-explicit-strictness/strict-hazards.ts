// Follows a schema through the file to the places where a strict one would reject valid input.
import type { TSESTree } from "@typescript-eslint/utils";
import { calledNameOf, keyNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/memo.js";
import { wordsOf } from "../../../lib/text/words.js";
import { envAccessesIn } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import { ancestorsOf } from "../../syntax/scopes.js";
import { initialValueOf, outermostOf, usesOf, yielded } from "../../syntax/uses.js";

export interface Hazards {
  parsesEnvironment: boolean;
  isIntersected: boolean;
}

const CONTAINERS = new Set(["ArrayExpression", "ObjectExpression", "Property", "ArrowFunctionExpression"]);

export function strictHazardsOf(file: LintedFile, schema: TSESTree.CallExpression): Hazards {
  const calls = callsReachedBy(file, schema);
  return {
    parsesEnvironment:
      looksLikeEnvSchema(schema) || calls.some((call) => call.arguments.some((one) => isEnvironment(file, one))),
    isIntersected: calls.some((call) => /^(?:and|intersection)$/.test(calledNameOf(call) ?? "")),
  };
}

/** The calls that are made on the schema or given it, and on whatever those return. */
function callsReachedBy(file: LintedFile, schema: Node): TSESTree.CallExpression[] {
  const reached = new Set([schema]);
  for (const node of reached) {
    for (const use of usesOf(file, yielded(node))) {
      const { parent } = outermostOf(use.node);
      if (use.kind === "call") reached.add(use.call);
      else if (use.kind === "member" && !use.value.bound && use.name !== "shape") reached.add(use.value.node);
      else if (use.kind === "other" && parent && (CONTAINERS.has(parent.type) || parent.type === "CallExpression"))
        reached.add(parent);
    }
  }
  return [...reached].slice(1).filter((node) => node.type === "CallExpression");
}

const wholeEnvironmentsIn = memoByObject(
  (file: LintedFile) =>
    new Set(
      envAccessesIn(file).flatMap(({ node, form }) => (form === "whole" ? [node, unwrapped(outermostOf(node))] : [])),
    ),
);

function isEnvironment(file: LintedFile, argument: Node): boolean {
  const node = unwrapped(argument);
  const value = (node.type === "Identifier" ? initialValueOf(file, node) : undefined) ?? node;
  const spreads =
    value.type === "ObjectExpression" ? value.properties.filter((part) => part.type === "SpreadElement") : [];
  return [node, ...spreads.map((spread) => unwrapped(spread.argument))].some((one) =>
    wholeEnvironmentsIn(file).has(one),
  );
}

/** `export const envSchema = z.object({ PORT: … })` is parsed in a file that cannot be seen from here. */
function looksLikeEnvSchema(schema: TSESTree.CallExpression): boolean {
  const [shape] = schema.arguments;
  const keys =
    shape?.type === "ObjectExpression"
      ? shape.properties.filter((part) => part.type === "Property").map(keyNameOf)
      : [];
  const holder = [...ancestorsOf(schema)].find((node) => node.type === "VariableDeclarator");
  const words = holder?.id.type === "Identifier" ? wordsOf(holder.id.name) : [];
  const isNamedSo = words.some((word) => /^(?:env|environment)$/.test(word)) || keys.some((key) => key?.includes("_"));
  return isNamedSo && keys.length > 0 && keys.every((key) => /^[A-Z][A-Z\d_]*$/.test(key ?? ""));
}
