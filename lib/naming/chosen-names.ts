// The variables, functions and types whose names a file was free to choose.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersBoundBy, isAmbient } from "../ast/declarations.js";
import { calledNameOf, isFunction, keyNameOf, literalTextOf, type Node } from "../ast/nodes.js";
import { walk, walkMatches } from "../ast/walk.js";
import { coreOf, lettersOf } from "../text/words.js";
import { mayDifferFromPlain } from "./spellings.js";

export interface ChosenName {
  identifier: TSESTree.Identifier;
  /** The file also puts it under a key of that name, in an object or a query string, which may be why it is so named. */
  servesKey: boolean;
}

/** A word with a capital or an underscore, as only such a name can have a rival. One after a dot declares nothing. */
const CONTESTABLE = /(?<![\w$\x80-\uffff]|[^.]\.)[a-z\d$]*[A-Z_\x80-\uffff][\w$\x80-\uffff]*/g;
/** Nor does one that is called or has a member taken, unless `function` comes before it. */
const STANDING_ALONE = new RegExp(String.raw`${CONTESTABLE.source}(?![\w$\x80-\uffff(.])`, "g");
const AFTER_FUNCTION = /\bfunction[\s*]+([\w$\x80-\uffff]+)/g;
/** A generator method also starts with a star, and ends its line in a bracket. */
const COMMENT_LINE_OR_IMPORT = /\n(?:[ \t]*(?:\/\/.*|\* .*(?<![{}(])$)|import [\w$\s{},*]*)/gm;
const NAMED = /^(?:Class|Function|TS(?:DeclareFunction|(?:Interface|TypeAlias|Enum|Module)Declaration))/;
const QUERY_KEY = /(?<=[?&`"'}])\w+(?==[$"'`])/g;

/** A superset of the names of `chosenNamesIn`, which needs no tree. */
export function possiblyChosenNamesIn(text: string): string[] {
  const code = text.replaceAll(COMMENT_LINE_OR_IMPORT, "\n");
  const names = new Set(code.match(STANDING_ALONE));
  for (const [, name = ""] of code.matchAll(AFTER_FUNCTION)) names.add(name);
  return [...names];
}

/**
 * Only those that can have a rival. A name is left out where it stands for a key, which may be an outside API's or a
 * database's: it repeats the key that its value came from, or respells that for another key.
 */
export function chosenNamesIn(program: TSESTree.Program, text: string): ChosenName[] {
  const declared: TSESTree.Identifier[] = [];
  const sourceKeys = new Map<Node, string | undefined>();
  const servedKeys = new Set<string>(text.match(QUERY_KEY));
  walkMatches(program, text, CONTESTABLE, (node, ancestors) => {
    if (node.type === "Property") {
      const { value } = node;
      const named =
        value.type === "AssignmentPattern" ? value.left : value.type === "FunctionExpression" ? value.id : value;
      if (named?.type !== "Identifier") return;
      sourceKeys.set(named, keyNameOf(node));
      if (ancestors.at(-1)?.type === "ObjectExpression" && keyNameOf(node) === named.name) servedKeys.add(named.name);
      return;
    }
    const identifiers = identifiersDeclaredAt(node).filter(({ name }) => name.search(CONTESTABLE) >= 0);
    if (identifiers.length === 0 || isAmbient(node) || ancestors.some(isAmbient)) return;
    const value = node.type === "VariableDeclarator" ? node.init : null;
    for (const identifier of identifiers) {
      if (value && isTakenFrom(value, identifier.name, text)) continue;
      if (value?.type === "Identifier" || value?.type === "MemberExpression")
        sourceKeys.set(identifier, calledNameOf(value));
      declared.push(identifier);
    }
  });
  return declared.flatMap((identifier) => {
    const [core, source] = [coreOf(identifier.name), coreOf(sourceKeys.get(identifier) ?? "")];
    const servesKey = servedKeys.has(identifier.name);
    const translates = servesKey && mayDifferFromPlain(core) && lettersOf(source) === lettersOf(core);
    return source === core || translates ? [] : { identifier, servesKey };
  });
}

/** A parameter property is a key. */
function identifiersDeclaredAt(node: Node): TSESTree.Identifier[] {
  if (node.type === "VariableDeclarator") return identifiersBoundBy(node.id);
  if (node.type === "CatchClause") return identifiersBoundBy(node.param);
  if (node.type === "TSTypeParameter") return [node.name];
  const parameters: readonly Node[] = "params" in node ? node.params : [];
  const own = "id" in node && node.id?.type === "Identifier" && NAMED.test(node.type) ? [node.id] : [];
  return [...own, ...parameters.filter(({ type }) => type !== "TSParameterProperty").flatMap(identifiersBoundBy)];
}

/** `row.user_id ?? 0`, `query.get("user_id")`, or a module that is loaded. */
function isTakenFrom(value: Node, name: string, text: string): boolean {
  if (isFunction(value)) return false;
  const [core, written] = [coreOf(name), text.slice(...value.range)];
  if (/^(?:await\s+import|require)\s*\(/.test(written)) return true;
  let isFound = false;
  const look = (node: Node): void => {
    const key = node.type === "MemberExpression" ? keyNameOf(node) : literalTextOf(node);
    isFound ||= key !== undefined && coreOf(key) === core;
  };
  if (written.includes(core)) walk(value, look, (node) => !isFunction(node));
  return isFound;
}
