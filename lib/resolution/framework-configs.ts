// What a framework's config file says, as far as that can be read without running it.
import { calledNameOf, keyNameOf, literalTextOf, unwrapped, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { treeReader } from "../modules/reading.js";

/** Config values by dotted path, such as `kit.files.lib`. An alias name may contain dots, so it follows a `\n`. */
export type WrittenValues = Readonly<Record<string, string>>;

const PATH_FUNCTIONS = /^(?:resolve|join|fileURLToPath|URL)$/;

export const writtenValuesIn = treeReader(
  /\b(?:alias|files|srcDir|compatibilityVersion)\b/,
  (program): WrittenValues => {
    const [values, seen] = [new Map<string, string>(), new Set<Node>()];
    function collect(node: Node, prefix: string): void {
      if (node.type !== "ObjectExpression" || seen.has(node)) return;
      seen.add(node);
      for (const property of node.properties) {
        const key = property.type === "Property" ? keyNameOf(property) : undefined;
        if (property.type !== "Property" || key === undefined) continue;
        const value = unwrapped(property.value);
        const text = value.type === "Literal" && typeof value.value === "number" ? String(value.value) : pathOf(value);
        if (text !== undefined) values.set(prefix + key, text);
        collect(value, prefix + key + (key === "alias" ? "\n" : "."));
      }
    }
    walk(program, (node) => {
      collect(node, "");
    });
    return Object.fromEntries(values);
  },
);

/** `"src/ui"`, `resolve(__dirname, "src/ui")` or `fileURLToPath(new URL("./src/ui", import.meta.url))`. */
function pathOf(node: Node): string | undefined {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return literalTextOf(node);
  if (!PATH_FUNCTIONS.test(calledNameOf(node.callee) ?? "")) return undefined;
  const parts = node.arguments.filter((part) => !isOwnFolder(part)).map(pathOf);
  return parts.includes(undefined) ? undefined : parts.join("/");
}

function isOwnFolder(node: Node): boolean {
  return node.type === "MemberExpression" ? node.object.type === "MetaProperty" : calledNameOf(node) === "__dirname";
}
