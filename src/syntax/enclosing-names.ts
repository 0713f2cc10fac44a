// Names a piece of code after what encloses it, so that the name stays the same when its lines move.
import { calledNameOf, keyNameOf, literalTextOf, type Node, ancestorsOf } from "../../lib/ast/nodes.js";

/** The names of what encloses a node, outermost first: `User.address`, or `post("/users").body`. */
export function enclosingNamesOf(node: Node): string {
  const names = [...ancestorsOf(node)].flatMap((above) => nameOf(above, node) ?? []);
  return names.reverse().join(".") || "(top level)";
}

function nameOf(ancestor: Node, node: Node): string | undefined {
  switch (ancestor.type) {
    case "VariableDeclarator":
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return ancestor.id?.type === "Identifier" ? ancestor.id.name : undefined;
    case "Property":
    case "PropertyDefinition":
    case "MethodDefinition":
      return keyNameOf(ancestor);
    case "AssignmentExpression":
      return calledNameOf(ancestor.left);
    case "ExportDefaultDeclaration":
      return "default";
    case "CallExpression": {
      // A call is named after its first argument if that is a string, such as a test's title or a route's path.
      const [first] = ancestor.arguments;
      const title = first && first.range[1] <= node.range[0] ? literalTextOf(first) : undefined;
      return title === undefined ? undefined : `${calledNameOf(ancestor) ?? ""}("${title}")`;
    }
    default:
      return undefined;
  }
}
