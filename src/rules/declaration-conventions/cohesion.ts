import { keyNameOf, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { Declaration } from "./declarations.js";

/**
 * LCOM96b: for each instance field, the share of methods that do not use it, averaged over the fields.
 * It is 0 when every method uses every field, and for a class with no fields or fewer than two methods.
 */
export function lackOfCohesionOf({ members }: Declaration): number {
  const instance = members.filter(({ modifiers }) => !modifiers.has("static"));
  const fields = instance.filter(({ kind }) => kind === "field");
  const uses = instance.flatMap(({ kind, signature }) =>
    kind !== "constructor" && signature?.body ? [fieldsUsedIn(signature.body)] : [],
  );
  if (fields.length === 0 || uses.length < 2) return 0;
  const misses = fields.flatMap(({ name }) => uses.filter((used) => !used.has(name)));
  return misses.length / (fields.length * uses.length);
}

function fieldsUsedIn(body: Node): Set<string | undefined> {
  const names = new Set<string | undefined>();
  const collect = ({ type, parent }: Node): void => {
    if (type !== "ThisExpression") return;
    if (parent.type === "MemberExpression") names.add(keyNameOf(parent));
    const pattern = parent.type === "VariableDeclarator" ? parent.id : undefined;
    for (const part of pattern?.type === "ObjectPattern" ? pattern.properties : [])
      if (part.type === "Property") names.add(keyNameOf(part));
  };
  // A `function` or a class has a `this` of its own.
  walk(body, collect, ({ type }) => !/^(?:Function|Class)/.test(type));
  return names;
}
