// The type names that `emitDecoratorMetadata` emits as values. `Book` is one, while `Book[]` is emitted as `Array`.
import type { TSESTree } from "@typescript-eslint/types";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { isDecorated, keyNameOf, type ClassNode, type Node } from "../ast/nodes.js";

type Method = TSESTree.MethodDefinition;
type MaybeType = Node | undefined;

/** The first identifier of each emitted type. Without `strictNullChecks`, `Book | null` is emitted as `Book`. */
export function namesInMetadataOf(owner: ClassNode, strictNullChecks: boolean): string[] {
  const methods = owner.body.body.filter((member) => member.type === "MethodDefinition");
  return owner.body.body.flatMap((member) => {
    const signature = member.type === "MethodDefinition" ? member.value : undefined;
    const parameters = [owner, signature].flatMap((generic) => generic?.typeParameters?.params ?? []);
    return typesEmittedFor(member, owner, methods)
      .flatMap((type) => entityOf(type, strictNullChecks) ?? [])
      .map(firstNameOf)
      .filter((name) => !parameters.some((parameter) => parameter.name.name === name));
  });
}

/** The first identifier of each parameter type of a decorated class's constructor. */
export function constructorTypeNamesOf(owner: ClassNode): string[] {
  return owner.body.body
    .flatMap((member) =>
      isDecorated(owner) && "kind" in member && member.kind === "constructor" ? member.value.params : [],
    )
    .flatMap((parameter) => entityOf(parameterTypeOf(parameter), false) ?? [])
    .map(firstNameOf);
}

function typesEmittedFor(member: TSESTree.ClassElement, owner: ClassNode, methods: readonly Method[]): MaybeType[] {
  if (member.type !== "MethodDefinition") return isDecorated(member) ? [annotationOf(member)] : [];
  const { kind, value } = member;
  if (!value.body) return [];
  if (kind === "get" || kind === "set") {
    const pair = methods.filter((other) => other.static === member.static && keyNameOf(other) === keyNameOf(member));
    const types = [member, ...pair].map(({ value: { params, returnType } }) =>
      params[0] ? parameterTypeOf(params[0]) : returnType?.typeAnnotation,
    );
    return isDecorated(member) || value.params.some(isDecorated) ? [types.find(Boolean)] : [];
  }
  const isEmitted = isDecorated(kind === "constructor" ? owner : member) || value.params.some(isDecorated);
  return isEmitted ? [...value.params.map(parameterTypeOf), value.returnType?.typeAnnotation] : [];
}

const annotationOf = (node: Node): MaybeType =>
  (node as { typeAnnotation?: TSESTree.TSTypeAnnotation | null }).typeAnnotation?.typeAnnotation;

function parameterTypeOf(parameter: Node): MaybeType {
  if (parameter.type === "TSParameterProperty") return parameterTypeOf(parameter.parameter);
  if (parameter.type === "AssignmentPattern") return annotationOf(parameter.left);
  const type = annotationOf(parameter);
  if (parameter.type !== "RestElement") return type;
  if (type?.type === "TSArrayType") return type.elementType;
  const items = type?.type === "TSTypeReference" ? type.typeArguments?.params : undefined;
  return items?.length === 1 ? items[0] : undefined;
}

/** The single type name that a type reduces to, if there is one. */
function entityOf(type: MaybeType, strictNullChecks: boolean): MaybeType {
  if (type?.type === "TSTypeReference") return type.typeName;
  const parts =
    type?.type === "TSUnionType" || type?.type === "TSIntersectionType"
      ? type.types
      : type?.type === "TSConditionalType"
        ? [type.trueType, type.falseType]
        : [];
  const empty = strictNullChecks ? /^TSNeverKeyword$/ : /^TS(?:Never|Null|Undefined)Keyword$/;
  const [first, ...rest] = parts
    .filter((part) => !empty.test(part.type))
    .map((part) => entityOf(part, strictNullChecks));
  const isSame = (other: MaybeType): boolean =>
    other?.type === "Identifier" && first?.type === "Identifier" && other.name === first.name;
  return rest.every(isSame) ? first : undefined;
}

function firstNameOf(entity: Node): string {
  const { root } = dottedPathOf(entity, { throughCalls: false });
  return root.type === "Identifier" ? root.name : "";
}
