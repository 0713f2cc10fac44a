// Moves the names of one import into another import of the same module.
import type { TSESTree } from "@typescript-eslint/utils";
import { statementsOf } from "../../lib/ast/nodes.js";
import { groupBy, memoByObject } from "../../lib/base/memo.js";
import { loadOf } from "../../lib/import-map/loading.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { characterAfter, gapBefore, lineBreaksBetween } from "../../lib/origins/source.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit } from "../runtime/problems.js";
import { insertAt, ownSpanOf, removeStatement, replace } from "./edits.js";

/** Undefined where `path` has no import that can take `clauses`. The module loads where it first did. */
export function mergeImports(
  file: LintedFile,
  imported: FileImport,
  path: string,
  clauses: readonly string[],
): Edit[] | undefined {
  const { node } = imported;
  const neighbour = importsByPath(file)
    .get(path)
    ?.find((other) => mayJoin(file, imported, other));
  const last = (neighbour?.node as TSESTree.ImportDeclaration | undefined)?.specifiers.at(-1);
  if (!neighbour || !last || hasOwnComment(file, node)) return undefined;
  const added = last.type === "ImportSpecifier" ? `, ${clauses.join(", ")}` : `, { ${clauses.join(", ")} }`;

  const loads = (one: FileImport): boolean => loadOf(file.project.importMap, file.asImporter, one) !== undefined;
  const isEarlier = neighbour.node.range[0] < node.range[0];
  const [start, end] = isEarlier ? [neighbour.node.range[1], node.range[0]] : [node.range[1], neighbour.node.range[0]];
  // Compiled to CommonJS, an import runs in its place among the other statements.
  const mayRun = (statement: TSESTree.Node): boolean =>
    statement.type !== "ImportDeclaration" || importsByNode(file).get(statement)?.some(loads) === true;
  const isClear = (): boolean =>
    !statementsOf(file.program).some((one) => one.range[0] >= start && one.range[1] <= end && mayRun(one));
  if (!loads(imported) || (isEarlier && loads(neighbour)) || isClear())
    return [insertAt(last.range[1], added), removeStatement(file, node)];

  // The neighbour moves here instead, which changes nothing as it loads later or not at all.
  if (hasOwnComment(file, neighbour.node)) return undefined;
  const [from, to] = ownSpanOf(file, neighbour.node).range;
  const text = file.text.slice(from, last.range[1]) + added + file.text.slice(last.range[1], to);
  return [replace(ownSpanOf(file, node), text), removeStatement(file, neighbour.node)];
}

const importsByPath = memoByObject(({ imports }: LintedFile) => groupBy(imports, ({ target }) => sourcePathOf(target)));
const importsByNode = memoByObject(({ imports }: LintedFile) => groupBy(imports, ({ node }): TSESTree.Node => node));

function mayJoin(file: LintedFile, imported: FileImport, other: FileImport): boolean {
  const [{ node }, { node: otherNode }] = [imported, other];
  if (node.type !== "ImportDeclaration" || otherNode.type !== "ImportDeclaration") return false;
  const last = otherNode.specifiers.at(-1);
  // `import type` takes a default or names, never both.
  const takesNames =
    last?.type === "ImportSpecifier" ||
    (last?.type === "ImportDefaultSpecifier" &&
      node.importKind !== "type" &&
      characterAfter(file.source, last) !== ",");
  const isPlain = ({ record, node: { range }, source }: FileImport): boolean =>
    !record.lazy && !/[?!]/.test(record.specifier) && !file.text.slice(source.range[1], range[1]).includes("{");
  return (
    takesNames &&
    otherNode.parent === node.parent &&
    otherNode.importKind === node.importKind &&
    [imported, other].every(isPlain)
  );
}

/** One on its line or right above it would be left to speak of another line. A file's header speaks of none. */
function hasOwnComment(file: LintedFile, node: TSESTree.Node): boolean {
  const { source, text } = file;
  const { comments, codeEnd } = gapBefore(source, node);
  const above = comments.at(-1);
  const isAbove = above !== undefined && lineBreaksBetween(source, above.range[1], node.range[0]) <= 1;
  const isOwn =
    codeEnd === 0
      ? /@ts-(?:ignore|expect)|-next-line|-ignore/.test(above?.value ?? "")
      : lineBreaksBetween(source, codeEnd, above?.range[0] ?? 0) > 0;
  return (isAbove && isOwn) || /^[ \t]*\/[/*]/.test(text.slice(ownSpanOf(file, node).range[1]));
}
