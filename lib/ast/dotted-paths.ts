import { keyNameOf, unwrapped, type Node } from "./nodes.js";

export interface DottedPath {
  /** The start of the path: a name, `this`, or any other expression. */
  root: Node;
  /** The member names in order. A computed key is an empty string. */
  members: string[];
}

/** Reads `a.b.c`, as a value or a type. `throughCalls` reads `a.b(1).c` the same way. */
export function dottedPathOf(node: Node, { throughCalls }: { throughCalls: boolean }): DottedPath {
  const members: string[] = [];
  for (let root = unwrapped(node); ; root = unwrapped(root)) {
    if (root.type === "MemberExpression") {
      members.unshift(keyNameOf(root) ?? "");
      root = root.object;
    } else if (root.type === "TSQualifiedName") {
      members.unshift(root.right.name);
      root = root.left;
    } else if (throughCalls && (root.type === "CallExpression" || root.type === "TaggedTemplateExpression")) {
      root = "callee" in root ? root.callee : root.tag;
    } else {
      return { root, members };
    }
  }
}
