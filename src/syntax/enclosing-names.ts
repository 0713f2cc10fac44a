// A name for code that has none, which stays the same wherever its lines move.
import { calledNameOf, keyNameOf, literalTextOf, type Node } from "../../lib/ast/nodes.js";
import { ancestorsOf } from "../../lib/origins/scopes.js";

/** What holds a node, from the outside in: `User.address`, or `post("/users").body`. */
export function enclosingNamesOf(node: Node): string {
  const names = [...ancestorsOf(node)].flatMap((above) => nameOf(above, node) ?? []);
  return names.reverse().join(".") || "(top level)";
}

function nameOf(holder: Node, held: Node): string | undefined {
  switch (holder.type) {
    case "VariableDeclarator":
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return holder.id?.type === "Identifier" ? holder.id.name : undefined;
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      return keyNameOf(holder);
    case "AssignmentExpression":
      return calledNameOf(holder.left);
    case "ExportDefaultDeclaration":
      return "default";
    case "CallExpression": {
      // A test has a title, and a route a path.
      const [first] = holder.arguments;
      const title = first && first.range[1] <= held.range[0] ? literalTextOf(first) : undefined;
      return title === undefined ? undefined : `${calledNameOf(holder) ?? ""}("${title}")`;
    }
    default:
      return undefined;
  }
}
