// Finds the variables, functions and types whose names the file's author was free to choose.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersBoundBy, isAmbient } from "../ast/declarations.js";
import { calledNameOf, isFunction, keyNameOf, literalTextOf, type Node } from "../ast/nodes.js";
import { walk, walkMatches } from "../ast/walk.js";
import { coreOf, lettersOf } from "../text/words.js";
import { mayDifferFromPlain } from "./spellings.js";

export interface ChosenName {
  identifier: TSESTree.Identifier;
  /** True if the file also uses the name as a key in an object or a query string, which may dictate its spelling. */
  servesKey: boolean;
}

/**
 * Matches a word with a capital or an underscore, since only such a name can have a conflicting spelling. A word after
 * a dot is skipped, because it declares nothing.
 */
const CANDIDATE_NAME = /(?<![\w$\x80-\uffff]|[^.]\.)[a-z\d$]*[A-Z_\x80-\uffff][\w$\x80-\uffff]*/g;
/** Also skips words followed by `(` or `.`, which are not declarations. `AFTER_FUNCTION` adds function names back. */
const STANDALONE_NAME = new RegExp(String.raw`${CANDIDATE_NAME.source}(?![\w$\x80-\uffff(.])`, "g");
const AFTER_FUNCTION = /\bfunction[\s*]+([\w$\x80-\uffff]+)/g;
/** Matches comment lines and imports. A `* ` line that ends in a bracket is kept: it may be a generator method. */
const COMMENT_LINE_OR_IMPORT = /\n(?:[ \t]*(?:\/\/.*|\* .*(?<![{}(])$)|import [\w$\s{},*]*)/gm;
const NAMED_DECLARATION = /^(?:Class|Function|TS(?:DeclareFunction|(?:Interface|TypeAlias|Enum|Module)Declaration))/;
const QUERY_KEY = /(?<=[?&`"'}])\w+(?==[$"'`])/g;

/** A superset of the names that `chosenNamesIn` returns, computed without parsing. */
export function possiblyChosenNamesIn(text: string): string[] {
  const code = text.replaceAll(COMMENT_LINE_OR_IMPORT, "\n");
  const names = new Set(code.match(STANDALONE_NAME));
  for (const [, name = ""] of code.matchAll(AFTER_FUNCTION)) names.add(name);
  return [...names];
}

/**
 * The declared names that can have a conflicting spelling. A name that mirrors a key is left out, since the key may
 * belong to an external API or a database. That is a name that repeats the key its value came from, or respells that
 * key in order to be used as another key.
 */
export function chosenNamesIn(program: TSESTree.Program, text: string): ChosenName[] {
  const declared: TSESTree.Identifier[] = [];
  const sourceKeys = new Map<Node, string | undefined>();
  const writtenKeys = new Set<string>(text.match(QUERY_KEY));
  walkMatches(program, text, CANDIDATE_NAME, (node, ancestors) => {
    if (node.type === "Property") {
      const { value } = node;
      const named =
        value.type === "AssignmentPattern" ? value.left : value.type === "FunctionExpression" ? value.id : value;
      if (named?.type !== "Identifier") return;
      sourceKeys.set(named, keyNameOf(node));
      if (ancestors.at(-1)?.type === "ObjectExpression" && keyNameOf(node) === named.name) writtenKeys.add(named.name);
      return;
    }
    const identifiers = identifiersDeclaredAt(node).filter(({ name }) => name.search(CANDIDATE_NAME) >= 0);
    if (identifiers.length === 0 || isAmbient(node) || ancestors.some(isAmbient)) return;
    const value = node.type === "VariableDeclarator" ? node.init : null;
    for (const identifier of identifiers) {
      if (value && isNamedAfterValue(value, identifier.name, text)) continue;
      if (value?.type === "Identifier" || value?.type === "MemberExpression")
        sourceKeys.set(identifier, calledNameOf(value));
      declared.push(identifier);
    }
  });
  return declared.flatMap((identifier) => {
    const [core, source] = [coreOf(identifier.name), coreOf(sourceKeys.get(identifier) ?? "")];
    const servesKey = writtenKeys.has(identifier.name);
    const respellsKey = servesKey && mayDifferFromPlain(core) && lettersOf(source) === lettersOf(core);
    return source === core || respellsKey ? [] : { identifier, servesKey };
  });
}

/** The identifiers that a node declares. Parameter properties are left out, because they are also object keys. */
function identifiersDeclaredAt(node: Node): TSESTree.Identifier[] {
  if (node.type === "VariableDeclarator") return identifiersBoundBy(node.id);
  if (node.type === "CatchClause") return identifiersBoundBy(node.param);
  if (node.type === "TSTypeParameter") return [node.name];
  const parameters: readonly Node[] = "params" in node ? node.params : [];
  const own = "id" in node && node.id?.type === "Identifier" && NAMED_DECLARATION.test(node.type) ? [node.id] : [];
  return [...own, ...parameters.filter(({ type }) => type !== "TSParameterProperty").flatMap(identifiersBoundBy)];
}

/**
 * Whether the value dictates the name: it reads a key of that name (`row.user_id ?? 0`, `query.get("user_id")`) or
 * loads a module.
 */
function isNamedAfterValue(value: Node, name: string, text: string): boolean {
  if (isFunction(value)) return false;
  const [core, written] = [coreOf(name), text.slice(...value.range)];
  if (/^(?:await\s+import|require)\s*\(/.test(written)) return true;
  let isFound = false;
  const visit = (node: Node): void => {
    const key = node.type === "MemberExpression" ? keyNameOf(node) : literalTextOf(node);
    isFound ||= key !== undefined && coreOf(key) === core;
  };
  if (written.includes(core)) walk(value, visit, (node) => !isFunction(node));
  return isFound;
}
