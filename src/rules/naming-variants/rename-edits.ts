// The edits of a rename. Object keys and export names stay as they were.
import type { TSESTree } from "@typescript-eslint/utils";
import { walkMatches } from "../../../lib/ast/walk.js";
import { isShorthand } from "../../syntax/declared-names.js";
import { replace, type Edit } from "../../syntax/edits.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import { ancestorsOf, scopesOf, variableAt, type Variable } from "../../syntax/scopes.js";

type Name = TSESTree.Identifier | TSESTree.JSXIdentifier;

/** `namesakes` are all of the file's variables with the old name. Undefined if the name stands anywhere unexplained. */
export function renameEdits(
  file: LintedFile,
  variables: readonly Variable[],
  namesakes: readonly Variable[],
  name: string,
): Edit[] | undefined {
  const [variable] = variables;
  if (!variable) return undefined;
  const old = variable.name;
  const sites = byOffset(variables.flatMap(occurrencesOf));
  const unresolved = scopesOf(file)[0]?.through ?? [];
  const others = byOffset(namesakes.filter((one) => !variables.includes(one)).flatMap(occurrencesOf));
  // In `catch (e) { var e = 1; }`, one identifier declares one variable and sets another.
  if ([...sites.keys()].some((offset) => others.has(offset))) return undefined;

  // Scope analysis leaves out some uses, such as closing tags and type predicates, so the text has the last word.
  const strays: Name[] = [];
  walkMatches(variable.scope.block, file.text, new RegExp(old.replaceAll("$", "\\$"), "g"), (node) => {
    const isName = (node.type === "Identifier" || node.type === "JSXIdentifier") && node.name === old;
    if (isName && !sites.has(node.range[0]) && !others.has(node.range[0]) && !isLabelOrKey(node)) strays.push(node);
  });
  for (const stray of strays) {
    const meant = variableAt(file, stray, old);
    if (!meant || !variables.includes(meant)) continue;
    if (
      unresolved.some(({ identifier }) => identifier === stray) ||
      (stray.type === "Identifier" && stray.parent.type !== "TSTypePredicate")
    )
      return undefined;
    sites.set(stray.range[0], stray);
  }

  const renamed = [...sites.values()];
  if (renamed.some(({ range: [start] }) => !file.text.startsWith(old, start))) return undefined;
  if (renamed.some((site) => isTagName(site) && /^[a-z]/.test(name))) return undefined;
  const edits = renamed.map((site) =>
    replace({ range: [site.range[0], site.range[0] + old.length] }, textFor(site, name)),
  );
  return [...edits, ...parameterDocEdits(file, variable, name)];
}

const occurrencesOf = ({ identifiers, references }: Variable): Name[] => [
  ...identifiers,
  ...references.map(({ identifier }) => identifier),
];

const byOffset = (names: readonly Name[]): Map<number, Name> => new Map(names.map((name) => [name.range[0], name]));

function textFor(site: Name, name: string): string {
  const { parent } = site;
  if (isShorthand(site)) return `${site.name}: ${name}`;
  return parent.type === "ExportSpecifier" && parent.exported.range[0] === site.range[0]
    ? `${name} as ${site.name}`
    : name;
}

const isTagName = ({ parent }: Name): boolean =>
  parent.type === "JSXOpeningElement" || parent.type === "JSXClosingElement";

function isLabelOrKey(node: Name): boolean {
  if (isTagName(node)) return /^[a-z]/.test(node.name);
  const { parent } = node;
  const roles = parent as Partial<
    Record<"computed" | "key" | "property" | "label" | "exported" | "imported" | "qualifier", unknown>
  >;
  if (roles.key === node || roles.property === node) return roles.computed !== true;
  if ([roles.label, roles.exported, roles.imported, roles.qualifier].includes(node)) return true;
  if (parent.type === "TSQualifiedName") return parent.right === node;
  if (parent.type === "TSEnumMember") return parent.id === node;
  if (parent.type === "ExportSpecifier") return parent.parent.source != null;
  return ["JSXAttribute", "JSXNamespacedName", "TSIndexSignature"].includes(parent.type);
}

/** In JavaScript, `@param` is what gives a parameter its type. */
function parameterDocEdits({ sourceCode, text }: LintedFile, { name: old, defs }: Variable, name: string): Edit[] {
  const [definition] = defs;
  if (!definition || (definition.type as string) !== "Parameter" || isShorthand(definition.name)) return [];
  const tag = new RegExp(
    `(?<=@(?:param|arg|argument)\\s+(?:\\{[^@]*\\}\\s*)?\\[?)${old.replaceAll("$", "\\$")}(?![\\w$])`,
    "g",
  );
  for (const owner of [definition.node, ...ancestorsOf(definition.node)]) {
    const comment = sourceCode.getCommentsBefore(owner).findLast(({ value }) => value.startsWith("*"));
    if (comment) {
      const [start] = comment.range;
      const offsets = Array.from(text.slice(...comment.range).matchAll(tag), ({ index }) => start + index);
      return offsets.map((offset) => replace({ range: [offset, offset + old.length] }, name));
    }
    if (!/^(?:VariableDeclarat|Export|Property|MethodDefinition|Assignment)/.test(owner.parent?.type ?? "")) break;
  }
  return [];
}
