// An import, or a list of exports, as data: read from a statement, and written back as one.
import { moduleNameOf, type Node } from "../ast/nodes.js";
import { EVERYTHING } from "../modules/summary.js";
import type { EditableFile } from "./editable-file.js";
import type { Style } from "./style.js";
import { escaped } from "../text/literals.js";

export interface ImportedName {
  imported: string;
  /** For a re-export, the exported name. */
  local: string;
  /** Has a `type` of its own. */
  isType: boolean;
  range?: readonly [number, number];
}

/** One statement. */
export interface Clause {
  keyword: "import" | "export";
  /** Undefined for `export { … }` without `from`. */
  specifier: string | undefined;
  isType: boolean;
  names: ImportedName[];
  attributes?: string;
  /** A comment above it that is meant for a tool. */
  lead?: string;
  /** The comment after it on its line. */
  trail?: string;
}

const TOOL_COMMENT =
  /\/\/\s*(?:eslint-disable-next-line|@ts-(?:ignore|expect-error)|(?:biome|oxlint|prettier)-(?:ignore|disable-next-line)).*\r?\n[ \t]*$/;

/** A copy of a statement does not repeat the comment after it, unless that is meant for a tool. */
export const withoutTrailingComment = (clause: Clause): Clause =>
  /disable|ignore/.test(clause.trail ?? "") ? clause : { ...clause, trail: undefined };

export function clauseOf(file: EditableFile, node: Node): Clause | undefined {
  if (node.type !== "ImportDeclaration" && (node.type !== "ExportNamedDeclaration" || node.declaration))
    return undefined;
  const [start, end] = file.spanOf(node);
  const names = node.specifiers.map((one): ImportedName => {
    const { range } = one;
    if (one.type === "ExportSpecifier")
      return {
        imported: moduleNameOf(one.local),
        local: moduleNameOf(one.exported),
        isType: one.exportKind === "type",
        range,
      };
    if (one.type === "ImportSpecifier")
      return { imported: moduleNameOf(one.imported), local: one.local.name, isType: one.importKind === "type", range };
    return {
      imported: one.type === "ImportDefaultSpecifier" ? "default" : EVERYTHING,
      local: one.local.name,
      isType: false,
      range,
    };
  });
  return {
    keyword: node.type === "ImportDeclaration" ? "import" : "export",
    specifier: node.source?.value,
    isType: (node.type === "ImportDeclaration" ? node.importKind : node.exportKind) === "type",
    names,
    attributes: node.source ? file.text.slice(node.source.range[1], end).replace(/\s*;$/, "") : "",
    lead: TOOL_COMMENT.exec(file.text.slice(Math.max(0, start - 300), start))?.[0],
    trail: /^[ \t]*\/\/[^\r\n]*/.exec(file.text.slice(end, end + 300))?.[0],
  };
}

export function render({ keyword, specifier, isType, names, attributes = "" }: Clause, style: Style): string {
  const { quote, semicolon, padding, indent, lineEnd, width } = style;
  const quoted = (text: string): string => quote + escaped(text, quote) + quote;
  if (names.length === 0) return `import ${quoted(specifier ?? "")}${semicolon}`;
  const word = (name: string): string => (/^[\p{ID_Continue}$]+$/u.test(name) ? name : quoted(name));
  const first =
    keyword === "import" && (!isType || names.length === 1)
      ? names.find((one) => one.imported === "default" && !one.isType)
      : undefined;
  const whole = names.find(({ imported }) => imported === EVERYTHING);
  const listed = names
    .filter((one) => one !== first && one !== whole)
    .map(
      (one) =>
        `${one.isType ? "type " : ""}${word(one.imported)}${one.local === one.imported ? "" : ` as ${word(one.local)}`}`,
    );
  const statement = (list: string): string => {
    const parts = [first?.local, whole && `* as ${whole.local}`, listed.length > 0 && `{${list}}`]
      .filter(Boolean)
      .join(", ");
    return `${keyword} ${isType ? "type " : ""}${parts}${specifier === undefined ? "" : ` from ${quoted(specifier)}`}${attributes}${semicolon}`;
  };
  const line = statement(padding + listed.join(", ") + padding);
  return line.length <= width || names.length < 2
    ? line
    : statement(lineEnd + listed.map((one) => `${indent}${one},${lineEnd}`).join(""));
}
