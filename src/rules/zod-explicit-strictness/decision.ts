// What the chain of calls on a `z.object()` says about unknown keys.
import type { TSESTree } from "@typescript-eslint/utils";
import { calledNameOf, keyNameOf, type Node } from "../../../lib/ast/nodes.js";
import { outermostOf } from "../../../lib/origins/uses.js";

export interface Decision {
  isExplicit: boolean;
  /** The name of the `.strip()` that has the last word. */
  strip?: Node;
  hasCatchall?: boolean;
}

/** One thing done to the schema, as a member or by a function. */
interface Step {
  name: string;
  /** Left out for a member that is not called. */
  call?: TSESTree.CallExpression;
  /** The name of a method. */
  key?: Node;
}

/** `.merge()` takes the other schema's choice. */
const CHOOSING = new Set(["strict", "loose", "passthrough", "catchall", "strip", "nonstrict", "merge"]);
/** After these, the object parses nothing. */
const TAKING_APART = new Set(["shape", "keyof"]);
/** These give data, or whatever a callback returns. Any other method, a plugin's too, is taken to give a schema. */
const LEAVING =
  /^(?:(?:safe)?(?:parse|encode|decode|validate)(?:Async)?|spa|toJSONSchema|apply|is(?:Optional|Nullable))$/i;
/** zod/mini has these as functions of the schema. */
const FUNCTIONS = /^(?:partial|exactPartial|deepPartial|required|pick|omit|extend|safeExtend|keyof)$/;
/** A schema is handed to the one that it is merged into, with its choice. */
const MERGED_IN = "merged in";

export function decisionOf(object: Node): Decision {
  let decision: Decision = { isExplicit: false };
  for (let step = stepAfter(object); step; step = stepAfter(step.call)) {
    const { name, key } = step;
    if (TAKING_APART.has(name)) return { isExplicit: true };
    if (!step.call || LEAVING.test(name) || (name === "meta" && step.call.arguments.length === 0)) break;
    if (!CHOOSING.has(name)) continue;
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
  const takesSchema = FUNCTIONS.test(name) || (/^(?:catchall|merge)$/.test(name) && all.length === 2);
  return takesSchema && all[0] === node ? { name, call: parent } : undefined;
}
