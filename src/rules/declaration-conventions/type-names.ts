// Finds the names that describe a type, from its annotation or else from values whose type is obvious. No type checker
// is used.
import { isFunction, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Declaration, Signature } from "./declarations.js";
import { COLLECTIONS, localDefinitionOf, namesOf, typeCategoryOf } from "./references.js";
import { ownNodesOf, returnedValuesOf } from "./signature-types.js";

/** The names that one type matches, such as `Set` and `collection`. */
export type TypeNames = readonly string[];

/** Marks a list of type names as incomplete: the type may match more names than the code shows. */
export const UNRESOLVED = "?";
const UNKNOWN: TypeNames = [UNRESOLVED];
const ARRAY = ["Array", "array", "collection"];
const COMPUTED = /^(?:ReturnType|InstanceType|Parameters|Exclude|Extract)$/;
const MAX_ALIAS_DEPTH = 8;
const UNARY_TYPES = {
  "!": "boolean",
  delete: "boolean",
  typeof: "string",
  void: "void",
  "-": "number",
  "+": "number",
  "~": "number",
};

/** One entry for each member of a union, or each returned value. */
export function returnTypesOf(file: LintedFile, { signature, kind }: Declaration): TypeNames[] {
  if (!signature || kind === "constructor" || kind === "setter") return [UNKNOWN];
  if (signature.returnType) return typesOfAnnotation(file, signature.returnType.typeAnnotation);
  if (signature.generator) return [["Generator", "collection"]];
  if (!signature.body) return [UNKNOWN];
  return signature.body.type === "BlockStatement" ? returnedBy(file, signature) : typesOfValue(file, signature.body);
}

export function fieldTypesOf(file: LintedFile, { type, value }: Declaration): TypeNames[] {
  // `Status | null` is a field of type Status that may be empty.
  return withoutNullish(type ? typesOfAnnotation(file, type) : value ? typesOfValue(file, value) : [UNKNOWN]);
}

function withoutNullish(types: TypeNames[]): TypeNames[] {
  const present = types.filter(([word]) => word !== "null" && word !== "undefined");
  return present.length > 0 ? present : types;
}

function returnedBy(file: LintedFile, signature: Signature): TypeNames[] {
  const values = returnedValuesOf(signature);
  if (values.length === 0 && ownNodesOf(signature).some(({ type }) => type === "ThrowStatement")) return [UNKNOWN];
  if (values.every((value) => !value)) return [["void"]];
  return values.flatMap((value) => (value ? typesOfValue(file, value) : [["undefined"]]));
}

function typesOfAnnotation(file: LintedFile, type: Node, depth = 0): TypeNames[] {
  const inner = (node: Node): TypeNames[] =>
    depth < MAX_ALIAS_DEPTH ? typesOfAnnotation(file, node, depth + 1) : [UNKNOWN];
  const containerOf = (words: TypeNames, items: readonly Node[]): TypeNames => withEnumOf(words, items.flatMap(inner));
  switch (type.type) {
    case "TSUnionType":
      return type.types.flatMap(inner);
    case "TSArrayType":
      return [containerOf(ARRAY, [type.elementType])];
    case "TSTupleType":
      return [containerOf(ARRAY, type.elementTypes)];
    case "TSNamedTupleMember":
      return inner(type.elementType);
    case "TSOptionalType":
    case "TSRestType":
      return inner(type.typeAnnotation);
    case "TSTypeOperator":
      return type.operator === "readonly" && type.typeAnnotation ? inner(type.typeAnnotation) : [UNKNOWN];
    case "TSTypePredicate":
      return [[type.asserts ? "void" : "boolean"]];
    case "TSLiteralType":
      return typesOfValue(file, type.literal);
    case "TSTypeLiteral":
      return [["object"]];
    case "TSFunctionType":
      return [["function"]];
    case "TSTypeReference": {
      const names = namesOf(file, type.typeName);
      const argument = type.typeArguments?.params[0];
      if (argument && /Promise(?:Like)?$|^(?:Readonly|Awaited)$/.test(names[0] ?? "")) return inner(argument);
      if (argument && names[0] === "NonNullable") return withoutNullish(inner(argument));
      const items = type.typeArguments?.params ?? [];
      if (argument && /^(?:Readonly)?Array$/.test(names[0] ?? "")) return [containerOf([...names, ...ARRAY], items)];
      const definition = localDefinitionOf(file, type.typeName);
      if (definition?.type === "TSTypeParameter") return [UNKNOWN];
      const types =
        definition?.type === "TSTypeAliasDeclaration"
          ? inner(definition.typeAnnotation).map((words) => [...names, ...words])
          : [typeOfReference(file, type.typeName)];
      return types.map((words) => (isContainer(words) ? containerOf(words, items) : words));
    }
    default: {
      const keyword = /^TS(\w+)Keyword$/.exec(type.type)?.[1];
      return [keyword === undefined ? UNKNOWN : [keyword.toLowerCase(), ...(keyword === "Any" ? UNKNOWN : [])]];
    }
  }
}

const isContainer = (words: TypeNames): boolean =>
  words.some((word) => /^(?:collection|Record|Partial|Required|Weak(?:Set|Map))$/.test(word));

/** Adds `enum` to a container's names if it contains enums, because that also counts as a use of the enum. */
function withEnumOf(container: TypeNames, items: readonly TypeNames[]): TypeNames {
  return items.some((words) => words.includes("enum")) ? [...container, "enum"] : container;
}

function typeOfReference(file: LintedFile, reference: Node): TypeNames {
  const names = namesOf(file, reference);
  if (names.some((name) => COLLECTIONS.test(name)))
    return [...names, ...(names.includes("Array") ? ARRAY : ["collection"])];
  const category = names.some((name) => COMPUTED.test(name)) ? "unknown" : typeCategoryOf(file, reference);
  return [...names, ...(category === "shape" ? [] : category === "unknown" ? UNKNOWN : [category])];
}

function typesOfValue(file: LintedFile, expression: Node): TypeNames[] {
  const node = unwrapped(expression);
  switch (node.type) {
    case "Literal":
      return [["regex" in node ? "RegExp" : node.value === null ? "null" : typeof node.value]];
    case "TemplateLiteral":
      return [["string"]];
    case "ArrayExpression":
      return [
        withEnumOf(
          ARRAY,
          node.elements.flatMap((item) => (item ? typesOfValue(file, item) : [])),
        ),
      ];
    case "ObjectExpression":
      return [["object"]];
    case "NewExpression": {
      const words = namesOf(file, node.callee).includes("Promise") ? UNKNOWN : typeOfReference(file, node.callee);
      if (!isContainer(words)) return [words];
      const items = node.typeArguments?.params.flatMap((item) => typesOfAnnotation(file, item));
      return [withEnumOf(words, items ?? node.arguments.flatMap((item) => typesOfValue(file, item)))];
    }
    case "AwaitExpression":
      return typesOfValue(file, node.argument);
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap((branch) => typesOfValue(file, branch));
    case "LogicalExpression":
      return [node.left, node.right].flatMap((side) => typesOfValue(file, side));
    case "UnaryExpression":
      return [[UNARY_TYPES[node.operator]]];
    case "BinaryExpression":
      if (/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return [["boolean"]];
      return [/^[-*/%]/.test(node.operator) ? ["number"] : UNKNOWN];
    case "Identifier":
      return [node.name === "undefined" ? ["undefined"] : UNKNOWN];
    case "MemberExpression":
      return [typeCategoryOf(file, node) === "enum" ? [...namesOf(file, node.object), "enum"] : UNKNOWN];
    default:
      return [isFunction(node) ? ["function"] : UNKNOWN];
  }
}
