// Points an import at other modules, keeping its local names, `type` keywords and quotes.
import type { TSESTree } from "@typescript-eslint/utils";
import { moduleNameOf } from "../../lib/ast/nodes.js";
import { specifierFor } from "../../lib/resolution/respelling.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { groupBy } from "../../lib/memo.js";
import { escaped, lineEndOf, replace, replaceString, type Edit } from "./edits.js";
import type { FileImport, LintedFile } from "./linted-file.js";

/** Where one binding is to come from. */
export interface Destination {
  path: string;
  name: string;
}

/** Takes one destination for each binding. Undefined where the edit cannot be made cleanly. */
export function redirect(
  file: LintedFile,
  imported: FileImport,
  destinations: readonly Destination[],
): Edit[] | undefined {
  const { node, source, record, target } = imported;
  const model = { specifier: record.specifier, path: sourcePathOf(target) ?? "" };
  const specifiers = destinations.map(({ path }) =>
    specifierFor(file.project.importMap.resolver, file.path, path, model),
  );
  const [first] = specifiers;
  if (first === undefined || specifiers.includes(undefined) || /[?!]/.test(record.specifier)) return undefined;

  const keepsNames = destinations.every(({ name }, index) => name === record.bindings[index]?.imported);
  if (keepsNames && specifiers.every((specifier) => specifier === first)) return [replaceString(file, source, first)];

  const isDeclaration = node.type === "ImportDeclaration" || node.type === "ExportNamedDeclaration";
  const areNames = destinations.every(({ name }) => /^[\p{ID_Continue}$]+$/u.test(name));
  if (!isDeclaration || !areNames || file.sourceCode.getCommentsInside(node).length > 0) return undefined;

  const clauses = node.specifiers.map((specifier, index) => ({
    from: specifiers[index] ?? first,
    text: clauseOf(file, specifier, destinations[index]?.name ?? ""),
  }));
  const keyword =
    node.type === "ImportDeclaration"
      ? `import${node.importKind === "type" ? " type" : ""}`
      : `export${node.exportKind === "type" ? " type" : ""}`;
  const [quote, tail] = [file.text.charAt(source.range[0]), file.text.slice(source.range[1], node.range[1])];
  const lines = [...groupBy(clauses, ({ from }) => from)].map(
    ([from, group]) =>
      `${keyword} { ${group.map(({ text }) => text).join(", ")} } from ${quote}${escaped(from, quote)}${quote}${tail}`,
  );
  return [replace(node, lines.join(lineEndOf(file) + " ".repeat(node.loc.start.column)))];
}

function clauseOf(
  { sourceCode }: LintedFile,
  specifier: TSESTree.ImportClause | TSESTree.ExportSpecifier,
  name: string,
): string {
  const isExport = specifier.type === "ExportSpecifier";
  const kept = isExport ? specifier.exported : specifier.local;
  const kind = isExport
    ? specifier.exportKind
    : specifier.type === "ImportSpecifier"
      ? specifier.importKind
      : undefined;
  return `${kind === "type" ? "type " : ""}${name}${moduleNameOf(kept) === name ? "" : ` as ${sourceCode.getText(kept)}`}`;
}
