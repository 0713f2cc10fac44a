// The imports that stand inside code: `import()`, `require()` and its relatives, and `import("x").T`.
import { isBuiltin } from "node:module";
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf } from "../ast/declarations.js";
import {
  calledNameOf,
  isFunction,
  isWrapper,
  keyNameOf,
  literalTextOf,
  moduleNameOf,
  statementsOf,
  unwrapped,
  type Node,
} from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { calledImport, typeImport } from "./import-records.js";
import { EVERYTHING, type Binding, type ImportRecord } from "./summary.js";

export interface WrittenImport {
  record: ImportRecord;
  /** The declaration, the call or the type. */
  node: Node;
  /** The string that holds the specifier. */
  source: Node;
}

const WHOLE: Binding[] = [{ imported: EVERYTHING, typeOnly: false }];
const BUILT_IN_LOADER = "getBuiltinModule";

const callsOf = (loaders: readonly string[]): RegExp =>
  new RegExp(`(?:import|${loaders.join("|").replaceAll("$", "\\$")})\\s*(?:[(<!]|/[*/]|\\?\\.|["']\\])`, "g");
const PLAIN_LOADERS = ["require", "createRequire", BUILT_IN_LOADER];
const PLAIN_CALLS = callsOf(PLAIN_LOADERS);

export function inlineImportsIn(program: TSESTree.Program, text: string): WrittenImport[] {
  const found: WrittenImport[] = [];
  if (!mayImportInline(text)) return found;
  const mayAlias = text.includes("createRequire") || text.includes(BUILT_IN_LOADER);
  const aliases = mayAlias
    ? statementsOf(program).flatMap((statement) => [...loadersDeclaredBy(statement).keys()])
    : [];
  const calls = aliases.length === 0 ? PLAIN_CALLS : callsOf([...PLAIN_LOADERS, ...aliases]);
  walkMatches(program, text, calls, (node, ancestors) => {
    const written = importAt(node, ancestors, aliases);
    if (written) found.push(written);
  });
  return found;
}

/** Searching for plain words is several times quicker than the pattern, and rules out nearly every file. */
function mayImportInline(text: string): boolean {
  for (let at = text.indexOf("import"); at >= 0; at = text.indexOf("import", at + 1)) {
    let next = at + "import".length;
    while (text.charCodeAt(next) <= 32) next++;
    if ("(/".includes(text.charAt(next))) return true;
  }
  for (let at = text.indexOf("quire"); at >= 0; at = text.indexOf("quire", at + 1)) {
    if (!/\w/.test(text.charAt(at + "quire".length))) return true;
  }
  return text.includes("BuiltinModule");
}

function importAt(node: Node, ancestors: readonly Node[], aliases: readonly string[]): WrittenImport | undefined {
  function written(source: Node | undefined, recordOf: (specifier: string) => ImportRecord): WrittenImport | undefined {
    const specifier = literalTextOf(source);
    return source && specifier !== undefined ? { record: recordOf(specifier), node, source } : undefined;
  }

  if (node.type === "ImportExpression")
    return written(node.source, (specifier) => calledImport(specifier, "dynamic", true, takenFrom(node, ancestors)));
  if (node.type === "TSImportType") {
    let first: Node | null = node.qualifier;
    while (first?.type === "TSQualifiedName") first = first.left;
    const name = first?.type === "Identifier" ? first.name : EVERYTHING;
    return written(sourceOfImportType(node), (specifier) => typeImport(specifier, [name]));
  }
  if (node.type !== "CallExpression") return undefined;
  const [source] = node.arguments;
  const loader = loaderAt(unwrapped(node.callee), ancestors, aliases);
  if (loader === undefined || (loader === BUILT_IN_LOADER && !isBuiltin(literalTextOf(source) ?? ""))) return undefined;
  const isLazy = ancestors.some((ancestor, index) => runsLater(ancestor, ancestors[index - 1]));
  return written(source, (specifier) => calledImport(specifier, "require", isLazy, takenFrom(node, ancestors)));
}

/** Older parsers wrap it in a literal type named `argument`. */
function sourceOfImportType(node: object): Node | undefined {
  const { source } = node as { source?: Node };
  return source ?? (node as { argument?: { literal?: Node } }).argument?.literal;
}

type Loader = "require" | typeof BUILT_IN_LOADER;

function loaderAt(callee: Node, ancestors: readonly Node[], aliases: readonly string[]): Loader | undefined {
  if (callee.type !== "Identifier") return loaderYieldedBy(callee, ancestors);
  const { name } = callee;
  if (!PLAIN_LOADERS.includes(name) && !aliases.includes(name)) return undefined;
  const declaration = declarationOf(name, ancestors);
  if (declaration) return loadersDeclaredBy(declaration, ancestors).get(name);
  return name === "require" ? name : undefined;
}

/** `createRequire(…)`, `module.require` or `process.getBuiltinModule`. */
function loaderYieldedBy(node: Node, ancestors: readonly Node[]): Loader | undefined {
  if (node.type === "CallExpression") {
    return unwrapped(node.callee).type !== "CallExpression" && calledNameOf(node) === "createRequire"
      ? "require"
      : undefined;
  }
  if (node.type !== "MemberExpression") return undefined;
  const [owner, member] = [unwrapped(node.object), keyNameOf(node)];
  if (member === BUILT_IN_LOADER) return isProcess(owner, ancestors) ? member : undefined;
  const isModule = owner.type === "Identifier" && owner.name === "module" && !declarationOf("module", ancestors);
  return member === "require" && isModule ? member : undefined;
}

function isProcess(node: Node, ancestors: readonly Node[]): boolean {
  if (node.type === "MemberExpression") return keyNameOf(node) === "process" && node.object.type === "Identifier";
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

/** By the variable that holds each. */
function loadersDeclaredBy(statement: Node, ancestors: readonly Node[] = []): Map<string, Loader> {
  const loaders = new Map<string, Loader>();
  const isFromProcess = importsProcess(statement);
  for (const specifier of statement.type === "ImportDeclaration" && isFromProcess ? statement.specifiers : []) {
    if (specifier.type === "ImportSpecifier" && moduleNameOf(specifier.imported) === BUILT_IN_LOADER)
      loaders.set(specifier.local.name, BUILT_IN_LOADER);
  }
  for (const { id, init } of statement.type === "VariableDeclaration" ? statement.declarations : []) {
    if (!init) continue;
    const loader = loaderYieldedBy(unwrapped(init), ancestors);
    if (id.type === "Identifier" && loader) loaders.set(id.name, loader);
    if (id.type !== "ObjectPattern" || !(isFromProcess || isProcess(unwrapped(init), ancestors))) continue;
    for (const part of id.properties) {
      if (part.type === "Property" && keyNameOf(part) === BUILT_IN_LOADER && part.value.type === "Identifier")
        loaders.set(part.value.name, BUILT_IN_LOADER);
    }
  }
  return loaders;
}

function runsLater(node: Node, parent: Node | undefined): boolean {
  if (node.type === "PropertyDefinition") return !node.static;
  return isFunction(node) && !(parent?.type === "CallExpression" && parent.callee === node);
}

/** The names that the code around a `require()` or `import()` takes from it. */
function takenFrom(call: Node, ancestors: readonly Node[]): Binding[] {
  let value = call;
  let isPromise = call.type === "ImportExpression";
  let depth = ancestors.length - 1;
  for (
    let above = ancestors[depth];
    above && (isWrapper(above) || above.type === "AwaitExpression");
    above = ancestors[--depth]
  ) {
    value = above;
    if (above.type === "AwaitExpression") isPromise = false;
  }
  const parent = ancestors[depth];
  if (parent?.type === "ExpressionStatement") return [];
  if (isPromise) return WHOLE;
  if (parent?.type === "MemberExpression" && parent.object === value) {
    return [{ imported: keyNameOf(parent) ?? EVERYTHING, typeOnly: false }];
  }
  if (parent?.type !== "VariableDeclarator") return WHOLE;
  const bound = (imported: string, pattern: Node): Binding =>
    pattern.type === "Identifier" ? { imported, local: pattern.name, typeOnly: false } : { imported, typeOnly: false };
  if (parent.id.type !== "ObjectPattern") return [bound(EVERYTHING, parent.id)];
  return parent.id.properties.map((part) =>
    part.type === "Property" ? bound(keyNameOf(part) ?? EVERYTHING, part.value) : bound(EVERYTHING, part),
  );
}
