// Imports inside expressions and types: `import()`, `require()` and similar loaders, and `import("x").T`.
import { isBuiltin } from "node:module";
import type { TSESTree } from "@typescript-eslint/types";
import { isFunction, isWrapper, keyNameOf, literalTextOf, unwrapped, type Node } from "../ast/nodes.js";
import { walk, walkMatches } from "../ast/walk.js";
import { calledImport, mayCallImport, typeImport } from "./import-records.js";
import { LOADER_WORDS, Loaders, mayCallRareLoader } from "./loaders.js";
import { isAwaitedOnLoad } from "./top-level-await.js";
import { EVERYTHING, type Binding, type ImportRecord } from "./summary.js";

export interface WrittenImport {
  record: ImportRecord;
  /** The declaration, the call or the type. */
  node: Node;
  /** The string literal of the specifier. */
  source: Node;
}

const WHOLE_MODULE: Binding[] = [{ imported: EVERYTHING, typeOnly: false }];

const callsOf = (loaders: readonly string[]): RegExp =>
  new RegExp(`(?:import|${loaders.join("|").replaceAll("$", "\\$")})\\s*(?:[(<!]|/[*/]|\\?\\.|["']\\])`, "g");
const PLAIN_CALLS = callsOf(LOADER_WORDS);

export function inlineImportsIn(program: TSESTree.Program, text: string): WrittenImport[] {
  const found: WrittenImport[] = [];
  if (!mayImportInline(text)) return found;
  const loaders = new Loaders(program, text);
  const calls = loaders.aliases.length === 0 ? PLAIN_CALLS : callsOf([...LOADER_WORDS, ...loaders.aliases]);
  walkMatches(program, text, calls, (node, ancestors) => {
    const written = importAt(node, ancestors, loaders);
    if (written) found.push(written);
  });
  return found;
}

/** Searching for plain words is several times quicker than the pattern, and rules out nearly every file. */
function mayImportInline(text: string): boolean {
  if (mayCallImport(text)) return true;
  for (let at = text.indexOf("quire"); at >= 0; at = text.indexOf("quire", at + 1)) {
    if (!/\w/.test(text.charAt(at + "quire".length))) return true;
  }
  return mayCallRareLoader(text);
}

function importAt(node: Node, ancestors: readonly Node[], loaders: Loaders): WrittenImport | undefined {
  function written(
    argument: Node | undefined,
    recordOf: (specifier: string) => ImportRecord,
  ): WrittenImport | undefined {
    const source = argument && unwrapped(argument);
    const specifier = literalTextOf(source);
    return source && specifier !== undefined ? { record: recordOf(specifier), node, source } : undefined;
  }

  if (node.type === "ImportExpression")
    return written(node.source, (specifier) => ({
      ...calledImport(specifier, "dynamic", true, bindingsTakenFrom(node, ancestors, true)),
      ...(isAwaitedOnLoad(ancestors) && { isAwaitedOnLoad: true }),
    }));
  if (node.type === "TSImportType") {
    let first: Node | null = node.qualifier;
    while (first?.type === "TSQualifiedName") first = first.left;
    const name = first?.type === "Identifier" ? first.name : EVERYTHING;
    // `importActual<typeof import("./a")>("./a")` is one import.
    const call = ancestors.findLast(({ type }) => !type.startsWith("TS"));
    const isOfLoader =
      call?.type === "CallExpression" &&
      loaders.calledAt(unwrapped(call.callee), ancestors)?.endsWith("Actual") === true;
    if (isOfLoader && literalTextOf(call.arguments[0]) === literalTextOf(sourceOfImportType(node))) return undefined;
    return written(sourceOfImportType(node), (specifier) => typeImport(specifier, [name]));
  }
  if (node.type !== "CallExpression") return undefined;
  const [source] = node.arguments;
  const loader = loaders.calledAt(unwrapped(node.callee), ancestors);
  if (loader === undefined || (loader === "getBuiltinModule" && !isBuiltin(literalTextOf(source) ?? "")))
    return undefined;
  if (loader === "requireElsewhere" && /^[.#]/.test(literalTextOf(source) ?? "")) return undefined;
  const isLazy = ancestors.some((ancestor, index) =>
    runsLater(node, ancestor, ancestors[index - 1], ancestors[index - 2]),
  );
  const isPromise = loader === "importActual";
  return written(source, (specifier) => ({
    ...calledImport(
      specifier,
      isPromise ? "dynamic" : "require",
      isPromise || isLazy,
      bindingsTakenFrom(node, ancestors, isPromise),
    ),
    ...(loader.endsWith("Actual") && { bypassesMocks: true }),
  }));
}

/** Older parsers wrap the specifier in a literal type named `argument`. */
function sourceOfImportType(node: object): Node | undefined {
  const { source } = node as { source?: Node };
  return source ?? (node as { argument?: { literal?: Node } }).argument?.literal;
}

/** Whether `enclosing` defers `call`. An immediately invoked function defers it only after an `await`. */
function runsLater(call: Node, enclosing: Node, parent: Node | undefined, grandparent: Node | undefined): boolean {
  if (enclosing.type === "PropertyDefinition") return !enclosing.static;
  if (!isFunction(enclosing)) return false;
  const isApplied = parent?.type === "MemberExpression" && /^(?:call|apply)$/.test(keyNameOf(parent) ?? "");
  const [callee, caller] = isApplied ? [parent, grandparent] : [enclosing, parent];
  if (caller?.type !== "CallExpression" || caller.callee !== callee || enclosing.generator) return true;
  let hasWaited = false as boolean;
  if (enclosing.async)
    walk(enclosing, ({ type, range }) => (hasWaited ||= type === "AwaitExpression" && range[1] <= call.range[0]));
  return hasWaited;
}

/** The names that the code around a `require()` or `import()` takes from it. */
function bindingsTakenFrom(call: Node, ancestors: readonly Node[], returnsPromise: boolean): Binding[] {
  let [value, isPromise] = [call, returnsPromise];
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
  if (isPromise) return WHOLE_MODULE;
  if (parent?.type === "MemberExpression" && parent.object === value) {
    return [{ imported: keyNameOf(parent) ?? EVERYTHING, typeOnly: false }];
  }
  if (parent?.type !== "VariableDeclarator") return WHOLE_MODULE;
  const bound = (imported: string, pattern: Node): Binding =>
    pattern.type === "Identifier" ? { imported, local: pattern.name, typeOnly: false } : { imported, typeOnly: false };
  if (parent.id.type !== "ObjectPattern") return [bound(EVERYTHING, parent.id)];
  return parent.id.properties.map((part) =>
    part.type === "Property" ? bound(keyNameOf(part) ?? EVERYTHING, part.value) : bound(EVERYTHING, part),
  );
}
