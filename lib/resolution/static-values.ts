// Works out the value of an expression in a config file, without running any code.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import {
  calledNameOf,
  isFunction,
  isWithinRange,
  keyNameOf,
  moduleNameOf,
  unwrapped,
  type FunctionNode,
  type Node,
} from "../ast/nodes.js";
import { isJsonObject } from "../disk/json-files.js";
import { folderOf } from "../disk/paths.js";
import { EVERYTHING } from "../modules/summary.js";
import { callPathFunction } from "./path-functions.js";

/** Takes the place of a value, or of the spread part of a list or an object, that the text does not spell out. */
export const UNKNOWN = Symbol("unknown");

export function isFullyKnown(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "symbol";
  return !(value instanceof Closure) && Object.values(value).every(isFullyKnown);
}

/** Where an expression is. */
export interface Position {
  path: string;
  ancestors: readonly Node[];
  /** The arguments of the local functions that are being called, by parameter name. */
  parameters?: ReadonlyMap<string, unknown>;
}

class Closure {
  constructor(
    readonly node: FunctionNode,
    readonly position: Position,
  ) {}
}

/** Constants can refer to each other in a ring, or double their size at each step. */
const MAX_STEPS = 50_000;
const MAX_DEPTH = 100;

export class Evaluator {
  private steps = 0;
  private depth = 0;

  /** `cwd` is the folder that the config's tool runs in. `importFrom` gives an export of another file. */
  constructor(
    private readonly cwd: string,
    private readonly importFrom: (importer: string, specifier: string, name: string) => unknown,
  ) {}

  valueOf(node: Node | null | undefined, at: Position): unknown {
    if (!node || ++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return UNKNOWN;
    this.depth++;
    const value = this.evaluate(unwrapped(node), at);
    this.depth--;
    return value;
  }

  private evaluate(node: Node, at: Position): unknown {
    if (isFunction(node)) return new Closure(node, at);
    switch (node.type) {
      case "Literal":
        return node.value;
      case "TemplateLiteral":
        return joined(
          node.quasis.flatMap(({ value, tail }, index) => [
            value.cooked,
            tail ? "" : this.valueOf(node.expressions[index], at),
          ]),
        );
      case "BinaryExpression":
        return node.operator === "+" ? joined([this.valueOf(node.left, at), this.valueOf(node.right, at)]) : UNKNOWN;
      case "ArrayExpression":
        return this.listOf(node.elements, at);
      case "ObjectExpression":
        return Object.fromEntries(node.properties.flatMap((part) => this.entriesOf(part, at)));
      case "Identifier":
        return this.variable(node.name, at);
      case "MemberExpression":
        return this.member(node, at);
      case "CallExpression":
      case "NewExpression":
        return this.call(node, at);
      default:
        return UNKNOWN;
    }
  }

  private listOf(nodes: readonly (Node | null)[], at: Position): unknown[] {
    return nodes.flatMap((node) =>
      node?.type === "SpreadElement" ? this.valueOf(node.argument, at) : [this.valueOf(node, at)],
    );
  }

  private entriesOf(part: TSESTree.ObjectLiteralElement, at: Position): [string, unknown][] {
    if (part.type === "SpreadElement") {
      const spread = this.valueOf(part.argument, at);
      return isJsonObject(spread) ? Object.entries(spread) : [["...", UNKNOWN]];
    }
    const key = keyNameOf(part) ?? this.valueOf(part.key, at);
    return [typeof key === "string" ? [key, this.valueOf(part.value, at)] : ["...", UNKNOWN]];
  }

  private variable(name: string, at: Position): unknown {
    const found = declarationOf(name, at.ancestors);
    if (!found) return name === "__dirname" ? folderOf(at.path) : name === "__filename" ? at.path : UNKNOWN;
    if (at.ancestors.includes(found) && isFunction(found)) return at.parameters?.get(name) ?? UNKNOWN;
    const declaration = withoutExport(found);
    const outside = { ...at, ancestors: at.ancestors.filter(({ range }) => isWithinRange(found.range, range)) };
    if (declaration.type === "ImportDeclaration") {
      const specifier = declaration.specifiers.find(({ local }) => local.name === name);
      const whole = specifier?.type === "ImportDefaultSpecifier" ? "default" : EVERYTHING;
      const imported = specifier?.type === "ImportSpecifier" ? moduleNameOf(specifier.imported) : whole;
      return this.importFrom(at.path, declaration.source.value, imported);
    }
    if (declaration.type !== "VariableDeclaration") return this.valueOf(declaration, outside);
    for (const { id, init } of declaration.declarations) {
      if (id.type === "Identifier" && id.name === name) return this.valueOf(init, outside);
      for (const part of id.type === "ObjectPattern" ? id.properties : []) {
        if (part.type === "Property" && part.value.type === "Identifier" && part.value.name === name)
          return ownValueOf(this.valueOf(init, outside), keyNameOf(part));
      }
    }
    return UNKNOWN;
  }

  /** A `file:` URL is represented by its path. */
  private member(node: TSESTree.MemberExpression, at: Position): unknown {
    const key = keyNameOf(node);
    if (node.object.type === "MetaProperty")
      return key === "dirname" ? folderOf(at.path) : key === "url" || key === "filename" ? at.path : UNKNOWN;
    const object = this.valueOf(node.object, at);
    return typeof object === "string" && (key === "pathname" || key === "href") ? object : ownValueOf(object, key);
  }

  private call(node: TSESTree.CallExpression | TSESTree.NewExpression, at: Position): unknown {
    const [callee, values] = [this.valueOf(node.callee, at), this.listOf(node.arguments, at)];
    if (callee instanceof Closure) return this.resultOf(callee, values);
    const [name = "", [first]] = [calledNameOf(node.callee), values];
    if ((name === "map" || name === "flatMap") && first instanceof Closure && node.callee.type === "MemberExpression") {
      const list = this.valueOf(node.callee.object, at);
      const results = Array.isArray(list) ? list.map((item: unknown) => this.resultOf(first, [item])) : undefined;
      return (name === "map" ? results : results?.flat()) ?? UNKNOWN;
    }
    if (/^define[A-Z]|^freeze$/.test(name)) return first instanceof Closure ? this.resultOf(first, []) : first;
    if (!values.every((value) => typeof value === "string")) return UNKNOWN;
    if (name === "require") return this.importFrom(at.path, String(first), "default");
    const { root } = dottedPathOf(node.callee, { throughCalls: false });
    const isBesideFile = root.type === "MetaProperty" || (root.type === "Identifier" && root.name === "require");
    return callPathFunction(name, values, isBesideFile ? folderOf(at.path) : this.cwd) ?? UNKNOWN;
  }

  private resultOf({ node, position }: Closure, values: readonly unknown[]): unknown {
    const parameters = new Map(position.parameters);
    for (const [index, parameter] of node.params.entries()) {
      if (parameter.type === "Identifier") parameters.set(parameter.name, values[index]);
      if (parameter.type === "RestElement" && parameter.argument.type === "Identifier")
        parameters.set(parameter.argument.name, values.slice(index));
    }
    const { body } = node;
    const returned =
      body.type === "BlockStatement" ? body.body.find((one) => one.type === "ReturnStatement")?.argument : body;
    return this.valueOf(returned, { ...position, ancestors: [...position.ancestors, node, body], parameters });
  }
}

const MAX_TEXT_LENGTH = 10_000;

function joined(parts: readonly unknown[]): unknown {
  const text = parts.every((part) => typeof part === "string") ? parts.join("") : undefined;
  return text !== undefined && text.length < MAX_TEXT_LENGTH ? text : UNKNOWN;
}

export const ownValueOf = (object: unknown, key: string | undefined): unknown =>
  isJsonObject(object) && !(object instanceof Closure) && key !== undefined && Object.hasOwn(object, key)
    ? object[key]
    : UNKNOWN;
