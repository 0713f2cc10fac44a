// Points an import at other modules, keeping its local names, `type` keywords and quotes.
import type { TSESTree } from "@typescript-eslint/utils";
import { moduleNameOf } from "../../lib/ast/nodes.js";
import { groupBy, memoByObject } from "../../lib/base/memo.js";
import { isComponent } from "../../lib/disk/file-types.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { columnOf, hasComment, textOf } from "../../lib/origins/source.js";
import { escaped } from "../../lib/text/literals.js";
import { specifierFor, type SpecifierExample } from "../../lib/resolution/new-specifiers.js";
import { sourcePathOf, type FileTarget } from "../../lib/resolution/target.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit } from "../runtime/problems.js";
import { lineEndOf, ownSpanOf, replace, replaceString } from "./edits.js";
import { mergeImports } from "./merge-imports.js";

/** The file and export name that one binding should be imported from. */
export interface ImportSource {
  target: FileTarget;
  name: string;
}

/** Takes one destination for each binding. Undefined where the edit cannot be made cleanly. */
export function redirect(
  file: LintedFile,
  imported: FileImport,
  destinations: readonly ImportSource[],
): Edit[] | undefined {
  const { node, source, record } = imported;
  const specifierOf = memoByObject((target: FileTarget) =>
    specifierFor(file.project.importMap.resolver, file.path, target, specifierExamplesFor(file, imported)),
  );
  const specifiers = destinations.map(({ target }) => specifierOf(target));
  const [first] = specifiers;
  if (
    first === undefined ||
    specifiers.includes(undefined) ||
    /[?!]/.test(record.specifier) ||
    record.wrappedAs ||
    record.bypassesMocks
  )
    return undefined;

  const isDeclaration = node.type === "ImportDeclaration" || node.type === "ExportNamedDeclaration";
  const clauses =
    isDeclaration && mayBeRewritten(file, node, destinations)
      ? node.specifiers.map((specifier, index) => clauseOf(file, specifier, destinations[index]?.name ?? ""))
      : undefined;
  if (specifiers.every((specifier) => specifier === first)) {
    const joined = clauses && mergeImports(file, imported, destinations[0]?.target.path ?? "", clauses);
    if (joined) return joined;
    const keepsNames = destinations.every(({ name }, index) => name === record.bindings[index]?.imported);
    if (keepsNames) return [replaceString(file, source, first)];
  }
  if (!isDeclaration || !clauses) return undefined;

  const keyword =
    node.type === "ImportDeclaration"
      ? `import${node.importKind === "type" ? " type" : ""}`
      : `export${node.exportKind === "type" ? " type" : ""}`;
  const span = ownSpanOf(file, node);
  const [quote, tail] = [file.text.charAt(source.range[0]), file.text.slice(source.range[1], span.range[1])];
  const lines = [...groupBy(clauses.entries(), ([index]) => specifiers[index] ?? first)].map(
    ([from, group]) =>
      `${keyword} { ${group.map(([, text]) => text).join(", ")} } from ${quote}${escaped(from, quote)}${quote}${tail}`,
  );
  return [replace(span, lines.join(lineEndOf(file) + " ".repeat(columnOf(file.source, node.range[0]))))];
}

/**
 * Example specifiers whose style the new one copies: the import's own, then the file's others, up to the first that
 * shows whether the file writes extensions.
 */
function specifierExamplesFor(file: LintedFile, imported: FileImport): SpecifierExample[] {
  const examples: SpecifierExample[] = [];
  for (const imports of [[imported], file.imports]) {
    for (const { record, target } of imports) {
      const path = sourcePathOf(target);
      if (path === undefined || (record.specifier !== imported.record.specifier && target.packageSpecifier)) continue;
      examples.push({ specifier: record.specifier, path });
      if (!isComponent(path)) return examples;
    }
  }
  return examples;
}

function mayBeRewritten({ source }: LintedFile, node: TSESTree.Node, destinations: readonly ImportSource[]): boolean {
  const isName = ({ name }: ImportSource): boolean => /^[\p{ID_Continue}$]+$/u.test(name);
  const isFlow = /\btypeof\b/.test(textOf(source, node));
  return destinations.every(isName) && !isFlow && !hasComment(source, node);
}

function clauseOf(
  { source }: LintedFile,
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
  return `${kind === "type" ? "type " : ""}${name}${moduleNameOf(kept) === name ? "" : ` as ${textOf(source, kept)}`}`;
}
