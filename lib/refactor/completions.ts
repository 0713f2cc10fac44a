// The top-level statements that set up a variable, and so belong to its declaration.
import { dottedPathOf } from "../ast/dotted-paths.js";
import { calledNameOf, isFunction, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";

const MUTATES = /^(?:set|add|push|unshift|splice|sort|reverse|delete|clear|append|use|register|on|extend)(?:\p{Lu}|$)/u;

/** The variable that a node changes: `a.b = …`, `a.b++`, `a.push(…)` and `Object.assign(a.prototype, …)` change `a`. */
export function variableChangedBy(node: Node): string | undefined {
  const rootOf = (target: Node | undefined): string | undefined => {
    const root = target && dottedPathOf(target, { throughCalls: false }).root;
    return root?.type === "Identifier" ? root.name : undefined;
  };
  if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
    const target = node.type === "AssignmentExpression" ? node.left : node.argument;
    let owner: Node = target;
    while (owner.type === "MemberExpression") owner = owner.object;
    return owner === target ? undefined : rootOf(owner);
  }
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const [owner, method] = [rootOf(node.callee), calledNameOf(node.callee) ?? ""];
  if (owner === "Object")
    return /^(?:assign|define|freeze|seal|setP)/.test(method) ? rootOf(node.arguments[0]) : undefined;
  return MUTATES.test(method) ? owner : undefined;
}

/** The one variable that a statement changes as it runs, also in a loop or in a callback of `forEach`. */
export function completedBy(statement: Node): string | undefined {
  const changed = new Set<string | undefined>();
  const runsNow = (node: Node): boolean =>
    !isFunction(node) || (node.parent.type === "CallExpression" && calledNameOf(node.parent.callee) === "forEach");
  walk(statement, (node) => void changed.add(variableChangedBy(node)), runsNow);
  changed.delete(undefined);
  return changed.size === 1 ? [...changed][0] : undefined;
}
