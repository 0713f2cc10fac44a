// Collects the classes, members and functions of the linted file as uniform `Declaration` objects.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  decoratorsOf,
  isClass,
  isFunction,
  keyNameOf,
  unwrapped,
  type ClassNode,
  type FunctionNode,
  type Node,
} from "../../../lib/ast/nodes.js";
import { walkMatches } from "../../../lib/ast/walk.js";
import { isTypeScript } from "../../../lib/disk/file-types.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { isExportedInline } from "../../../lib/origins/scopes.js";
import { textOf } from "../../../lib/origins/source.js";
import { outermostOf } from "../../../lib/origins/uses.js";
import type { Kind, Modifier } from "./description.js";

export type Signature =
  | FunctionNode
  | TSESTree.TSEmptyBodyFunctionExpression
  | (TSESTree.TSMethodSignature & { body?: undefined; generator?: undefined });

export interface Declaration {
  kind: Kind;
  name: string;
  /** The node to report: the name if there is one, and otherwise the declaration. */
  at: Node;
  modifiers: ReadonlySet<Modifier>;
  decorators: readonly TSESTree.Decorator[];
  /** The node of a class or an interface. */
  typeDeclaration?: Node;
  signature?: Signature;
  /** A field's or variable's type annotation and initial value. */
  type?: Node;
  value?: Node;
  owner?: Declaration;
  members: Declaration[];
}

export function declarationsIn(file: LintedFile): Declaration[] {
  const found: Declaration[] = [];
  walkMatches(file.program, file.text, /class|function|=>/g, (node) => {
    if (isClass(node)) {
      const declared = classOf(file, node);
      found.push(declared, ...declared.members);
    } else if (isFunction(node) && (node.type === "FunctionDeclaration" || variableInitializedBy(node))) {
      found.push({ kind: "function", ...identityOf(file, node), decorators: [], signature: node, members: [] });
    }
  });
  return found;
}

/** The variable that the expression initializes, if any. */
function variableInitializedBy(node: Node): TSESTree.Identifier | undefined {
  const { parent } = outermostOf(node);
  return parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : undefined;
}

function identityOf(file: LintedFile, node: ClassNode | FunctionNode): Pick<Declaration, "name" | "at" | "modifiers"> {
  const id = variableInitializedBy(node) ?? node.id;
  const modifiers = modifiersOf({
    exported: isExported(file, node, id),
    abstract: "abstract" in node && node.abstract,
    async: "async" in node && node.async,
  });
  return { name: id?.name ?? "", at: id ?? node, modifiers };
}

export function isExported(file: LintedFile, node: Node, id: TSESTree.Identifier | null): boolean {
  const declaration = node.type === "VariableDeclarator" ? node : id?.parent;
  const variable = declaration && file.source.getDeclaredVariables(declaration).find(({ name }) => name === id?.name);
  return (
    node.parent?.type.startsWith("Export") === true ||
    (variable !== undefined &&
      (isExportedInline(variable) ||
        variable.references.some(({ identifier }) => /^(?:TS)?Export/.test(identifier.parent.type))))
  );
}

function classOf(file: LintedFile, node: ClassNode): Declaration {
  const owner: Declaration = {
    kind: "class",
    ...identityOf(file, node),
    decorators: decoratorsOf(node),
    typeDeclaration: node,
    members: [],
  };
  const declared = node.body.body.flatMap((member) => membersOf(file, member));
  const assigned = isTypeScript(file.name) ? [] : fieldsAssignedIn(declared);
  owner.members = [...declared, ...assigned].map((member) => ({ ...member, owner }));
  return owner;
}

function membersOf(file: LintedFile, node: TSESTree.ClassElement): Declaration[] {
  if (node.type === "StaticBlock" || node.type === "TSIndexSignature") return [];
  const common = {
    name: keyNameOf(node) ?? `[${textOf(file.source, node.key)}]`,
    at: node.key,
    decorators: decoratorsOf(node),
    members: [],
  };
  const flags = {
    [node.key.type === "PrivateIdentifier" ? "private" : (node.accessibility ?? "public")]: true,
    static: node.static,
    readonly: "readonly" in node && node.readonly,
    abstract: node.type.startsWith("TSAbstract"),
  };
  if (node.type !== "MethodDefinition" && node.type !== "TSAbstractMethodDefinition") {
    const value = node.value ? unwrapped(node.value) : undefined;
    // A field whose value is a function counts as a method.
    if (value && isFunction(value))
      return [
        { kind: "method", ...common, modifiers: modifiersOf({ ...flags, async: value.async }), signature: value },
      ];
    return [
      { kind: "field", ...common, modifiers: modifiersOf(flags), type: node.typeAnnotation?.typeAnnotation, value },
    ];
  }
  if (isOverload(node)) return [];
  const method: Declaration = {
    kind: kindOfMethod(node.kind),
    ...common,
    modifiers: modifiersOf({ ...flags, async: node.value.async }),
    signature: node.value,
  };
  return [method, ...node.value.params.flatMap(fieldDeclaredBy)];
}

export const kindOfMethod = (kind: TSESTree.MethodDefinition["kind"]): Kind =>
  kind === "get" ? "getter" : kind === "set" ? "setter" : kind;

function isOverload(node: TSESTree.MethodDefinition | TSESTree.TSAbstractMethodDefinition): boolean {
  const siblings = node.parent.body;
  const next = siblings[siblings.indexOf(node) + 1];
  return !node.value.body && next?.type === node.type && next.kind === node.kind && keyNameOf(next) === keyNameOf(node);
}

function fieldDeclaredBy(parameter: TSESTree.Parameter): Declaration[] {
  if (parameter.type !== "TSParameterProperty") return [];
  const inner = parameter.parameter;
  const [id, value] = inner.type === "AssignmentPattern" ? [inner.left, inner.right] : [inner];
  const modifiers = modifiersOf({ [parameter.accessibility ?? "public"]: true, readonly: parameter.readonly });
  return [
    {
      kind: "field",
      name: id.name,
      at: id,
      modifiers,
      decorators: decoratorsOf(parameter),
      type: id.typeAnnotation?.typeAnnotation,
      value,
      members: [],
    },
  ];
}

/** JavaScript lets a constructor make a field by assigning it. */
function fieldsAssignedIn(members: readonly Declaration[]): Declaration[] {
  const body = members.find(({ kind }) => kind === "constructor")?.signature?.body;
  const fields = new Map<string, Declaration>();
  for (const statement of body?.type === "BlockStatement" ? body.body : []) {
    if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression") continue;
    const { left, right } = statement.expression;
    const name =
      left.type === "MemberExpression" && left.object.type === "ThisExpression" ? keyNameOf(left) : undefined;
    if (name === undefined || fields.has(name) || members.some((member) => member.name === name)) continue;
    fields.set(name, {
      kind: "field",
      name,
      at: left,
      modifiers: modifiersOf({ public: true }),
      decorators: [],
      value: right,
      members: [],
    });
  }
  return [...fields.values()];
}

export function modifiersOf(flags: Partial<Record<Modifier, boolean>>): Set<Modifier> {
  return new Set(Object.entries(flags).flatMap(([modifier, isSet]) => (isSet ? (modifier as Modifier) : [])));
}
