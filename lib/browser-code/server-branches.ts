// The `import()` and `require()` calls that a build for the browser leaves out.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { calledNameOf, isWithinRange, literalTextOf, moduleNameOf, unwrapped, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import type { WrittenImport } from "../modules/inline-imports.js";

/** The values that bundlers substitute in a browser build. The key of an imported value starts with its module. */
const BROWSER_VALUES = new Map<string, string | boolean>([
  ["typeof window", "object"],
  ["typeof document", "object"],
  ...fromFrameworks(({ browserConstants }) => Object.entries(browserConstants ?? {})),
]);
const IGNORE_COMMENT = /\/\*\s*(?:webpack|turbopack)Ignore:\s*true/;
const LAST_WORDS = [...BROWSER_VALUES.keys()].map((constant) => constant.replace(/.*[. ]/, ""));

/** Matches the text of every file that has such a call. */
export const MAY_HAVE_SERVER_BRANCH = new RegExp([...LAST_WORDS, "Ignore:", "getBuiltinModule"].join("|"));

/** Whether the call is in a branch that only the server takes, or is written so that bundlers ignore it. */
export function isInServerBranch({ node, source }: WrittenImport, program: TSESTree.Program, text: string): boolean {
  if (node.type !== "ImportExpression" && node.type !== "CallExpression") return false;
  if (calledNameOf(node) === "getBuiltinModule" || IGNORE_COMMENT.test(text.slice(node.range[0], source.range[0])))
    return true;
  let isSkipped = false as boolean;
  walk(
    program,
    (inner, ancestors) => (isSkipped ||= isSkippedInBrowser(inner, ancestors)),
    ({ range }) => isWithinRange(node.range, range),
  );
  return isSkipped;
}

function isSkippedInBrowser(node: Node, ancestors: readonly Node[]): boolean {
  const parent = ancestors.at(-1);
  const truthOf = (test: Node): boolean | undefined => truthInBrowser(test, ancestors);
  switch (parent?.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return node !== parent.test && truthOf(parent.test) === (node === parent.alternate);
    case "LogicalExpression":
      return node === parent.right && parent.operator !== "??" && truthOf(parent.left) === (parent.operator === "||");
    case "BlockStatement": {
      const exitsInBrowser = (earlier: Node): boolean =>
        earlier.type === "IfStatement" && exitsFunction(earlier.consequent) && truthOf(earlier.test) === true;
      return (
        node.type !== "FunctionDeclaration" &&
        parent.body.some((one) => one.range[1] <= node.range[0] && exitsInBrowser(one))
      );
    }
    default:
      return false;
  }
}

function exitsFunction(statement: Node): boolean {
  if (statement.type === "BlockStatement") return statement.body.some(exitsFunction);
  return statement.type === "ReturnStatement" || statement.type === "ThrowStatement";
}

function truthInBrowser(test: Node, ancestors: readonly Node[]): boolean | undefined {
  const value = valueInBrowser(test, ancestors);
  return value === undefined ? undefined : Boolean(value);
}

/** The value of an expression in a browser build, or undefined if it is unknown. */
function valueInBrowser(written: Node, ancestors: readonly Node[]): string | boolean | undefined {
  const node = unwrapped(written);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const truth = truthInBrowser(node.argument, ancestors);
    return truth === undefined ? undefined : !truth;
  }
  if (node.type === "LogicalExpression" && node.operator !== "??") {
    const [deciding, sides] = [
      node.operator === "||",
      [node.left, node.right].map((side) => truthInBrowser(side, ancestors)),
    ];
    return sides.includes(deciding) ? deciding : sides.includes(undefined) ? undefined : !deciding;
  }
  if (node.type === "BinaryExpression" && /^[!=]==?$/.test(node.operator)) {
    const [left, right] = [node.left, node.right].map((side) => valueInBrowser(side, ancestors));
    return left === undefined || right === undefined ? undefined : (left === right) === node.operator.startsWith("=");
  }
  if (node.type === "Literal" && typeof node.value === "boolean") return node.value;
  if (node.type === "UnaryExpression")
    return BROWSER_VALUES.get(`${node.operator} ${originOf(node.argument, ancestors)}`);
  return literalTextOf(node) ?? BROWSER_VALUES.get(originOf(node, ancestors)) ?? constantInBrowser(node, ancestors);
}

/** The browser value of a constant such as `const isServer = typeof window === "undefined"`. */
function constantInBrowser(node: Node, ancestors: readonly Node[]): string | boolean | undefined {
  const declaration = node.type === "Identifier" ? declarationOf(node.name, ancestors) : undefined;
  const statement = declaration && withoutExport(declaration);
  if (node.type !== "Identifier" || statement?.type !== "VariableDeclaration" || statement.kind !== "const")
    return undefined;
  const init = statement.declarations.find(({ id }) => id.type === "Identifier" && id.name === node.name)?.init;
  // Only earlier declarations are followed, so constants that refer to each other cannot cause an endless loop.
  return init && init.range[1] <= node.range[0] ? valueInBrowser(init, ancestors) : undefined;
}

/** The dotted path from a global or an import. Empty for anything else. */
function originOf(node: Node, ancestors: readonly Node[]): string {
  const { root, members } = dottedPathOf(node, { throughCalls: false });
  if (root.type === "MetaProperty") return [root.meta.name, root.property.name, ...members].join(".");
  if (root.type !== "Identifier") return "";
  const declaration = declarationOf(root.name, ancestors);
  if (!declaration) return [root.name, ...members].join(".");
  if (declaration.type !== "ImportDeclaration") return "";
  const specifier = declaration.specifiers.find(({ local }) => local.name === root.name);
  const imported = specifier?.type === "ImportSpecifier" ? [moduleNameOf(specifier.imported)] : [];
  return [declaration.source.value, ...imported, ...members].join(".");
}
