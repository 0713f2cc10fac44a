// Finds the arguments that a framework's compiler strips for the browser, such as the handler of a server function.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, identifiersDeclaredBy, withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { keyNameOf, moduleNameOf, unwrapped, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import type { ServerCall } from "../frameworks/framework.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import type { ImportMap } from "../import-map/import-map.js";
import { treeReader } from "../modules/reading.js";
import { sourcePathOf } from "../resolution/target.js";

const TABLES = fromFrameworks(({ serverCalls }) => serverCalls);
const BUILDERS = TABLES.flatMap(({ builders }) => Object.entries(builders));
const METHODS = BUILDERS.flatMap(([, call]) => (typeof call === "object" && "methods" in call ? call.methods : []));

/** Matches the text of every file that has such a call. */
export const MAY_HAVE_SERVER_CALL = new RegExp(
  String.raw`\.\s*(?:${METHODS.join("|")})\s*[(<]|\b(?:${BUILDERS.map(([name]) => name).join("|")})\b`,
);

/** The export that a chain of calls starts at. */
interface ChainStart {
  specifier: string;
  name: string;
}

export function serverNodesIn(importMap: ImportMap, path: string, program: TSESTree.Program, text: string): Node[] {
  const found: Node[] = [];
  if (!MAY_HAVE_SERVER_CALL.test(text)) return found;
  // Every call is visited, because a builder may have been imported under another name.
  walkMatches(program, text, /\(/g, (node, ancestors) => {
    if (node.type !== "CallExpression" || node.arguments.length === 0) return;
    const callee = unwrapped(node.callee);
    const method = callee.type === "MemberExpression" ? keyNameOf(callee) : undefined;
    const start = chainStartOf(callee, ancestors);
    const isDirect = method === undefined || method === start?.name;
    if (!start || (!isDirect && !METHODS.includes(method))) return;
    const call = builderAt(importMap, path, start, isDirect ? 0 : MAX_FACTORIES);
    if (call === "arguments") found.push(...(isDirect ? node.arguments : []));
    else if (call && "methods" in call) found.push(...(call.methods.includes(method ?? "") ? node.arguments : []));
    else if (call && isDirect) {
      const properties = propertiesOf(node.arguments[0], ancestors);
      const keyOf = (part: Node): string => (part.type === "Property" ? keyNameOf(part) : undefined) ?? "";
      const isServerOnly = call.isServerOnly?.(properties.map(keyOf), path) === true;
      // The compiler removes properties, and leaves methods.
      const removed = properties.filter(
        (part) => call.options.includes(keyOf(part)) && !("method" in part && part.method),
      );
      found.push(...(isServerOnly ? program.body : removed));
    }
  });
  return found;
}

function propertiesOf(argument: Node | undefined, ancestors: readonly Node[]): Node[] {
  const written = argument && unwrapped(argument);
  const object = written?.type === "Identifier" ? initialValueOf(written.name, ancestors) : written;
  return object?.type === "ObjectExpression" ? object.properties : [];
}

function initialValueOf(name: string, ancestors: readonly Node[]): Node | undefined {
  const found = declarationOf(name, ancestors);
  const declaration = found && withoutExport(found);
  const declarators = declaration?.type === "VariableDeclaration" ? declaration.declarations : [];
  const init = declarators.find(({ id }) => id.type === "Identifier" && id.name === name)?.init;
  return init ? unwrapped(init) : undefined;
}

/** Follows the start of `a().b().c` through the file's variables to an import. */
function chainStartOf(chain: Node, ancestors: readonly Node[], depth = 0): ChainStart | undefined {
  const { root, members } = dottedPathOf(chain, { throughCalls: true });
  if (root.type !== "Identifier" || depth > MAX_FACTORIES) return undefined;
  const declaration = declarationOf(root.name, ancestors);
  if (declaration?.type !== "ImportDeclaration") {
    const init = initialValueOf(root.name, ancestors);
    return init && chainStartOf(init, ancestors, depth + 1);
  }
  const imported = declaration.specifiers.find(({ local }) => local.name === root.name);
  const whole = imported?.type === "ImportDefaultSpecifier" ? "default" : members[0];
  const name = imported?.type === "ImportSpecifier" ? moduleNameOf(imported.imported) : whole;
  return name === undefined ? undefined : { specifier: declaration.source.value, name };
}

/** A half-built chain, such as a server function with middleware, may be exported and finished in another file. */
const MAX_FACTORIES = 8;

function builderAt(importMap: ImportMap, path: string, start: ChainStart, factories: number): ServerCall | undefined {
  const definition = importMap.definitionOf({
    target: importMap.resolver.from(path)(start.specifier),
    name: start.name,
  });
  if (!definition) return undefined;
  const { target, name } = definition;
  const table = TABLES.find(({ modules }) => modules.includes(target.packageSpecifier ?? ""));
  if (table) return Object.hasOwn(table.builders, name) ? table.builders[name] : undefined;
  const file = factories > 0 ? sourcePathOf(target) : undefined;
  const next = file === undefined ? undefined : exportedChainsIn(file)?.get(name);
  return file === undefined || !next ? undefined : builderAt(importMap, file, next, factories - 1);
}

const exportedChainsIn = treeReader(/\bexport\b/, (program) => {
  const exported = program.body.flatMap((statement): [string, Node][] => {
    if (statement.type === "ExportDefaultDeclaration") return [["default", statement.declaration]];
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
    return [
      ...identifiersDeclaredBy(statement).map((variable): [string, Node] => [variable.name, variable]),
      ...statement.specifiers.map(({ exported, local }): [string, Node] => [moduleNameOf(exported), local]),
    ];
  });
  return new Map(exported.map(([name, value]) => [name, chainStartOf(value, [program])]));
});
