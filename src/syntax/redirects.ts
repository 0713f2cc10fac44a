// Points an import at other modules, keeping its local names, `type` keywords and quotes.
import type { TSESTree } from "@typescript-eslint/utils";
import { moduleNameOf } from "../../lib/ast/nodes.js";
import { loadOf } from "../../lib/import-map/loading.js";
import { groupBy } from "../../lib/base/memo.js";
import { specifierFor, type Model } from "../../lib/resolution/respelling.js";
import { sourcePathOf, type FileTarget } from "../../lib/resolution/target.js";
import { escaped, insertAt, lineEndOf, removeStatement, replace, replaceString, type Edit } from "./edits.js";
import type { FileImport, LintedFile } from "./linted-file.js";

/** Where one binding is to come from. */
export interface Destination {
  target: FileTarget;
  name: string;
}

/** Takes one destination for each binding. Undefined where the edit cannot be made cleanly. */
export function redirect(
  file: LintedFile,
  imported: FileImport,
  destinations: readonly Destination[],
): Edit[] | undefined {
  const { node, source, record } = imported;
  const models = [imported, ...file.imports].flatMap(({ record: { specifier }, target }): Model[] => {
    const path = sourcePathOf(target);
    return path === undefined || (specifier !== record.specifier && target.packageSpecifier)
      ? []
      : [{ specifier, path }];
  });
  const specifiers = destinations.map(({ target }) =>
    specifierFor(file.project.importMap.resolver, file.path, target, models),
  );
  const [first] = specifiers;
  if (first === undefined || specifiers.includes(undefined) || /[?!]/.test(record.specifier) || record.wrappedAs)
    return undefined;

  const hasOneSource = specifiers.every((specifier) => specifier === first);
  const joined = hasOneSource ? joinedToNeighbour(file, imported, destinations) : undefined;
  if (joined) return joined;
  const keepsNames = destinations.every(({ name }, index) => name === record.bindings[index]?.imported);
  if (keepsNames && hasOneSource) return [replaceString(file, source, first)];

  const isDeclaration = node.type === "ImportDeclaration" || node.type === "ExportNamedDeclaration";
  if (!isDeclaration || !mayBeRewritten(file, node, destinations)) return undefined;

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

function mayBeRewritten(
  { sourceCode }: LintedFile,
  node: TSESTree.Node,
  destinations: readonly Destination[],
): boolean {
  const isName = ({ name }: Destination): boolean => /^[\p{ID_Continue}$]+$/u.test(name);
  const isFlow = /\btypeof\b/.test(sourceCode.getText(node));
  return destinations.every(isName) && !isFlow && sourceCode.getCommentsInside(node).length === 0;
}

/** Adds the names to an import of the same module that is there already. The module loads where it first did. */
function joinedToNeighbour(
  file: LintedFile,
  imported: FileImport,
  destinations: readonly Destination[],
): Edit[] | undefined {
  const { node } = imported;
  if (node.type !== "ImportDeclaration" || !mayBeRewritten(file, node, destinations)) return undefined;
  const neighbour = file.imports.find(
    (other) =>
      other.node.type === "ImportDeclaration" &&
      other.node.parent === node.parent &&
      other.node.importKind === node.importKind &&
      other.node.specifiers.length > 0 &&
      other.node.specifiers.every(({ type }) => type !== "ImportNamespaceSpecifier") &&
      !other.record.lazy &&
      !/[?!]/.test(other.record.specifier) &&
      !other.record.wrappedAs &&
      sourcePathOf(other.target) === destinations[0]?.target.path,
  );
  const last = (neighbour?.node as TSESTree.ImportDeclaration | undefined)?.specifiers.at(-1);
  if (!neighbour || !last || (last.type === "ImportDefaultSpecifier" && !mayGainBraces(file, node, last)))
    return undefined;

  const [here, there] = [imported, neighbour].map((one) => file.imports.indexOf(one)) as [number, number];
  const loads = (one: FileImport): boolean => loadOf(file.project.importMap, file.asImporter, one) !== undefined;
  const between = file.imports.slice(Math.min(here, there) + 1, Math.max(here, there));
  const keepsOrder = !loads(imported) || (there < here && loads(neighbour)) || !between.some(loads);
  if (hasOwnComment(file, node)) return undefined;

  const clauses = node.specifiers.map((specifier, index) => clauseOf(file, specifier, destinations[index]?.name ?? ""));
  const added = last.type === "ImportSpecifier" ? `, ${clauses.join(", ")}` : `, { ${clauses.join(", ")} }`;
  if (keepsOrder) return [insertAt(last.range[1], added), removeStatement(file, node)];

  // The neighbour moves here instead, which changes nothing if it loads later or not at all.
  if (hasOwnComment(file, neighbour.node)) return undefined;
  const [start, end] = neighbour.node.range;
  const text = file.text.slice(start, last.range[1]) + added + file.text.slice(last.range[1], end);
  return [replace(node, text), removeStatement(file, neighbour.node)];
}

/** `import type` takes a default or names, never both. */
const mayGainBraces = ({ sourceCode }: LintedFile, node: TSESTree.ImportDeclaration, last: TSESTree.Node): boolean =>
  node.importKind !== "type" && sourceCode.getTokenAfter(last)?.value === "from";

/** One on its line or right above it, such as `@ts-expect-error`, would be left to speak of another line. */
function hasOwnComment({ sourceCode }: LintedFile, node: TSESTree.Node): boolean {
  return (
    sourceCode.getCommentsBefore(node).some(({ loc }) => loc.end.line >= node.loc.start.line - 1) ||
    sourceCode.getCommentsAfter(node).some(({ loc }) => loc.start.line === node.loc.end.line)
  );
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
