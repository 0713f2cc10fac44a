// Says in words what a type is, from its annotation or else from evident values. There is no type checker here.
import { isFunction, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import type { Declaration, Signature } from "./declarations.js";
import { isEnum, localDefinitionOf, namesOf } from "./references.js";

/** The words for one type, such as `Set` and `collection`. None for a type that is not evident. */
export type TypeWords = readonly string[];

const UNKNOWN: TypeWords = [];
const ARRAY = ["Array", "array", "collection"];
const COLLECTIONS = /^(?:Readonly)?(?:Array|Set|Map)$|^(?:Async)?(?:Iterable|IterableIterator|Generator)$/;
const MAX_ALIAS_DEPTH = 8;

/** One entry for each member of a union, or each returned value. */
export function returnTypesOf(file: LintedFile, { signature, kind }: Declaration): TypeWords[] {
  if (!signature || kind === "constructor" || kind === "setter") return [UNKNOWN];
  if (signature.returnType) return annotated(file, signature.returnType.typeAnnotation);
  if (signature.generator) return [["Generator", "collection"]];
  if (!signature.body) return [UNKNOWN];
  return signature.body.type === "BlockStatement" ? returnedBy(file, signature) : evident(file, signature.body);
}

export function fieldTypesOf(file: LintedFile, { type, value }: Declaration): TypeWords[] {
  const words = type ? annotated(file, type) : value ? evident(file, value) : [UNKNOWN];
  // `Status | null` is a field of type Status that may be empty.
  const present = words.filter(([word]) => word !== "null" && word !== "undefined");
  return present.length > 0 ? present : words;
}

function returnedBy(file: LintedFile, signature: Signature): TypeWords[] {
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

function annotated(file: LintedFile, type: Node, depth = 0): TypeWords[] {
  const inner = (node: Node): TypeWords[] => (depth < MAX_ALIAS_DEPTH ? annotated(file, node, depth + 1) : [UNKNOWN]);
  switch (type.type) {
    case "TSUnionType":
      return type.types.flatMap(inner);
    case "TSArrayType":
      return [[...ARRAY, ...(inner(type.elementType).some((words) => words.includes("enum")) ? ["enum"] : [])]];
    case "TSTupleType":
      return [ARRAY];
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
      if (argument && /^(?:Promise|PromiseLike|Readonly|Awaited)$/.test(names[0] ?? "")) return inner(argument);
      const definition = localDefinitionOf(file, type.typeName);
      if (definition?.type === "TSTypeParameter") return [UNKNOWN];
      if (definition?.type === "TSTypeAliasDeclaration")
        return inner(definition.typeAnnotation).map((words) => [...names, ...words]);
      return [named(file, type.typeName)];
    }
    default: {
      const keyword = /^TS(\w+)Keyword$/.exec(type.type)?.[1];
      return [keyword === undefined ? UNKNOWN : [keyword.toLowerCase()]];
    }
  }
}

function named(file: LintedFile, reference: Node): TypeWords {
  const names = namesOf(file, reference);
  const isCollection = names.some((name) => COLLECTIONS.test(name));
  return [
    ...names,
    ...(names.some((name) => /^(?:Readonly)?Array$/.test(name)) ? ARRAY : isCollection ? ["collection"] : []),
    ...(isEnum(file, reference) ? ["enum"] : []),
  ];
}

function evident(file: LintedFile, expression: Node): TypeWords[] {
  const node = unwrapped(expression);
  switch (node.type) {
    case "Literal":
      return [["regex" in node ? "RegExp" : node.value === null ? "null" : typeof node.value]];
    case "TemplateLiteral":
      return [["string"]];
    case "ArrayExpression":
      return [ARRAY];
    case "ObjectExpression":
      return [["object"]];
    case "NewExpression":
      return [namesOf(file, node.callee).includes("Promise") ? UNKNOWN : named(file, node.callee)];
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
      return [isEnum(file, node) ? [...namesOf(file, node.object), "enum"] : UNKNOWN];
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
