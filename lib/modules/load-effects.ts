// Proves that a module does nothing when it loads: it declares things, and no expression at its top can act or throw.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy, isAmbient, isTypeDeclaration, withoutExport } from "../ast/declarations.js";
import { isDecorated, isFunction, keyNameOf, unwrapped, type ClassNode, type Node } from "../ast/nodes.js";
import { treeReader } from "./reading.js";

/** Operators call no code on a primitive, and reading an enum's member calls no getter. */
type ValueKind = "primitive" | "enum" | "object";

const GLOBAL_PRIMITIVES = /^(?:undefined|NaN|Infinity)$/;
const GLOBAL_CLASSES =
  /^(?:(?:Type|Range|Syntax|Aggregate)?Error|Map|Set|WeakMap|WeakSet|Array|Object|String|Number|Boolean|Symbol)$/;

/** The imported variables that a module reads as it loads. Undefined unless that is provably all it does. */
export const importsReadOnLoadBy = treeReader(/^/, (program) => {
  const proof = new Proof(program.body);
  return program.body.every((statement) => proof.holdsFor(statement)) ? [...proof.importsRead] : undefined;
});

class Proof {
  readonly importsRead = new Set<string>();
  private readonly imports = new Set<string>();
  private readonly declared = new Set<string>();
  /** The variables that are set by now. */
  private readonly ready = new Map<string, ValueKind>();

  constructor(statements: readonly Node[]) {
    for (const statement of statements.map(withoutExport).filter((one) => !isTypeDeclaration(one))) {
      for (const { name } of identifiersDeclaredBy(statement)) {
        this.declared.add(name);
        if (statement.type === "ImportDeclaration") this.imports.add(name);
        if (statement.type === "FunctionDeclaration") this.ready.set(name, "object");
      }
    }
  }

  holdsFor(statement: Node): boolean {
    const node = withoutExport(statement);
    if (isAmbient(node) || isTypeDeclaration(node)) return true;
    switch (node.type) {
      case "ImportDeclaration":
      case "ExportAllDeclaration":
      case "ExportNamedDeclaration":
      case "FunctionDeclaration":
      case "TSDeclareFunction":
      case "EmptyStatement":
        return true;
      case "ExpressionStatement":
        return node.expression.type === "Literal";
      case "VariableDeclaration":
        return (
          !node.kind.endsWith("using") &&
          node.declarations.every(({ id, init }) => this.sets(id, init ? this.kindOf(init) : "primitive"))
        );
      case "ClassDeclaration":
        return this.isPlainClass(node) && (!node.id || this.sets(node.id, "object"));
      case "TSEnumDeclaration":
        return this.isPlainEnum(node) && this.sets(node.id, "enum");
      default:
        return statement.type === "ExportDefaultDeclaration" && this.kindOf(node) !== undefined;
    }
  }

  /** Destructuring may run getters and iterators. */
  private sets(pattern: Node, kind: ValueKind | undefined): boolean {
    if (pattern.type !== "Identifier" || kind === undefined) return false;
    this.ready.set(pattern.name, kind);
    return true;
  }

  private readonly isPrimitive = (node: Node): boolean => this.kindOf(node) === "primitive";
  private readonly isHarmless = (node: Node | null): boolean => node === null || this.kindOf(node) !== undefined;

  /** Undefined for an expression that may act or throw. */
  private kindOf(expression: Node): ValueKind | undefined {
    const node = unwrapped(expression);
    const given = (holds: boolean, kind: ValueKind): ValueKind | undefined => (holds ? kind : undefined);
    switch (node.type) {
      case "Literal":
        // A bigint throws when it meets a number.
        return "regex" in node || "bigint" in node ? "object" : "primitive";
      case "Identifier":
        return this.kindOfVariable(node.name);
      case "TemplateLiteral":
        return given(node.expressions.every(this.isPrimitive), "primitive");
      case "UnaryExpression":
        return given(this.isPrimitive(node.argument), "primitive");
      case "BinaryExpression":
      case "LogicalExpression":
        return given(!node.operator.startsWith("in") && [node.left, node.right].every(this.isPrimitive), "primitive");
      case "MemberExpression":
        return given(keyNameOf(node) !== undefined && this.kindOf(node.object) === "enum", "primitive");
      case "ArrayExpression":
        return given(node.elements.every(this.isHarmless), "object");
      case "ObjectExpression":
        return given(
          node.properties.every(
            (part) => part.type === "Property" && this.hasPlainKey(part) && this.isHarmless(part.value),
          ),
          "object",
        );
      case "ClassExpression":
        return given(this.isPlainClass(node), "object");
      case "CallExpression":
      case "NewExpression":
        return given(this.isPlainCall(node), "object");
      default:
        return given(isFunction(node), "object");
    }
  }

  private kindOfVariable(name: string): ValueKind | undefined {
    if (this.imports.has(name)) {
      this.importsRead.add(name);
      return "object";
    }
    if (this.declared.has(name) || this.ready.has(name)) return this.ready.get(name);
    return GLOBAL_PRIMITIVES.test(name) ? "primitive" : GLOBAL_CLASSES.test(name) ? "object" : undefined;
  }

  private hasPlainKey({ computed, key }: { computed: boolean; key: Node }): boolean {
    return !computed || this.isPrimitive(key);
  }

  private isPlainEnum({ body: { members } }: TSESTree.TSEnumDeclaration): boolean {
    const inner = new Proof([]);
    for (const [name, kind] of this.ready) inner.ready.set(name, kind);
    return members.every(({ id, initializer }) => {
      if (initializer && !inner.isPrimitive(initializer)) return false;
      return id.type !== "Identifier" || inner.sets(id, "primitive");
    });
  }

  private isPlainClass(node: ClassNode): boolean {
    const isPlain = (member: TSESTree.ClassElement): boolean => {
      if (member.type === "TSIndexSignature") return true;
      if (member.type === "StaticBlock" || isDecorated(member) || !this.hasPlainKey(member)) return false;
      if ("kind" in member) return member.value.params.every((parameter) => !isDecorated(parameter));
      return !member.static || this.isHarmless(member.value);
    };
    return !isDecorated(node) && this.isHarmless(node.superClass) && node.body.body.every(isPlain);
  }

  /** `Symbol("a")`, `Object.freeze({ … })`, `new Map()` or `new Set([ … ])`. */
  private isPlainCall(node: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
    const { callee } = node;
    const [owner, member] =
      callee.type === "MemberExpression" ? [callee.object, `.${keyNameOf(callee) ?? ""}`] : [callee, ""];
    if (owner.type !== "Identifier" || this.declared.has(owner.name) || !node.arguments.every(this.isHarmless))
      return false;
    const name = owner.name + member;
    const argument = node.arguments[0] && unwrapped(node.arguments[0]);
    if (node.type === "NewExpression")
      return argument ? name === "Set" && argument.type === "ArrayExpression" : /^(?:Weak)?(?:Map|Set)$/.test(name);
    if (name === "Object.freeze") return argument?.type === "ObjectExpression" || argument?.type === "ArrayExpression";
    return /^Symbol(?:\.for)?$/.test(name) && node.arguments.every(this.isPrimitive);
  }
}
