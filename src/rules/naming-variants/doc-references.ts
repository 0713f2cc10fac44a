// Which variable each name in the file's JSDoc comments stands for.
import { isFunction, type Node } from "../../../lib/ast/nodes.js";
import { appendTo } from "../../../lib/base/memo.js";
import { isShorthand } from "../../syntax/declared-names.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { scopesOf, scopesUpFrom, type Scope, type Variable } from "../../../lib/origins/scopes.js";
import { gapBefore, type Comment } from "../../../lib/origins/source.js";
import { mentionsIn, type Mention } from "./doc-mentions.js";

export interface DocReferences {
  byVariable: ReadonlyMap<Variable, readonly Mention[]>;
  /** Names in types that resolve to no variable: globals, and names that tags such as `@typedef` declare. */
  otherTypes: ReadonlySet<string>;
}

export function docReferencesIn(file: LintedFile): DocReferences {
  const [byVariable, otherTypes] = [new Map<Variable, Mention[]>(), new Set<string>()];
  const comments = file.source
    .getAllComments()
    .filter(({ type, value }) => (type as string) === "Block" && value.startsWith("*") && value.includes("@"));
  if (comments.length === 0) return { byVariable, otherTypes };

  const documented = documentedScopesIn(file);
  for (const [comment, around] of withScopesAround(file, comments)) {
    const own = documented.get(comment) ?? [];
    for (const mention of mentionsIn(comment.value, comment.range[0] + 2)) {
      const isParameter = mention.role === "parameter";
      const variable = (isParameter ? own : [...own, ...scopesUpFrom(around)])
        .map(({ set }) => set.get(mention.name))
        .find((one) => one && (own.includes(one.scope) ? isInSignature(one, isParameter) : one.defs.length > 0));
      if (variable) appendTo(byVariable, variable, mention);
      else if (mention.role === "type") otherTypes.add(mention.name);
    }
  }
  return { byVariable, otherTypes };
}

/**
 * Whether the variable is a parameter or a type parameter. The `@param` of a shorthand property does not count, because
 * it documents the key, which a rename keeps.
 */
function isInSignature({ defs }: Variable, isParameterTag: boolean): boolean {
  return defs.some(
    ({ type, node, name }) =>
      ((type as string) === "Parameter" || node.type === "TSTypeParameter") && !(isParameterTag && isShorthand(name)),
  );
}

/** For each comment, the scopes of the functions, classes and types that it precedes. */
function documentedScopesIn(file: LintedFile): Map<Comment, Scope[]> {
  const documented = new Map<Comment, Scope[]>();
  for (const scope of scopesOf(file)) {
    if (!/^(?:function|functionType|class|type)$/.test(scope.type)) continue;
    const comments = new Set(
      [...nodesUpToStatement(scope.block)].flatMap((node) => gapBefore(file.source, node).comments),
    );
    for (const comment of comments) appendTo(documented, comment, scope);
  }
  return documented;
}

const LIST_NODE_TYPES = /^(?:Program|(?:Object|Array)Expression|SwitchCase|TSTypeLiteral)$|Body$|Block/;

/** The node and its ancestors, up to the statement or member that contains it. */
function* nodesUpToStatement(start: Node): Generator<Node> {
  yield start;
  for (let node = start.parent; node && !LIST_NODE_TYPES.test(node.type) && !isFunction(node); node = node.parent)
    yield node;
}

/**
 * Pairs each comment with the innermost scope around it. Uses one sweep, because a search for each comment would take
 * quadratic time.
 */
function* withScopesAround(file: LintedFile, comments: readonly Comment[]): Generator<[Comment, Scope]> {
  const scopes = scopesOf(file);
  const top = scopes.findLast(({ block }) => block.type === "Program");
  const waiting = scopes
    .filter(({ block }) => block.type !== "Program")
    .sort((a, b) => a.block.range[0] - b.block.range[0])
    .reverse();
  const open: Scope[] = [];
  for (const comment of comments) {
    const [offset] = comment.range;
    while ((waiting.at(-1)?.block.range[0] ?? Infinity) <= offset) open.push(...waiting.splice(-1));
    while ((open.at(-1)?.block.range[1] ?? Infinity) <= offset) open.pop();
    const around = open.at(-1) ?? top;
    if (around) yield [comment, around];
  }
}
