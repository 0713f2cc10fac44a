// Detects code that can observe the names inside a function: decorators, injectors, and reads of its source text.
import {
  calledNameOf,
  isClass,
  isDecorated,
  isFunction,
  keyNameOf,
  unwrapped,
  type Node,
  ancestorsOf,
} from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { variableAt, type Variable } from "../../../lib/origins/scopes.js";
import {
  boundTo,
  initialValueOf,
  outermostOf,
  readsOf,
  usesOf,
  yielded,
  type Value,
} from "../../../lib/origins/uses.js";
import type { Name } from "./occurrences.js";

/** Matches AngularJS, awilix, and the usual ways to parse a function's source text. */
const INJECTOR =
  /\bngInject\b|\$inject|\bangular\s*\.\s*(?:module|mock|injector)\b|["'](?:angular|awilix)["']|\bFunction\.prototype\.toString\b|\.toString\(\)\s*\.match\(/;
const hasInjector = memoByObject(({ text }: LintedFile) => INJECTOR.test(text));

/** Whether a framework may bind the parameter by its name, to a query parameter or a service. */
export function mayBeBoundByName(file: LintedFile, { defs }: Variable): boolean {
  return defs.some(({ type, node }) => {
    if ((type as string) !== "Parameter") return false;
    const member = outermostOf(node).parent;
    const owner = member?.parent?.type === "ClassBody" ? member.parent.parent : undefined;
    const decoratable = [...("params" in node ? node.params : []), ...(member && owner ? [member, owner] : [])];
    return hasInjector(file) || decoratable.some(isDecorated);
  });
}

/** Returns a test of whether a name is inside a function or class that the file converts to a string. */
export function sourceReadTest(file: LintedFile): (site: Name) => boolean {
  const membersRead = new Set(Array.from(file.text.matchAll(/\.([\w$]+)\s*\.toString\b/g), ([, name]) => name));
  const isRead = memoByObject((node: Node): boolean => {
    if (!isFunction(node) && !isClass(node)) return false;
    const { parent } = node;
    if ((parent.type === "Property" || parent.type === "MethodDefinition") && membersRead.has(keyNameOf(parent)))
      return true;
    const own = file.source.getDeclaredVariables(node).filter(({ identifiers }) => identifiers[0] === node.id);
    return isStringified(file, [yielded(node), ...readsOf(own.flatMap(({ references }) => references))]);
  });
  return (site) => [...ancestorsOf(site)].some(isRead);
}

/** Whether one of the values is converted to a string. Also follows them into calls of the file's own functions. */
function isStringified(file: LintedFile, starts: readonly Value[]): boolean {
  const reached = new Map(starts.map((start) => [start.node, start]));
  for (const value of reached.values()) {
    for (const use of usesOf(file, value)) {
      if (use.kind === "member" && use.name === "toString") return true;
      if (use.kind !== "other") continue;
      const outer = outermostOf(use.node);
      const { parent } = outer;
      if (parent?.type === "TemplateLiteral" && parent.parent.type !== "TaggedTemplateExpression") return true;
      if (parent?.type === "BinaryExpression" && parent.operator === "+") return true;
      if (parent?.type !== "CallExpression") continue;
      if (/^(?:String|exec)$/.test(calledNameOf(parent) ?? "")) return true;
      const parameter = parametersOf(file, parent.callee)[parent.arguments.findIndex((one) => one === outer)];
      if (parameter) reached.set(parameter, boundTo(parameter));
    }
  }
  return false;
}

function parametersOf(file: LintedFile, callee: Node): readonly Node[] {
  const name = unwrapped(callee);
  if (name.type !== "Identifier") return [];
  const [definition] = variableAt(file, name, name.name)?.defs ?? [];
  const called = (definition?.type as string) === "FunctionName" ? definition?.node : initialValueOf(file, name);
  return called && isFunction(called) ? called.params : [];
}
