// Proves that loading a module has no side effects: it only declares things, and no top-level expression can have an
// effect or throw.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersDeclaredBy, isAmbient, isTypeDeclaration, withoutExport } from "../ast/declarations.js";
import { isDecorated, isFunction, keyNameOf, unwrapped, type ClassNode, type Node } from "../ast/nodes.js";
import { treeReader } from "./reading.js";

/** Operators call no code on a primitive, and reading an enum's member calls no getter. */
type ValueKind = "primitive" | "enum" | "object";

const GLOBAL_PRIMITIVES = /^(?:undefined|NaN|Infinity)$/;
const GLOBAL_CLASSES =
  /^(?:(?:Type|Range|Syntax|Aggregate)?Error|Map|Set|WeakMap|WeakSet|Array|Object|String|Number|Boolean|Symbol)$/;

/** The imported variables that a module reads as it loads. Undefined unless it provably has no side effects. */
export const importsReadOnLoadBy = treeReader(/^/, (program) => {
  const checker = new SideEffectChecker(program.body);
  return program.body.every((statement) => checker.isPureStatement(statement)) ? [...checker.importsRead] : undefined;
});

class SideEffectChecker {
  readonly importsRead = new Set<string>();
  private readonly imports = new Set<string>();
  private readonly declared = new Set<string>();
  /** The variables that the statements checked so far have initialised. */
  private readonly initialized = new Map<string, ValueKind>();

  constructor(statements: readonly Node[]) {
    for (const statement of statements.map(withoutExport).filter((one) => !isTypeDeclaration(one))) {
      for (const { name } of identifiersDeclaredBy(statement)) {
        this.declared.add(name);
        if (statement.type === "ImportDeclaration") this.imports.add(name);
        if (statement.type === "FunctionDeclaration") this.initialized.set(name, "object");
      }
    }
  }

  isPureStatement(statement: Node): boolean {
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
          node.declarations.every(({ id, init }) => this.initialize(id, init ? this.kindOf(init) : "primitive"))
        );
      case "ClassDeclaration":
        return this.isPureClass(node) && (!node.id || this.initialize(node.id, "object"));
      case "TSEnumDeclaration":
        return this.isPureEnum(node) && this.initialize(node.id, "enum");
      default:
        return statement.type === "ExportDefaultDeclaration" && this.kindOf(node) !== undefined;
    }
  }

  /** Records a variable as initialised. Rejects destructuring, which may run getters and iterators. */
  private initialize(pattern: Node, kind: ValueKind | undefined): boolean {
    if (pattern.type !== "Identifier" || kind === undefined) return false;
    this.initialized.set(pattern.name, kind);
    return true;
  }

  private readonly isPrimitive = (node: Node): boolean => this.kindOf(node) === "primitive";
  private readonly isPure = (node: Node | null): boolean => node === null || this.kindOf(node) !== undefined;

  /** Undefined for an expression that may have a side effect or throw. */
  private kindOf(expression: Node): ValueKind | undefined {
    const node = unwrapped(expression);
    const kindIf = (condition: boolean, kind: ValueKind): ValueKind | undefined => (condition ? kind : undefined);
    switch (node.type) {
      case "Literal":
        // A bigint does not count as a primitive, because arithmetic that mixes it with a number throws.
        return "regex" in node || "bigint" in node ? "object" : "primitive";
      case "Identifier":
        return this.kindOfVariable(node.name);
      case "TemplateLiteral":
        return kindIf(node.expressions.every(this.isPrimitive), "primitive");
      case "UnaryExpression":
        return kindIf(this.isPrimitive(node.argument), "primitive");
      case "BinaryExpression":
      case "LogicalExpression":
        return kindIf(!node.operator.startsWith("in") && [node.left, node.right].every(this.isPrimitive), "primitive");
      case "MemberExpression":
        return kindIf(keyNameOf(node) !== undefined && this.kindOf(node.object) === "enum", "primitive");
      case "ArrayExpression":
        return kindIf(node.elements.every(this.isPure), "object");
      case "ObjectExpression":
        return kindIf(
          node.properties.every((part) => part.type === "Property" && this.hasPureKey(part) && this.isPure(part.value)),
          "object",
        );
      case "ClassExpression":
        return kindIf(this.isPureClass(node), "object");
      case "CallExpression":
      case "NewExpression":
        return kindIf(this.isPureCall(node), "object");
      default:
        return kindIf(isFunction(node), "object");
    }
  }

  private kindOfVariable(name: string): ValueKind | undefined {
    if (this.imports.has(name)) {
      this.importsRead.add(name);
      return "object";
    }
    if (this.declared.has(name) || this.initialized.has(name)) return this.initialized.get(name);
    return GLOBAL_PRIMITIVES.test(name) ? "primitive" : GLOBAL_CLASSES.test(name) ? "object" : undefined;
  }

  private hasPureKey({ computed, key }: { computed: boolean; key: Node }): boolean {
    return !computed || this.isPrimitive(key);
  }

  private isPureEnum({ body: { members } }: TSESTree.TSEnumDeclaration): boolean {
    const inner = new SideEffectChecker([]);
    for (const [name, kind] of this.initialized) inner.initialized.set(name, kind);
    return members.every(({ id, initializer }) => {
      if (initializer && !inner.isPrimitive(initializer)) return false;
      return id.type !== "Identifier" || inner.initialize(id, "primitive");
    });
  }

  private isPureClass(node: ClassNode): boolean {
    const isPureMember = (member: TSESTree.ClassElement): boolean => {
      if (member.type === "TSIndexSignature") return true;
      if (member.type === "StaticBlock" || isDecorated(member) || !this.hasPureKey(member)) return false;
      if ("kind" in member) return member.value.params.every((parameter) => !isDecorated(parameter));
      return !member.static || this.isPure(member.value);
    };
    return !isDecorated(node) && this.isPure(node.superClass) && node.body.body.every(isPureMember);
  }

  /** `Symbol("a")`, `Object.freeze({ … })`, `new Map()` or `new Set([ … ])`. */
  private isPureCall(node: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
    const { callee } = node;
    const [owner, member] =
      callee.type === "MemberExpression" ? [callee.object, `.${keyNameOf(callee) ?? ""}`] : [callee, ""];
    if (owner.type !== "Identifier" || this.declared.has(owner.name) || !node.arguments.every(this.isPure))
      return false;
    const name = owner.name + member;
    const argument = node.arguments[0] && unwrapped(node.arguments[0]);
    if (node.type === "NewExpression")
      return argument ? name === "Set" && argument.type === "ArrayExpression" : /^(?:Weak)?(?:Map|Set)$/.test(name);
    if (name === "Object.freeze") return argument?.type === "ObjectExpression" || argument?.type === "ArrayExpression";
    return /^Symbol(?:\.for)?$/.test(name) && node.arguments.every(this.isPrimitive);
  }
}
