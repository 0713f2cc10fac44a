// Whether an object's shape is complete, and safe to read, at the moment that the schema is made.
import { calledNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { boundTo, initialValueOf, isWritten, outermostOf, usesOf, type Use } from "../../../lib/origins/uses.js";
import { variableAt } from "../../../lib/origins/scopes.js";

export function isShapeFinal(file: LintedFile, argument: Node | undefined): boolean {
  if (!argument) return true;
  const shape = unwrapped(argument);
  if (shape.type !== "Identifier") return isPlainObject(shape);
  const declared = variableAt(file, shape, shape.name)?.identifiers[0];
  return (
    declared !== undefined &&
    isPlainObject(initialValueOf(file, shape)) &&
    usesOf(file, boundTo(declared)).every(onlyReads)
  );
}

const isPlainObject = (node: Node | undefined): boolean =>
  node?.type === "ObjectExpression" && !node.properties.some((part) => part.type === "Property" && part.kind === "get");

function onlyReads(use: Use): boolean {
  if (use.kind === "member") return use.value.bound || !isWritten(use.value.node);
  const { parent } = outermostOf(use.node);
  if (parent?.type === "CallExpression")
    return /(?:object|extend|^keys|^entries|^values)$/i.test(calledNameOf(parent) ?? "");
  return use.kind === "probe" || parent?.type === "SpreadElement" || parent?.type === "VariableDeclarator";
}
