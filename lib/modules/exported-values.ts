// Finds the expression for each name that a statement exports, in ES modules and CommonJS.
import { keyNameOf, moduleNameOf, unwrapped, type Node } from "../ast/nodes.js";
import { EVERYTHING } from "./summary.js";

/** Omits inline declarations such as `export const a`. The whole of `module.exports` counts as `default`. */
export function exportedValuesOf(statement: Node): [name: string, value: Node][] {
  if (statement.type === "ExportDefaultDeclaration") return [["default", unwrapped(statement.declaration)]];
  if (statement.type === "ExportNamedDeclaration")
    return statement.source ? [] : statement.specifiers.map(({ exported, local }) => [moduleNameOf(exported), local]);
  const whole = commonJsExportOf(statement);
  const members = commonJsMembersOf(statement);
  return whole?.name === EVERYTHING ? [["default", whole.value], ...members] : members;
}

/** `module.exports = value` and `export = value` export everything, and `exports.name = value` one name. */
export function commonJsExportOf(statement: Node): { name: string; value: Node } | undefined {
  if (statement.type === "TSExportAssignment") return { name: EVERYTHING, value: unwrapped(statement.expression) };
  if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const { left, right } = statement.expression;
  if (left.type !== "MemberExpression") return undefined;
  if (isModuleExports(left)) return { name: EVERYTHING, value: unwrapped(right) };
  const isExports =
    isModuleExports(left.object) || (left.object.type === "Identifier" && left.object.name === "exports");
  return isExports ? { name: keyNameOf(left) ?? "", value: unwrapped(right) } : undefined;
}

export function commonJsMembersOf(statement: Node): [name: string, value: Node][] {
  const exported = commonJsExportOf(statement);
  if (!exported) return [];
  const { name, value } = exported;
  if (name !== EVERYTHING) return [[name, value]];
  if (value.type !== "ObjectExpression") return [];
  return value.properties.flatMap((part) => (part.type === "Property" ? [[keyNameOf(part) ?? "", part.value]] : []));
}

function isModuleExports(node: Node): boolean {
  if (node.type !== "MemberExpression" || node.object.type !== "Identifier") return false;
  return node.object.name === "module" && keyNameOf(node) === "exports";
}
