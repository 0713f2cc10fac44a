// The names that the linted file declares, as opposed to those it imports.
import type { TSESTree } from "@typescript-eslint/utils";
import { isWithinRange, keyNameOf, type Node } from "../../lib/ast/nodes.js";
import { walk } from "../../lib/ast/walk.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { scopesOf, type Variable } from "../../lib/origins/scopes.js";

export interface DeclaredName {
  name: string;
  node: Node;
  /** Left out for a property. */
  variable?: Variable;
}

const NOT_CHOSEN_HERE = new Set(["ImportBinding", "TSEnumMemberName", "ImplicitGlobalVariable"]);
const WORD = /(?<![\w$\x80-\uffff]|[^.]\.)[\w$\x80-\uffff]+/g;
const MEMBERS =
  /^(?:TSAbstract)?(?:PropertyDefinition|MethodDefinition|AccessorProperty)$|^TS(?:Property|Method)Signature$/;

/** A superset of the declared variable names that needs no tree: every word of the text that does not follow a dot. */
export const possibleNamesIn = ({ text }: LintedFile): string[] => [...new Set(text.match(WORD))];

/** A superset of the variable names that needs no scopes: every identifier that is not only a key or a member. */
export function identifierNamesIn({ program }: LintedFile): string[] {
  const names = new Set<string>();
  walk(program, (node) => {
    if (node.type !== "Identifier") return;
    const { key, property, value } = node.parent as Partial<Record<"key" | "property" | "value", unknown>>;
    if (value === node || (key !== node && property !== node)) names.add(node.name);
  });
  return [...names];
}

/** A quick superset of the names of `variablesDeclaredIn`. */
export function variableNamesIn(file: LintedFile): string[] {
  const names: string[] = [];
  const [top, ...inner] = scopesOf(file);
  // Skip the global scope around a module: it contains only the environment's globals, of which there are hundreds.
  const scopes = !top || inner[0]?.block === top.block ? inner : [top, ...inner];
  for (const { set } of scopes) for (const name of set.keys()) if (name !== "arguments") names.push(name);
  return names;
}

export function variablesDeclaredIn(file: LintedFile): DeclaredName[] {
  const declared: DeclaredName[] = [];
  for (const scope of scopesOf(file)) {
    for (const variable of scope.variables) {
      const [definition] = variable.defs;
      if (!definition || NOT_CHOSEN_HERE.has(definition.type) || definition.name.type !== "Identifier") continue;
      // A class's name is declared twice: around the class, and inside it.
      if (scope.block === definition.node && definition.node.type === "ClassDeclaration") continue;
      declared.push({ name: variable.name, node: definition.name, variable });
    }
  }
  return declared;
}

/** Members of classes, interfaces and enums, and the keys of object literals. */
export function propertiesDeclaredIn({ program }: LintedFile): DeclaredName[] {
  const declared: DeclaredName[] = [];
  const add = (node: Node, name: string | undefined): void => {
    if (name !== undefined && /^[\p{ID_Continue}$]+$/u.test(name)) declared.push({ name, node });
  };
  walk(program, (node) => {
    if (node.type === "TSEnumMember") add(node.id, keyNameOf({ computed: false, key: node.id }));
    else if (isOwnKey(node)) add(node.key, keyNameOf(node));
  });
  return declared;
}

function isOwnKey(node: Node): node is TSESTree.Property {
  if (node.type === "Property") return node.parent.type === "ObjectExpression" && !node.shorthand;
  return MEMBERS.test(node.type) && !("override" in node && node.override);
}

/** Whether the identifier is both key and value of a shorthand property, `{ name }`, in an object or a pattern. */
export function isShorthand(identifier: Node): boolean {
  const { parent } = identifier;
  const property = parent?.type === "AssignmentPattern" && parent.left === identifier ? parent.parent : parent;
  return property?.type === "Property" && property.shorthand;
}

/** Whether a variable is initialized from `require()` or `import()`, so that another module chose its name. */
export function isRequired(file: LintedFile, { name, variable }: DeclaredName): boolean {
  const declarator = variable?.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator") return false;
  return file.imports.some(
    ({ node, record }) =>
      isWithinRange(node.range, declarator.range) &&
      record.bindings.some(({ local, imported }) => local === name || imported === name),
  );
}
