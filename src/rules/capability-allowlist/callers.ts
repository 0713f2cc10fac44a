// Finds the callback or decorated method that encloses a node.
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { calledNameOf, decoratorsOf, isFunction, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import type { Matcher } from "../../../lib/globs/globs.js";
import { outermostOf } from "../../../lib/origins/uses.js";

/**
 * Names the nearest banned caller around the node: `it()` for a callback of `it`, `it.only` or `it.each(…)`, and
 * `@Test` for a decorated method.
 */
export function callerAround(node: Node, isBanned: Matcher): string | undefined {
  for (const above of ancestorsOf(node)) {
    const decorators = above.type.endsWith("Definition") ? decoratorsOf(above) : [];
    const decorator = decorators.map(({ expression }) => calledNameOf(expression) ?? "").find(isBanned);
    if (decorator !== undefined) return `@${decorator}`;
    const call = isFunction(above) ? outermostOf(above).parent : undefined;
    const caller = call?.type === "CallExpression" ? callerNamesOf(call.callee).find(isBanned) : undefined;
    if (caller !== undefined) return `${caller}()`;
  }
  return undefined;
}

/** `test.beforeEach` and `test.describe` are not forms of `test`, while `test.only` is. */
const MODIFIER =
  /^(?:only|skip|todo|each|for|concurrent|sequential|serial|fails|failing|fail|fixme|slow|skipIf|runIf|if)$/;

function callerNamesOf(callee: Node): string[] {
  const { root, members } = dottedPathOf(callee, { throughCalls: true });
  const path = [root.type === "Identifier" ? root.name : "this", ...members];
  const meaningful = path.filter((step, index) => index === 0 || !MODIFIER.test(step));
  return [path.join("."), meaningful.join("."), ...meaningful.slice(-1)];
}
