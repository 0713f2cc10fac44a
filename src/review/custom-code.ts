// The code that a custom rule is made of, to tell whether it has changed.
import { identifiersDeclaredBy, withoutExport } from "../../lib/ast/declarations.js";
import { keyNameOf, type Node } from "../../lib/ast/nodes.js";
import { walk } from "../../lib/ast/walk.js";
import { isScript } from "../../lib/disk/file-types.js";
import { parse } from "../../lib/modules/parsing.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import type { ConfigModules } from "./config-modules.js";
import { savedTextOf } from "../../lib/modules/script-text.js";

const LAYOUT_KEYS = new Set(["range", "start", "end", "loc", "parent", "raw", "comments"]);

/**
 * The property that registers the rule under its name, and all the declarations that it refers to, in any of the config's
 * modules. If there is no such property, it is all of their code. Comments and formatting are left out.
 */
export function codeOfRule({ files }: ConfigModules, ruleId: string): string {
  const programs = new Map(
    [...files.keys()].map((path) => [path, isScript(path) ? parse(path, savedTextOf(path)) : "broken"] as const),
  );
  const parts = new Map<Node | string, string>();
  const addExport = (path: string, name: string): void => {
    const program = programs.get(path) ?? "broken";
    if (typeof program === "string") return void parts.set(savedTextOf(path), path);
    const named = program.body.filter((one) =>
      name === "default" ? one.type === "ExportDefaultDeclaration" : declares(one, name),
    );
    for (const statement of named.length > 0 ? named : program.body) parts.set(statement, path);
    for (const { record, target } of named.length > 0 ? [] : (files.get(path) ?? []))
      if (record.form === "export" && target.kind === "file" && ![...parts.values()].includes(target.path))
        addExport(target.path, EVERYTHING);
  };

  const key = ruleId.slice(ruleId.lastIndexOf("/") + 1);
  for (const [path, program] of programs) {
    if (typeof program === "string") continue;
    walk(program, (node) => {
      if (node.type === "Property" && keyNameOf(node) === key && node.value.type !== "Literal")
        parts.set(node.value, path);
    });
  }
  if (parts.size === 0) for (const path of files.keys()) addExport(path, EVERYTHING);

  for (const [part, path] of parts) {
    const [program, names] = [programs.get(path), new Set<string>()];
    if (typeof part === "string" || typeof program !== "object") continue;
    walk(part, (node, ancestors) => {
      if (node.type === "Identifier" && !isPropertyName(node, ancestors.at(-1))) names.add(node.name);
    });
    for (const statement of program.body)
      if ([...names].some((name) => declares(statement, name) || changes(statement, name))) parts.set(statement, path);
    for (const { record, target } of files.get(path) ?? []) {
      for (const { imported, local = "" } of record.bindings)
        if (names.has(local) && target.kind === "file" && files.has(target.path)) addExport(target.path, imported);
    }
  }
  const withoutLayout = (name: string, value: unknown): unknown =>
    LAYOUT_KEYS.has(name) ? undefined : typeof value === "bigint" ? String(value) : value;
  return [...parts.keys()]
    .map((part) => JSON.stringify(typeof part === "string" ? part : withoutExport(part), withoutLayout))
    .sort()
    .join("\n");
}

const declares = (statement: Node, name: string): boolean =>
  identifiersDeclaredBy(withoutExport(statement)).some((id) => id.name === name);

/** A statement such as `banned.pop()` or `rule.create = …`. */
function changes(statement: Node, name: string): boolean {
  let isMentioned = false as boolean;
  const isExport =
    statement.type === "ExpressionStatement" &&
    statement.expression.type === "AssignmentExpression" &&
    statement.expression.left.type === "MemberExpression" &&
    keyNameOf(statement.expression.left) === "exports";
  if (!statement.type.endsWith("Declaration") && !isExport)
    walk(statement, (node) => (isMentioned ||= node.type === "Identifier" && node.name === name));
  return isMentioned;
}

const isPropertyName = (node: Node, parent: Node | undefined): boolean =>
  (parent?.type === "MemberExpression" && parent.property === node && !parent.computed) ||
  (parent?.type === "Property" && parent.key === node && !parent.computed && !parent.shorthand);
