// A function or class takes the name of its variable as its `.name`. This proves that no code can get to read it.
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
} from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { ancestorsOf, isInType } from "../../../lib/origins/scopes.js";
import { outermostOf, readsOf, usesOf, yielded, type Use } from "../../../lib/origins/uses.js";
import type { RenameTarget, Name } from "./occurrences.js";

type Bearer = FunctionNode | ClassNode;

/** From an instance, these lead back to its class, or give the instance away. */
const TELLING_MEMBERS = new Set(["constructor", "__proto__", "valueOf"]);

export function mayHaveNameRead(file: LintedFile, { variables, sites }: RenameTarget): boolean {
  const bearers = sites.flatMap((site) => bearerNamedAt(site) ?? []);
  if (bearers.length === 0) return false;
  if (sites.some(({ type }) => type === "JSXIdentifier")) return true;
  if (bearers.some(isClass) && sites.some(mayBeInMetadata)) return true;

  const reads = readsOf(variables.flatMap(({ references }) => references));
  const uses = [...reads, ...sites.flatMap((site) => expressionAt(site) ?? []).map(yielded)].flatMap((value) =>
    usesOf(file, value),
  );
  const isConstructed = uses.some((use) => use.kind === "call" && use.call.type === "NewExpression");
  return bearers.some(
    (bearer) => !uses.every((use) => keepsNameHidden(file, bearer, use)) || showsItself(file, bearer, isConstructed),
  );
}

/** The function or class that gets its name from this identifier. */
function bearerNamedAt(site: Name): Bearer | undefined {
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

/** An expression that yields the bearer without a read of the variable: `function a() {}` or `a = () => {}`. */
function expressionAt(site: Name): Node | undefined {
  const { parent } = targetOf(site);
  const yields = /^(?:Function|Class|Assignment)Expression$/.test(parent?.type ?? "") && bearerNamedAt(site);
  return yields && parent?.parent?.type !== "ExpressionStatement" ? parent : undefined;
}

/** `emitDecoratorMetadata` hands the types of a decorated signature to the decorator. */
function mayBeInMetadata(site: Name): boolean {
  return (
    isInType(site) &&
    [...ancestorsOf(site)].some((node) => isDecorated(node) || (isFunction(node) && node.params.some(isDecorated)))
  );
}

function keepsNameHidden(file: LintedFile, bearer: Bearer, use: Use): boolean {
  switch (use.kind) {
    case "probe":
      return true;
    case "call":
      return use.call.type !== "NewExpression" || keepsClassHidden(file, use.call);
    case "member":
      return isClass(bearer) ? isStaticMember(bearer, use.name) : /^(?:call|apply|length)$/.test(use.name ?? "");
    default:
      return false;
  }
}

const isStaticMember = ({ body }: ClassNode, name: string | undefined): boolean =>
  name !== undefined &&
  body.body.some((member) => "key" in member && member.static && keyNameOf(member) === name.replace(/^#/, ""));

/** Whoever holds an instance can read `constructor.name`, as loggers and serializers do. */
function keepsClassHidden(file: LintedFile, instance: Node): boolean {
  return (
    outermostOf(instance).parent?.type === "ExpressionStatement" ||
    usesOf(file, yielded(instance)).every(
      (use) =>
        use.kind === "probe" || (use.kind === "member" && use.name !== undefined && !TELLING_MEMBERS.has(use.name)),
    )
  );
}

/** Whether the bearer's own code, a decorator or a base class may get hold of it. */
function showsItself(file: LintedFile, bearer: Bearer, isConstructed: boolean): boolean {
  if (isClass(bearer) && bearer.superClass !== null) return true;
  if (/\.\s*(?:callee|caller)\b|\bnew\s*\.\s*target\b/.test(file.text.slice(...bearer.range))) return true;
  if (!isClass(bearer) && !isConstructed) return false;
  let shows = false as boolean;
  walk(bearer, (node, [, , member]) => {
    if (isDecorated(node) || node.type === "Super") shows = true;
    if (node.type !== "ThisExpression") return;
    const isStatic = member !== undefined && (member.type === "StaticBlock" || ("static" in member && member.static));
    shows ||= isStatic
      ? !usesOf(file, yielded(node)).every((use) => keepsNameHidden(file, bearer, use))
      : !keepsClassHidden(file, node);
  });
  return shows;
}
