// What the chain of calls on a `z.object()` says about unknown keys.
import type { TSESTree } from "@typescript-eslint/utils";
import { calledNameOf, keyNameOf, type Node } from "../../../lib/ast/nodes.js";
import { outermostOf } from "../../../lib/origins/uses.js";

export interface Decision {
  isExplicit: boolean;
  /** The method name node of `.strip()`, if that is the last choice in the chain. */
  strip?: Node;
  hasCatchall?: boolean;
}

/** One operation on the schema: a member access, a method call, or a call of a function that takes the schema. */
interface Step {
  name: string;
  /** Left out for a member that is not called. */
  call?: TSESTree.CallExpression;
  /** The name of a method. */
  key?: Node;
}

/** Methods that decide how unknown keys are handled. `.merge()` adopts the other schema's choice. */
const CHOICE_METHODS = new Set(["strict", "loose", "passthrough", "catchall", "strip", "nonstrict", "merge"]);
/** Members that use only the object's shape, so the object itself parses nothing. */
const SHAPE_MEMBERS = new Set(["shape", "keyof"]);
/**
 * Methods that return data or a callback's result. Any other method, including a plugin's, is assumed to return a
 * schema.
 */
const NON_SCHEMA_METHODS =
  /^(?:(?:safe)?(?:parse|encode|decode|validate)(?:Async)?|spa|toJSONSchema|apply|is(?:Optional|Nullable))$/i;
/** In zod/mini, these are functions that take the schema as their first argument. */
const MINI_FUNCTIONS = /^(?:partial|exactPartial|deepPartial|required|pick|omit|extend|safeExtend|keyof)$/;
/** The step for a schema that is the last argument of `merge()`. Its choice carries over to the merged schema. */
const MERGED_IN = "merged in";

export function decisionOf(object: Node): Decision {
  let decision: Decision = { isExplicit: false };
  for (let step = stepAfter(object); step; step = stepAfter(step.call)) {
    const { name, key } = step;
    if (SHAPE_MEMBERS.has(name)) return { isExplicit: true };
    if (!step.call || NON_SCHEMA_METHODS.test(name) || (name === "meta" && step.call.arguments.length === 0)) break;
    if (!CHOICE_METHODS.has(name)) continue;
    const hasCatchall = name === "catchall" || (name !== "merge" && decision.hasCatchall);
    decision = { isExplicit: true, strip: name === "strip" ? key : undefined, hasCatchall };
  }
  return decision;
}

function stepAfter(schema: Node): Step | undefined {
  const node = outermostOf(schema);
  const { parent } = node;
  if (parent?.type === "MemberExpression" && parent.object === node) {
    const callee = outermostOf(parent);
    const call =
      callee.parent?.type === "CallExpression" && callee.parent.callee === callee ? callee.parent : undefined;
    return { name: keyNameOf(parent) ?? "", call, key: parent.property };
  }
  if (parent?.type !== "CallExpression" || parent.callee === node) return undefined;
  const [name, { arguments: all }] = [calledNameOf(parent) ?? "", parent];
  if (name === "merge" && all.at(-1) === node) return { name: MERGED_IN, call: parent };
  const takesSchema = MINI_FUNCTIONS.test(name) || (/^(?:catchall|merge)$/.test(name) && all.length === 2);
  return takesSchema && all[0] === node ? { name, call: parent } : undefined;
}
