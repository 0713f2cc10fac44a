// A function or class gets its `.name` from its variable, so a rename changes it. This file checks whether any code
// could read that `.name`.
import {
  isClass,
  isDecorated,
  isFunction,
  isWrapper,
  keyNameOf,
  unwrapped,
  type ClassNode,
  type FunctionNode,
  type Node,
  ancestorsOf,
} from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { isInType } from "../../../lib/origins/scopes.js";
import { outermostOf, readsOf, usesOf, yielded, type Use } from "../../../lib/origins/uses.js";
import type { RenameTarget, Name } from "./occurrences.js";

type FunctionOrClass = FunctionNode | ClassNode;

/** Members of an instance that expose its class or return the instance itself. */
const EXPOSING_MEMBERS = new Set(["constructor", "__proto__", "valueOf"]);

export function mayHaveNameRead(file: LintedFile, { variables, sites }: RenameTarget): boolean {
  const definitions = sites.flatMap((site) => definitionNamedAt(site) ?? []);
  if (definitions.length === 0) return false;
  if (sites.some(({ type }) => type === "JSXIdentifier")) return true;
  if (definitions.some(isClass) && sites.some(mayBeInMetadata)) return true;

  const reads = readsOf(variables.flatMap(({ references }) => references));
  const uses = [...reads, ...sites.flatMap((site) => expressionAt(site) ?? []).map(yielded)].flatMap((value) =>
    usesOf(file, value),
  );
  const isConstructed = uses.some((use) => use.kind === "call" && use.call.type === "NewExpression");
  return definitions.some(
    (definition) =>
      !uses.every((use) => keepsNameHidden(file, definition, use)) || mayExposeItself(file, definition, isConstructed),
  );
}

/** The function or class that gets its name from this identifier. */
function definitionNamedAt(site: Name): FunctionOrClass | undefined {
  const { parent } = targetOf(site);
  if (!parent) return undefined;
  if (isFunction(parent) || isClass(parent)) return parent.id === site ? parent : undefined;
  const assigned =
    parent.type === "VariableDeclarator"
      ? parent.init
      : parent.type === "AssignmentPattern" || parent.type === "AssignmentExpression"
        ? parent.right
        : null;
  const value = assigned && unwrapped(assigned);
  return value && (isFunction(value) || isClass(value)) && !value.id ? value : undefined;
}

/** `(a as any) = …` assigns to `a`. */
function targetOf(site: Node): Node {
  return site.parent && isWrapper(site.parent) ? targetOf(site.parent) : site;
}

/**
 * An expression that evaluates to the function or class without reading the variable: `function a() {}` or
 * `a = () => {}`.
 */
function expressionAt(site: Name): Node | undefined {
  const { parent } = targetOf(site);
  const yields = /^(?:Function|Class|Assignment)Expression$/.test(parent?.type ?? "") && definitionNamedAt(site);
  return yields && parent?.parent?.type !== "ExpressionStatement" ? parent : undefined;
}

/** `emitDecoratorMetadata` hands the types of a decorated signature to the decorator. */
function mayBeInMetadata(site: Name): boolean {
  return (
    isInType(site) &&
    [...ancestorsOf(site)].some((node) => isDecorated(node) || (isFunction(node) && node.params.some(isDecorated)))
  );
}

function keepsNameHidden(file: LintedFile, definition: FunctionOrClass, use: Use): boolean {
  switch (use.kind) {
    case "probe":
      return true;
    case "call":
      return use.call.type !== "NewExpression" || keepsClassHidden(file, use.call);
    case "member":
      return isClass(definition)
        ? isStaticMember(definition, use.name)
        : /^(?:call|apply|length)$/.test(use.name ?? "");
    default:
      return false;
  }
}

const isStaticMember = ({ body }: ClassNode, name: string | undefined): boolean =>
  name !== undefined &&
  body.body.some((member) => "key" in member && member.static && keyNameOf(member) === name.replace(/^#/, ""));

/**
 * Whether the instance never escapes. Any code that receives it can read `constructor.name`, as loggers and serializers
 * do.
 */
function keepsClassHidden(file: LintedFile, instance: Node): boolean {
  return (
    outermostOf(instance).parent?.type === "ExpressionStatement" ||
    usesOf(file, yielded(instance)).every(
      (use) =>
        use.kind === "probe" || (use.kind === "member" && use.name !== undefined && !EXPOSING_MEMBERS.has(use.name)),
    )
  );
}

/** Whether the function or class may be exposed by its own body, a decorator or a base class. */
function mayExposeItself(file: LintedFile, definition: FunctionOrClass, isConstructed: boolean): boolean {
  if (isClass(definition) && definition.superClass !== null) return true;
  if (/\.\s*(?:callee|caller)\b|\bnew\s*\.\s*target\b/.test(file.text.slice(...definition.range))) return true;
  if (!isClass(definition) && !isConstructed) return false;
  let isExposed = false as boolean;
  walk(definition, (node, [, , member]) => {
    if (isDecorated(node) || node.type === "Super") isExposed = true;
    if (node.type !== "ThisExpression") return;
    const isStatic = member !== undefined && (member.type === "StaticBlock" || ("static" in member && member.static));
    isExposed ||= isStatic
      ? !usesOf(file, yielded(node)).every((use) => keepsNameHidden(file, definition, use))
      : !keepsClassHidden(file, node);
  });
  return isExposed;
}
