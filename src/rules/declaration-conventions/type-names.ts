// Says in words what a type is, from its annotation or else from evident values. There is no type checker here.
import { isFunction, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Declaration, Signature } from "./declarations.js";
import { COLLECTIONS, localDefinitionOf, namesOf, typeCategoryOf } from "./references.js";

/** The words for one type, such as `Set` and `collection`. */
export type TypeNames = readonly string[];

/** Among a type's words, says that more may hold than the code shows. */
export const OPEN = "?";
const UNKNOWN: TypeNames = [OPEN];
const ARRAY = ["Array", "array", "collection"];
const COMPUTED = /^(?:ReturnType|InstanceType|Parameters|Exclude|Extract)$/;
const MAX_ALIAS_DEPTH = 8;

/** One entry for each member of a union, or each returned value. */
export function returnTypesOf(file: LintedFile, { signature, kind }: Declaration): TypeNames[] {
  if (!signature || kind === "constructor" || kind === "setter") return [UNKNOWN];
  if (signature.returnType) return annotated(file, signature.returnType.typeAnnotation);
  if (signature.generator) return [["Generator", "collection"]];
  if (!signature.body) return [UNKNOWN];
  return signature.body.type === "BlockStatement" ? returnedBy(file, signature) : evident(file, signature.body);
}

export function fieldTypesOf(file: LintedFile, { type, value }: Declaration): TypeNames[] {
  // `Status | null` is a field of type Status that may be empty.
  return withoutEmpty(type ? annotated(file, type) : value ? evident(file, value) : [UNKNOWN]);
}

function withoutEmpty(types: TypeNames[]): TypeNames[] {
  const present = types.filter(([word]) => word !== "null" && word !== "undefined");
  return present.length > 0 ? present : types;
}

function returnedBy(file: LintedFile, signature: Signature): TypeNames[] {
  const values: (Node | null)[] = [];
  let throws = false as boolean;
  const collect = (node: Node): void => {
    if (node.type === "ReturnStatement") values.push(node.argument);
    throws ||= node.type === "ThrowStatement";
  };
  walk(signature, collect, (node) => !isFunction(node) && !node.type.endsWith("Expression"));
  if (values.every((value) => !value)) return values.length === 0 && throws ? [UNKNOWN] : [["void"]];
  return values.flatMap((value) => (value ? evident(file, value) : [["undefined"]]));
}

function annotated(file: LintedFile, type: Node, depth = 0): TypeNames[] {
  const inner = (node: Node): TypeNames[] => (depth < MAX_ALIAS_DEPTH ? annotated(file, node, depth + 1) : [UNKNOWN]);
  const holding = (words: TypeNames, items: readonly Node[]): TypeNames => withEnumOf(words, items.flatMap(inner));
  switch (type.type) {
    case "TSUnionType":
      return type.types.flatMap(inner);
    case "TSArrayType":
      return [holding(ARRAY, [type.elementType])];
    case "TSTupleType":
      return [holding(ARRAY, type.elementTypes)];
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
      return evident(file, type.literal);
    case "TSTypeLiteral":
      return [["object"]];
    case "TSFunctionType":
      return [["function"]];
    case "TSTypeReference": {
      const names = namesOf(file, type.typeName);
      const argument = type.typeArguments?.params[0];
      if (argument && /Promise(?:Like)?$|^(?:Readonly|Awaited)$/.test(names[0] ?? "")) return inner(argument);
      if (argument && names[0] === "NonNullable") return withoutEmpty(inner(argument));
      const items = type.typeArguments?.params ?? [];
      if (argument && /^(?:Readonly)?Array$/.test(names[0] ?? "")) return [holding([...names, ...ARRAY], items)];
      const definition = localDefinitionOf(file, type.typeName);
      if (definition?.type === "TSTypeParameter") return [UNKNOWN];
      const types =
        definition?.type === "TSTypeAliasDeclaration"
          ? inner(definition.typeAnnotation).map((words) => [...names, ...words])
          : [named(file, type.typeName)];
      return types.map((words) => (isContainer(words) ? holding(words, items) : words));
    }
    default: {
      const keyword = /^TS(\w+)Keyword$/.exec(type.type)?.[1];
      return [keyword === undefined ? UNKNOWN : [keyword.toLowerCase(), ...(keyword === "Any" ? UNKNOWN : [])]];
    }
  }
}

const isContainer = (words: TypeNames): boolean =>
  words.some((word) => /^(?:collection|Record|Partial|Required|Weak(?:Set|Map))$/.test(word));

/** A container of enums is as much a use of the enum as a single one. */
function withEnumOf(container: TypeNames, items: readonly TypeNames[]): TypeNames {
  return items.some((words) => words.includes("enum")) ? [...container, "enum"] : container;
}

function named(file: LintedFile, reference: Node): TypeNames {
  const names = namesOf(file, reference);
  if (names.some((name) => COLLECTIONS.test(name)))
    return [...names, ...(names.includes("Array") ? ARRAY : ["collection"])];
  const nature = names.some((name) => COMPUTED.test(name)) ? "unknown" : typeCategoryOf(file, reference);
  return [...names, ...(nature === "shape" ? [] : nature === "unknown" ? UNKNOWN : [nature])];
}

function evident(file: LintedFile, expression: Node): TypeNames[] {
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
          node.elements.flatMap((item) => (item ? evident(file, item) : [])),
        ),
      ];
    case "ObjectExpression":
      return [["object"]];
    case "NewExpression": {
      const words = namesOf(file, node.callee).includes("Promise") ? UNKNOWN : named(file, node.callee);
      if (!isContainer(words)) return [words];
      const items = node.typeArguments?.params.flatMap((item) => annotated(file, item));
      return [withEnumOf(words, items ?? node.arguments.flatMap((item) => evident(file, item)))];
    }
    case "AwaitExpression":
      return evident(file, node.argument);
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap((branch) => evident(file, branch));
    case "LogicalExpression":
      return [node.left, node.right].flatMap((side) => evident(file, side));
    case "UnaryExpression":
      return [
        {
          "!": ["boolean"],
          delete: ["boolean"],
          typeof: ["string"],
          void: ["void"],
          "-": ["number"],
          "+": ["number"],
          "~": ["number"],
        }[node.operator],
      ];
    case "BinaryExpression":
      return [
        /^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)
          ? ["boolean"]
          : /^[-*/%]/.test(node.operator)
            ? ["number"]
            : UNKNOWN,
      ];
    case "MemberExpression":
      return [typeCategoryOf(file, node) === "enum" ? [...namesOf(file, node.object), "enum"] : UNKNOWN];
    default:
      return [
        node.type === "Identifier" && node.name === "undefined"
          ? ["undefined"]
          : isFunction(node)
            ? ["function"]
            : UNKNOWN,
      ];
  }
}
