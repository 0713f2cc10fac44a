// What the config module exports, and which keys that object has.
import type { TSESTree } from "@typescript-eslint/utils";
import { withoutExport } from "../../../lib/ast/declarations.js";
import { calledNameOf, isFunction, keyNameOf, statementsOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { exportedValuesOf } from "../../../lib/modules/exported-values.js";
import { treeReader } from "../../../lib/modules/reading.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import { existingFile, sourcePathOf } from "../../../lib/resolution/target.js";

export interface ConfigObject {
  /** The name to import: the one that was asked for, or `default`. */
  exported: string;
  keys: Keys;
}

/** An object's keys. Undefined if the code does not show all of them. */
type Keys = readonly string[] | undefined;
type ResolveNode = (node: Node) => Node | undefined;

/** The export `name`, or else a default export that is a variable of that name or an object with visible keys. */
export function configObjectIn(importMap: ImportMap, path: string, name: string): ConfigObject | undefined {
  const named = exportOf(importMap, path, name);
  if (named) return { exported: name, keys: named.keys };
  const fallback = exportOf(importMap, path, "default");
  const isConfigObject = fallback && (fallback.local === name || fallback.keys !== undefined);
  return isConfigObject === true ? { exported: "default", keys: fallback.keys } : undefined;
}

interface Exported {
  keys: Keys;
  local?: string;
}

function exportOf(importMap: ImportMap, from: string, name: string): Exported | undefined {
  const target = existingFile(from);
  const definition = importMap.definitionOf({ target, name });
  if (!definition || importMap.isType(target, name)) return undefined;
  const path = sourcePathOf(definition.target);
  if (path === undefined) return { keys: undefined };
  const names = importMap.knownExportsOf(path);
  if (definition.name === EVERYTHING) return { keys: importMap.knowsAllExportsOf(path) ? names : undefined };
  return names.includes(definition.name) ? (objectsIn(path)?.get(definition.name) ?? { keys: undefined }) : undefined;
}

const objectsIn = treeReader(/export/, (program) => {
  const valueOf = constantsOf(program);
  return new Map(
    statementsOf(program)
      .flatMap(exportedBy)
      .map(([name, node]): [string, Exported] => [
        name,
        { keys: keysOf(node, valueOf), local: node.type === "Identifier" ? node.name : undefined },
      ]),
  );
});

function exportedBy(statement: Node): [name: string, value: Node][] {
  const declaredInline = statement.type === "ExportNamedDeclaration" ? declaredBy(statement) : [];
  return [...exportedValuesOf(statement), ...declaredInline.map(([id]): [string, Node] => [id.name, id])];
}

function declaredBy(statement: Node): [id: TSESTree.Identifier, value: Node][] {
  const node = withoutExport(statement);
  if (node.type === "FunctionDeclaration") return node.id ? [[node.id, node]] : [];
  if (node.type !== "VariableDeclaration") return [];
  return node.declarations.flatMap(({ id, init }) => (id.type === "Identifier" && init ? [[id, init]] : []));
}

/** Calls whose result has the keys of their argument, and that add none to it. */
const WRAPS_OBJECT = /^(?:freeze|seal|object|strictObject)$/;

/**
 * Returns a function that resolves a top-level variable to its initial value. It skips variables that the file
 * reassigns, mutates or passes to a call that may mutate them.
 */
function constantsOf(program: TSESTree.Program): ResolveNode {
  const values = new Map(
    statementsOf(program)
      .flatMap(declaredBy)
      .map(([id, value]) => [id.name, value]),
  );
  const forget = (changed: Node): void => {
    const node = unwrapped(changed);
    if (node.type === "MemberExpression") forget(node.object);
    else if (node.type === "Identifier") values.delete(node.name);
  };
  walk(program, (node) => {
    if (node.type === "AssignmentExpression") forget(node.left);
    if (node.type === "CallExpression" && !WRAPS_OBJECT.test(calledNameOf(node) ?? ""))
      node.arguments.filter((one) => unwrapped(one).type === "Identifier").forEach(forget);
  });
  return (node) => (node.type === "Identifier" ? values.get(node.name) : undefined);
}

/** Stops the recursion on a variable whose definition refers to itself. */
const MAX_DEPTH = 12;
/** zod's methods that give an object with the keys of the schema, or the same schema. */
const KEEPS_KEYS = /^(?:parse|strict|strip|partial|required|readonly|refine|superRefine|describe)$/;

function keysOf(value: Node | undefined, valueOf: ResolveNode, depth = 0): Keys {
  if (!value || depth > MAX_DEPTH) return undefined;
  const inner = (part: Node | undefined): Keys => keysOf(part, valueOf, depth + 1);
  const node = unwrapped(value);
  if (node.type === "Identifier") return inner(valueOf(node));
  if (isFunction(node) || node.type === "Literal") return [];
  if (node.type === "ObjectExpression") {
    const keys = node.properties.flatMap((part) => (part.type === "Property" ? keyNameOf(part) : inner(part.argument)));
    return keys.every((key) => key !== undefined) ? keys : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  if (calledNameOf(node) === "createEnv") return t3KeysOf(node.arguments[0], inner);
  if (node.callee.type !== "MemberExpression") return undefined;
  const name = keyNameOf(node.callee) ?? "";
  if (WRAPS_OBJECT.test(name)) return inner(node.arguments[0]);
  return KEEPS_KEYS.test(name) ? inner(node.callee.object) : undefined;
}

/** T3 Env's `createEnv({ server, client, shared })`. Presets and a final schema may add keys. */
function t3KeysOf(options: Node | undefined, keysIn: (node: Node) => Keys): Keys {
  if (options?.type !== "ObjectExpression") return undefined;
  const keys = options.properties.flatMap((part) => {
    if (part.type !== "Property" || /^(?:extends|createFinalSchema)$/.test(keyNameOf(part) ?? "")) return undefined;
    return /^(?:server|client|shared)$/.test(keyNameOf(part) ?? "") ? keysIn(part.value) : [];
  });
  return keys.length > 0 && keys.every((key) => key !== undefined) ? keys : undefined;
}
