// The named types that a declaration takes and gives, as far as the code shows them.
import { withoutExport } from "../../../lib/ast/declarations.js";
import { isFunction, keyNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import { initialValueOf } from "../../../lib/origins/uses.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Declaration, Signature } from "./declarations.js";
import { localDefinitionOf, typeCategoryOf } from "./references.js";
import type { SignaturePart } from "./description.js";

/**
 * Each named type in a signature, generic arguments included. Without an annotation, it is the type of an evident
 * value. The signatures of a class, an interface or an object type are those of its public members.
 */
export function typesInSignatureOf(file: LintedFile, declaration: Declaration, part?: SignaturePart): Node[] {
  const { typeDeclaration, signature, type, value, members } = declaration;
  if (typeDeclaration || (members.length > 0 && part))
    return [
      ...members.flatMap((member) => (member.modifiers.has("public") ? typesInSignatureOf(file, member, part) : [])),
      ...otherSignaturesOf(declaration).flatMap((one) => referencesInPart(one, part)),
    ];
  const isInSignature = (node: Node): boolean =>
    node.type !== "Decorator" &&
    node !== signature?.body &&
    !(node.parent?.type === "AssignmentPattern" && node.parent.right === node);
  const roots = { parameters: signature?.params ?? [], returns: [signature?.returnType], all: [signature, type] };
  const returned = signature && !signature.returnType && part !== "parameters" ? returnedValuesOf(signature) : [];
  const unannotated = [...returned, ...(value && !type && !part ? [value] : [])];
  return [
    ...roots[part ?? "all"].flatMap((root) => (root ? referencesIn(root, isInSignature) : [])),
    ...otherSignaturesOf(declaration).flatMap((one) => referencesInPart(one, part)),
    ...unannotated.flatMap((one) => (one ? evidentTypesOf(file, one) : [])),
  ];
}

/** Signatures that are no declarations themselves: overloads, the type of a function's variable, and nameless members. */
function otherSignaturesOf({ typeDeclaration, signature, at, name }: Declaration): Node[] {
  if (typeDeclaration?.type === "TSInterfaceDeclaration")
    return typeDeclaration.body.body.filter((one) => !("key" in one));
  const parent = signature?.body ? signature.parent : undefined;
  if (parent?.type === "MethodDefinition")
    return parent.parent.body.flatMap((one) =>
      one.type === "MethodDefinition" && !one.value.body && one.static === parent.static && keyNameOf(one) === name
        ? one.value
        : [],
    );
  if (parent && signature?.type === "FunctionDeclaration") {
    const { body = [] } = (parent.type.startsWith("Export") ? parent.parent : parent) as { body?: Node[] };
    return [body]
      .flat()
      .map(withoutExport)
      .filter((one) => one.type === "TSDeclareFunction" && one.id?.name === name);
  }
  const annotation =
    parent && (at.parent?.type === "PropertyDefinition" ? at.parent : at.type === "Identifier" ? at : undefined);
  return annotation?.typeAnnotation ? [annotation.typeAnnotation.typeAnnotation] : [];
}

function referencesInPart(signature: Node, part: SignaturePart | undefined): Node[] {
  if (!part) return referencesIn(signature);
  const { params = [], returnType } = signature as { params?: Node[]; returnType?: Node };
  return (part === "parameters" ? params : [returnType ?? []].flat()).flatMap((root) => referencesIn(root));
}

/** A `return` without a value gives null. */
export function returnedValuesOf(signature: Signature): (Node | null)[] {
  if (signature.body?.type !== "BlockStatement") return signature.body ? [signature.body] : [];
  return ownNodesOf(signature).flatMap((node) => (node.type === "ReturnStatement" ? [node.argument] : []));
}

/** The nodes of a function that are outside its expressions and its inner functions. */
export function ownNodesOf(signature: Signature): Node[] {
  const nodes: Node[] = [];
  walk(
    signature,
    (node) => nodes.push(node),
    (node) => !isFunction(node) && !node.type.endsWith("Expression"),
  );
  return nodes;
}

function referencesIn(root: Node, enters?: (node: Node) => boolean): Node[] {
  const references: Node[] = [];
  const collect = (node: Node): void => {
    if (node.type === "TSTypeReference") references.push(node.typeName);
    else if (node.type === "TSTypeQuery") references.push(node.exprName);
    else if (node.type === "TSImportType") references.push(node);
  };
  walk(root, collect, enters);
  return references;
}

/** The type in `value as T` or `<T>value`. Undefined for `as const`. */
export function assertedTypeOf(node: Node | null): Node | undefined {
  const type = node?.type === "TSAsExpression" || node?.type === "TSTypeAssertion" ? node.typeAnnotation : undefined;
  const isConst =
    type?.type === "TSTypeReference" && type.typeName.type === "Identifier" && type.typeName.name === "const";
  return isConst ? undefined : type;
}

const MAX_CONSTANTS = 8;

function evidentTypesOf(file: LintedFile, value: Node, constants = 0): Node[] {
  const asserted = assertedTypeOf(value);
  if (asserted) return referencesIn(asserted);
  const node = unwrapped(value);
  const inAny = (parts: readonly (Node | null)[]): Node[] =>
    parts.flatMap((part) => (part ? evidentTypesOf(file, part, constants) : []));
  switch (node.type) {
    case "NewExpression":
      return [node.callee, ...(node.typeArguments ? referencesIn(node.typeArguments) : [])];
    case "AwaitExpression":
      return inAny([node.argument]);
    case "ArrayExpression":
      return inAny(node.elements);
    case "ObjectExpression":
      return inAny(node.properties.map((part) => (part.type === "Property" ? part.value : null)));
    case "ConditionalExpression":
      return inAny([node.consequent, node.alternate]);
    case "LogicalExpression":
      return inAny([node.left, node.right]);
    case "MemberExpression":
      return typeCategoryOf(file, node) === "enum" ? [node.object] : [];
    case "Identifier": {
      const initial = constants < MAX_CONSTANTS ? initialValueOf(file, node) : undefined;
      // A constant from outside the function would put the report on a line of other code.
      const isLocal = initial !== undefined && initial.parent?.parent?.parent?.type === "BlockStatement";
      return isLocal ? evidentTypesOf(file, initial, constants + 1) : [];
    }
    default:
      return [];
  }
}

/** The reference, and the types that it is another name for. An object type is a type of its own. */
export function withAliasedTypes(file: LintedFile, reference: Node): Node[] {
  const [all, seen] = [[reference], new Set<Node>()];
  for (const one of all) {
    const alias = localDefinitionOf(file, one);
    if (alias?.type !== "TSTypeAliasDeclaration" || seen.has(alias)) continue;
    seen.add(alias);
    if (alias.typeAnnotation.type !== "TSTypeLiteral")
      all.push(...referencesIn(alias.typeAnnotation, ({ type }) => type !== "TSTypeLiteral"));
  }
  return all;
}
