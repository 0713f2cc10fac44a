// Finds the expression of a reported schema, tells whether it can stand alone, and names it.
import { withoutExport } from "../../../lib/ast/declarations.js";
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { calledNameOf, isFunction, keyNameOf, type Node, ancestorsOf } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import { stemOf } from "../../../lib/refactor/file-names.js";
import type { TopLevel, Unit } from "../../../lib/refactor/top-level.js";
import { escapeRegExp } from "../../../lib/text/regexps.js";
import { joinWords, wordsOf } from "../../../lib/text/words.js";

export function rootNameOf(node: Node): string {
  const { root } = dottedPathOf(node, { throughCalls: true });
  return root.type === "Identifier" ? root.name : "";
}

const USES_A_SCHEMA = /^(?:(?:safe)?(?:parse|decode|encode)(?:Async)?|spa|shape|options)$/i;

/** The whole chain of calls that starts at an offset, up to where its result is used. */
export function schemaAt({ file }: TopLevel, offset: number): Node | undefined {
  let found: Node | undefined;
  const isAround = ({ range }: Node): boolean => range[0] <= offset && offset < range[1];
  walk(
    file.source.ast,
    (node) => {
      if (node.type === "CallExpression" && node.range[0] === offset) found = node;
    },
    isAround,
  );
  for (
    let member = found?.parent;
    member?.type === "MemberExpression" && member.parent.type === "CallExpression" && member.parent.callee === member;
    member = found.parent
  ) {
    if (USES_A_SCHEMA.test(keyNameOf(member) ?? "")) break;
    found = member.parent;
  }
  return found;
}

/** Whether the statement declares the schema, a table of schemas, or a function that only returns one. */
export function isValueOf({ node, names }: Unit, schema: Node): boolean {
  const between = [...ancestorsOf(schema)].filter(
    (one) => one !== node && one !== withoutExport(node) && one.type !== "Program",
  );
  const isPart = (one: Node): boolean =>
    /^(?:VariableDeclarator|TS(?:As|Satisfies)Expression|ConditionalExpression|ReturnStatement|ArrowFunctionExpression|BlockStatement)$/.test(
      one.type,
    );
  const isLocal = between.some((one) => one.type === "VariableDeclarator" && one.parent !== withoutExport(node));
  return names.length === 1 && node.type !== "ExportDefaultDeclaration" && !isLocal && between.every(isPart);
}

/** A call or a variable whose value may depend on when the schema is built. */
export function changingValueIn(top: TopLevel, schema: Node, mayChange: (name: string) => boolean): string | undefined {
  const owner = [...ancestorsOf(schema)].findLast(isFunction);
  if (!owner) return undefined;
  const before = top.file.text.slice(owner.range[0], schema.range[0]);
  // A test of a variable narrows its type, and a directive covers only the next line.
  const isTested = (name: string): boolean =>
    (top.unitsByName.has(name) || top.imports.has(name)) &&
    new RegExp(String.raw`\bif\s*\([^{;]*(?<![\w$.])${escapeRegExp(name)}\s*(?:[=!]=|[)&|])`).test(before);
  if (/@ts-(?:expect-error|ignore).*\n.*$/.test(before)) return "@ts-expect-error";
  let found: string | undefined;
  const visit = (node: Node): void => {
    const isCall =
      node.type === "CallExpression" || node.type === "NewExpression" || node.type === "TaggedTemplateExpression";
    const root = rootNameOf(node.type === "NewExpression" ? node.callee : node);
    if (
      (isCall && !/^(?:z|Z|zod|Object$|RegExp$)|schema/i.test(root) && root !== rootNameOf(schema)) ||
      root === "process"
    )
      found ??= root;
    const isRead =
      node.type === "Identifier" &&
      !(node.parent.type === "Property" && node.parent.key === node && !node.parent.shorthand);
    if (isRead && (mayChange(node.name) || isTested(node.name))) found ??= node.name;
    // Each parse would share the objects inside a default.
    const [value] = node.type === "CallExpression" && calledNameOf(node.callee) === "default" ? node.arguments : [];
    if (value && /^[[{].*[[{]/s.test(top.file.text.slice(...value.range))) found ??= "default";
  };
  walk(schema, visit, (node) => !isFunction(node));
  return found;
}

export function nameFor(top: TopLevel, schema: Node, taken: Set<string>): string {
  const { parent } = schema;
  const own =
    parent?.type === "VariableDeclarator" &&
    parent.id.type === "Identifier" &&
    parent.parent.kind === "const" &&
    parent.parent.declarations.length === 1 &&
    !parent.id.typeAnnotation
      ? parent.id.name
      : undefined;
  const declarations = top.file.source.scopeManager.scopes.filter(
    ({ set }) => own !== undefined && set.has(own),
  ).length;
  if (own !== undefined && declarations === 1 && wordsOf(own).length > 1) return own;

  const labels = [...ancestorsOf(schema)].flatMap((above) => {
    if (above.type === "Property" || above.type === "MethodDefinition") return keyNameOf(above) ?? [];
    if (above.type === "CallExpression" && above.arguments.includes(schema as never))
      return /^(?:input|output|query|body)$/.exec(calledNameOf(above) ?? "")?.[0] ?? [];
    return (above.type === "VariableDeclarator" || above.type === "FunctionDeclaration") &&
      above.id?.type === "Identifier"
      ? above.id.name
      : [];
  });
  const words = [...new Set(labels.slice(0, 2).reverse().flatMap(wordsOf))].filter((word) => word !== "schema");
  const siblings = [...top.unitsByName.keys(), ...top.imports.keys()].filter((name) => name.endsWith("Schema"));
  const prefix = siblings.some((name) => /^Z\p{Lu}/u.test(name)) ? ["Z"] : [];
  const style = prefix.length > 0 || siblings.some((name) => /^\p{Lu}/u.test(name)) ? "pascal" : "camel";
  const stem =
    words.length > 0 && !/^\d/.test(words[0] ?? "")
      ? words
      : wordsOf(stemOf(top.file.path)).filter((word) => !/^\d/.test(word));
  for (let count = 1; ; count++) {
    const name = joinWords([...prefix, ...stem, "schema"], style) + (count > 1 ? String(count) : "");
    if (taken.size < taken.add(name).size) return name;
  }
}
