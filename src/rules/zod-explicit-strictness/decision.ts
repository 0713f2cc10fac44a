// What the chain of calls on a `z.object()` says about unknown keys.
import { calledNameOf, keyNameOf, type Node } from "../../../lib/ast/nodes.js";
import { outermostOf } from "../../syntax/uses.js";

export interface Decision {
  isExplicit: boolean;
  /** The name of the `.strip()` that has the last word. */
  strip?: Node;
}

/** `.merge()` takes the other schema's choice. */
const CHOOSING_METHODS = new Set(["strict", "loose", "passthrough", "catchall", "strip", "nonstrict", "merge"]);
/** After these, the object parses nothing. */
const TAKING_APART = new Set(["shape", "keyof"]);

export function decisionOf(call: Node): Decision {
  let decision: Decision = { isExplicit: false };
  let node = outermostOf(call);
  for (let member = node.parent; member?.type === "MemberExpression" && member.object === node; member = node.parent) {
    const name = keyNameOf(member) ?? "";
    if (TAKING_APART.has(name)) return { isExplicit: true };
    const { parent } = outermostOf(member);
    if (parent?.type !== "CallExpression" || parent.arguments.some((argument) => argument === member)) break;
    if (CHOOSING_METHODS.has(name))
      decision = { isExplicit: true, strip: name === "strip" ? member.property : undefined };
    node = outermostOf(parent);
  }
  return isChosenByFunction(node) ? { isExplicit: true } : decision;
}

/** zod/mini writes `z.catchall(object, rest)` and `z.keyof(object)`. */
function isChosenByFunction(schema: Node): boolean {
  const { parent } = schema;
  if (parent?.type !== "CallExpression" || parent.arguments[0] !== schema) return false;
  const name = calledNameOf(parent);
  if (name === "keyof" || (name === "catchall" && parent.arguments.length === 2)) return true;
  const keepsObject = /^(?:partial|required|pick|omit|extend|safeExtend)$/.test(name ?? "");
  return keepsObject && isChosenByFunction(outermostOf(parent));
}
