// Interfaces, type aliases and variables, which a convention selects only by naming their kind.
import type { TSESTree } from "@typescript-eslint/utils";
import { identifiersBoundBy } from "../../../lib/ast/declarations.js";
import { calledNameOf, isFunction, keyNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walkMatches } from "../../../lib/ast/walk.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { textOf } from "../../../lib/origins/source.js";
import { isExported, kindOfMethod, modifiersOf, type Declaration } from "./declarations.js";
import { assertedTypeOf } from "./signature-types.js";

export function interfacesIn(file: LintedFile): Declaration[] {
  const found: Declaration[] = [];
  walkMatches(file.program, file.text, /interface/g, (node) => {
    if (node.type === "TSInterfaceDeclaration")
      found.push(...typeWithMembers(file, node, { kind: "interface", typeDeclaration: node }, node.body.body));
  });
  return found;
}

export function typeAliasesIn(file: LintedFile): Declaration[] {
  const found: Declaration[] = [];
  walkMatches(file.program, file.text, /\btype\s/g, (node) => {
    if (node.type !== "TSTypeAliasDeclaration") return;
    const type = node.typeAnnotation;
    found.push(...typeWithMembers(file, node, { kind: "type", type }, elementsOf(type)));
  });
  return found;
}

function typeWithMembers(
  file: LintedFile,
  node: TSESTree.TSInterfaceDeclaration | TSESTree.TSTypeAliasDeclaration,
  details: Pick<Declaration, "kind" | "typeDeclaration" | "type">,
  elements: readonly TSESTree.TypeElement[],
): Declaration[] {
  const modifiers = modifiersOf({ exported: isExported(file, node, node.id) });
  const owner: Declaration = { ...details, name: node.id.name, at: node.id, modifiers, decorators: [], members: [] };
  owner.members = elements.flatMap((element) => memberOf(file, element, owner) ?? []);
  return [owner, ...owner.members];
}

/** The members that a type spells out, in each part of a union or an intersection, and inside `Readonly` and the like. */
function elementsOf(type: Node): TSESTree.TypeElement[] {
  if (type.type === "TSTypeLiteral") return type.members;
  if (type.type === "TSUnionType" || type.type === "TSIntersectionType") return type.types.flatMap(elementsOf);
  const isWrapped =
    type.type === "TSTypeReference" && /^(?:Readonly|Partial|Required)$/.test(calledNameOf(type.typeName) ?? "");
  return isWrapped ? (type.typeArguments?.params ?? []).flatMap(elementsOf) : [];
}

function isInReadonly({ parent }: Node): boolean {
  if (!parent || /Declaration$|Signature$/.test(parent.type)) return false;
  return (parent.type === "TSTypeReference" && calledNameOf(parent.typeName) === "Readonly") || isInReadonly(parent);
}

function memberOf(file: LintedFile, node: TSESTree.TypeElement, owner: Declaration): Declaration | undefined {
  if (node.type !== "TSPropertySignature" && node.type !== "TSMethodSignature") return undefined;
  return {
    name: keyNameOf(node) ?? `[${textOf(file.source, node.key)}]`,
    at: node.key,
    modifiers: modifiersOf({ public: true, readonly: node.readonly || isInReadonly(node) }),
    decorators: [],
    owner,
    members: [],
    ...(node.type === "TSMethodSignature"
      ? { kind: kindOfMethod(node.kind), signature: node }
      : { kind: "field", type: node.typeAnnotation?.typeAnnotation }),
  };
}

/** Leaves out variables whose value is a function or a class, which have the kind `function` or `class`. */
export function variablesIn(file: LintedFile): Declaration[] {
  const found: Declaration[] = [];
  walkMatches(file.program, file.text, /\b(?:const|let|var|using)\b/g, (node) => {
    if (node.type === "VariableDeclaration") found.push(...node.declarations.flatMap((one) => declaredBy(file, one)));
  });
  return found;
}

function declaredBy(file: LintedFile, node: TSESTree.VariableDeclarator): Declaration[] {
  const value = node.init && node.id.type === "Identifier" ? unwrapped(node.init) : undefined;
  if (value && (isFunction(value) || value.type === "ClassExpression")) return [];
  const isConstant = node.parent.kind !== "let" && node.parent.kind !== "var";
  return identifiersBoundBy(node.id).map((id) => ({
    kind: "variable",
    name: id.name,
    at: id,
    modifiers: modifiersOf({ exported: isExported(file, node, id), readonly: isConstant }),
    decorators: [],
    type: id.typeAnnotation?.typeAnnotation ?? (value && assertedTypeOf(node.init)),
    // The initial value in `let isOpen = null` does not show the variable's type.
    value: value && !isConstant && /^(?:null|undefined)$/.test(textOf(file.source, value)) ? undefined : value,
    members: [],
  }));
}
