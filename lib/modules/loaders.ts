// The functions that load a module when they are called: `require` under any name, `getBuiltinModule`, and those with
// which a test bypasses its mocks.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, withoutExport } from "../ast/declarations.js";
import { calledNameOf, keyNameOf, literalTextOf, moduleNameOf, unwrapped, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";

/** `requireElsewhere` is a `require` that was created for another file than this one. */
export type Loader = "require" | "requireElsewhere" | "getBuiltinModule" | "requireActual" | "importActual";

/** A call of a loader has one of these words, or an alias, right before its parenthesis. */
export const LOADER_WORDS = ["require", "createRequire", "getBuiltinModule", "requireActual", "importActual"];

export const mayCallRareLoader = (text: string): boolean =>
  text.includes("BuiltinModule") || (text.includes("Actual") && /(?:require|import)Actual/.test(text));

export class Loaders {
  /** The names of the variables, in any scope, that refer to `createRequire` or a loader. */
  readonly aliases: string[] = [];
  private readonly createRequireNames = ["createRequire"];

  constructor(program: TSESTree.Program, text: string) {
    if (!/createRequire|getBuiltinModule/.test(text)) return;
    this.createRequireNames.push(
      ...Array.from(text.matchAll(/\bcreateRequire(?:\s+as\s+|\s*:\s*)([\w$]+)/g), ([, name = ""]) => name),
    );
    const words = new RegExp([...this.createRequireNames, "getBuiltinModule"].join("|").replaceAll("$", "\\$"), "g");
    walkMatches(program, text, words, (node, ancestors) =>
      this.aliases.push(...this.declaredBy(node, ancestors).keys()),
    );
    this.aliases.push(...this.createRequireNames.slice(1));
  }

  calledAt(callee: Node, ancestors: readonly Node[]): Loader | undefined {
    if (callee.type !== "Identifier") return this.loaderOf(callee, ancestors);
    const { name } = callee;
    if (name !== "require" && !this.aliases.includes(name)) return undefined;
    const declaration = declarationOf(name, ancestors);
    if (declaration) return this.declaredBy(withoutExport(declaration), ancestors).get(name);
    return name === "require" ? name : undefined;
  }

  /** The loader that `createRequire(…)`, `module.require` or `process.getBuiltinModule` evaluates to. */
  private loaderOf(node: Node, ancestors: readonly Node[]): Loader | undefined {
    if (node.type === "CallExpression") {
      const isCreateRequire =
        unwrapped(node.callee).type !== "CallExpression" && this.createRequireNames.includes(calledNameOf(node) ?? "");
      if (!isCreateRequire) return undefined;
      return isOtherPath(node.arguments[0]) ? "requireElsewhere" : "require";
    }
    if (node.type !== "MemberExpression") return undefined;
    const [owner, member] = [unwrapped(node.object), keyNameOf(node)];
    if (member === "getBuiltinModule") return isProcess(owner, ancestors) ? member : undefined;
    if (member === "requireActual" || member === "importActual")
      return isTestApi(owner, ancestors) ? member : undefined;
    const isModule = owner.type === "Identifier" && owner.name === "module" && !declarationOf("module", ancestors);
    return member === "require" && isModule ? member : undefined;
  }

  /** The loaders that a statement declares, by variable name. */
  private declaredBy(statement: Node, ancestors: readonly Node[]): Map<string, Loader> {
    const loaders = new Map<string, Loader>();
    const isFromProcess = importsProcess(statement);
    for (const specifier of statement.type === "ImportDeclaration" && isFromProcess ? statement.specifiers : []) {
      if (specifier.type === "ImportSpecifier" && moduleNameOf(specifier.imported) === "getBuiltinModule")
        loaders.set(specifier.local.name, "getBuiltinModule");
    }
    for (const { id, init } of statement.type === "VariableDeclaration" ? statement.declarations : []) {
      if (!init) continue;
      const loader = this.loaderOf(unwrapped(init), ancestors);
      if (id.type === "Identifier" && loader) loaders.set(id.name, loader);
      if (id.type !== "ObjectPattern" || !(isFromProcess || isProcess(unwrapped(init), ancestors))) continue;
      for (const part of id.properties) {
        if (part.type === "Property" && keyNameOf(part) === "getBuiltinModule" && part.value.type === "Identifier")
          loaders.set(part.value.name, "getBuiltinModule");
      }
    }
    return loaders;
  }
}

/** Whether the expression spells out a path, or computes one from more than this file's own. */
function isOtherPath(argument: Node | undefined): boolean {
  const node = argument && unwrapped(argument);
  if (node?.type === "CallExpression")
    return !/^(?:fileURLToPath|pathToFileURL)$/.test(calledNameOf(node) ?? "") || isOtherPath(node.arguments[0]);
  return ["Literal", "TemplateLiteral", "BinaryExpression", "NewExpression"].includes(node?.type ?? "");
}

/** Whether the node is `jest` or `vi`, as a global or imported under any name. */
function isTestApi(node: Node, ancestors: readonly Node[]): boolean {
  const name = calledNameOf(node) ?? "";
  const declaration = node.type === "Identifier" ? declarationOf(name, ancestors) : undefined;
  if (!declaration) return TEST_APIS.has(name);
  if (declaration.type !== "ImportDeclaration")
    return (
      TEST_APIS.has(name) &&
      declaration.type === "VariableDeclaration" &&
      declaration.declarations.some(({ init }) => init && calledNameOf(init) === "require")
    );
  return declaration.specifiers.some(
    (one) => one.type === "ImportSpecifier" && one.local.name === name && TEST_APIS.has(moduleNameOf(one.imported)),
  );
}

const TEST_APIS = new Set(["jest", "vi", "vitest", "rs", "rstest"]);

function isProcess(node: Node, ancestors: readonly Node[]): boolean {
  if (node.type === "MemberExpression")
    return keyNameOf(node) === "process" && unwrapped(node.object).type === "Identifier";
  if (node.type !== "Identifier") return false;
  const declaration = declarationOf(node.name, ancestors);
  return declaration ? importsProcess(declaration) : node.name === "process";
}

function importsProcess(statement: Node): boolean {
  const sources =
    statement.type === "VariableDeclaration"
      ? statement.declarations.map(({ init }) => (init?.type === "CallExpression" ? init.arguments[0] : undefined))
      : [statement.type === "ImportDeclaration" ? statement.source : undefined];
  return sources.some((source) => /^(?:node:)?process$/.test(literalTextOf(source) ?? ""));
}
