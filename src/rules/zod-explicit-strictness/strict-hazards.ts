// Follows a schema through the file to the places where a strict one would reject valid input.
import type { TSESTree } from "@typescript-eslint/utils";
import { isFunction, keyNameOf, unwrapped, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { wordsOf } from "../../../lib/text/words.js";
import { envAccessesIn } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { initialValueOf, yielded } from "../../../lib/origins/uses.js";
import { combinationsAlong, flowOf, type Combinations } from "./schema-flow.js";

export interface Hazards extends Combinations {
  parsesEnvironment: boolean;
}

export function strictHazardsOf(file: LintedFile, schema: TSESTree.CallExpression): Hazards {
  const flow = flowOf(file, yielded(schema));
  const calls = flow.map(({ value }) => value.node).filter((node) => node.type === "CallExpression");
  return {
    parsesEnvironment:
      looksLikeEnvSchema(file, schema) || calls.some((call) => call.arguments.some((one) => isEnvironment(file, one))),
    ...combinationsAlong(flow),
  };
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
