// Whether a module waits for a promise while it loads.
import { declarationOf, identifiersDeclaredBy } from "../ast/declarations.js";
import { calledNameOf, isFunction, isWrapper, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { memoByObject } from "../base/memo.js";

const MAX_INDIRECTIONS = 4;

/** `ancestors` are those of the promise. It may be kept in a top-level variable first, or be awaited in a function whose own promise is. */
export function isAwaitedOnLoad(ancestors: readonly Node[], indirections = 0): boolean {
  const [program] = ancestors;
  if (!program || indirections > MAX_INDIRECTIONS || topLevelAwaitsIn(program) === 0) return false;
  const depth = ancestors.findLastIndex((above, index) => !passesPromiseOn(above, ancestors[index - 1]));
  const [holder, outer] = [ancestors[depth], ancestors.slice(0, depth)];
  const isAwaited = (above: readonly Node[]): boolean => isAwaitedOnLoad(above, indirections + 1);
  if (holder?.type === "VariableDeclarator" && holder.id.type === "Identifier" && holder.init !== null)
    return !outer.some(isFunction) && usesOf(holder.id.name, program).some(([, above]) => isAwaited(above));
  if (holder?.type !== "AwaitExpression") return false;

  const level = outer.findLastIndex(isFunction);
  const [enclosing, parent] = [outer[level], outer[level - 1]];
  if (!enclosing) return true;
  if (parent?.type === "CallExpression" && parent.callee === enclosing) return isAwaited(outer.slice(0, level - 1));
  const name = parent?.type === "VariableDeclarator" ? parent.id : identifiersDeclaredBy(enclosing).at(0);
  if (name?.type !== "Identifier" || outer.slice(0, level).some(isFunction)) return false;
  return usesOf(name.name, program).some(([use, above]) => {
    const call = above.at(-1);
    return call?.type === "CallExpression" && call.callee === use && isAwaited(above.slice(0, -1));
  });
}

function passesPromiseOn(node: Node, parent: Node | undefined): boolean {
  if (node.type === "CallExpression")
    return /^(?:then|catch|finally|all|allSettled)$/.test(calledNameOf(node.callee) ?? "");
  if (node.type === "ArrayExpression") return parent?.type === "CallExpression";
  return isWrapper(node) || /^(?:Member|Conditional|Logical)Expression$/.test(node.type);
}

const topLevelAwaitsIn = memoByObject((program: Node) => {
  let count = 0;
  walk(
    program,
    ({ type }) => (count += Number(type === "AwaitExpression")),
    (node) => !isFunction(node),
  );
  return count;
});

/** The places that name a top-level variable, each with its ancestors. */
function usesOf(name: string, program: Node): [Node, Node[]][] {
  const [uses, declaration] = [new Array<[Node, Node[]]>(), declarationOf(name, [program])];
  walk(program, (node, ancestors) => {
    const parent = ancestors.at(-1);
    const isDeclaring = parent !== undefined && "id" in parent && parent.id === node;
    if (
      node.type === "Identifier" &&
      node.name === name &&
      !isDeclaring &&
      declarationOf(name, ancestors) === declaration
    )
      uses.push([node, [...ancestors]]);
  });
  return uses;
}
