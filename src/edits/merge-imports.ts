// Moves the names of one import into another import of the same module.
import type { TSESTree } from "@typescript-eslint/utils";
import { isWithinRange, statementsOf } from "../../lib/ast/nodes.js";
import { groupBy, memoByObject } from "../../lib/base/memo.js";
import { loadOf } from "../../lib/import-map/loading.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { characterAfter, gapBefore, lineBreaksBetween } from "../../lib/origins/source.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit } from "../runtime/problems.js";
import { insertAt, ownSpanOf, removeStatement, replace } from "./edits.js";

/**
 * Replaces `imported` by adding `clauses` to an existing import of `path`, without changing when the module first
 * loads. Undefined if no import can take them.
 */
export function mergeImports(
  file: LintedFile,
  imported: FileImport,
  path: string,
  clauses: readonly string[],
): Edit[] | undefined {
  const { node } = imported;
  const existing = importsByPath(file)
    .get(path)
    ?.find((other) => canMerge(file, imported, other));
  const last = (existing?.node as TSESTree.ImportDeclaration | undefined)?.specifiers.at(-1);
  if (!existing || !last || hasOwnComment(file, node)) return undefined;
  const added = last.type === "ImportSpecifier" ? `, ${clauses.join(", ")}` : `, { ${clauses.join(", ")} }`;

  const loads = (one: FileImport): boolean => loadOf(file.project.importMap, file.asImporter, one) !== undefined;
  const isEarlier = existing.node.range[0] < node.range[0];
  const [start, end] = isEarlier ? [existing.node.range[1], node.range[0]] : [node.range[1], existing.node.range[0]];
  // When compiled to CommonJS, imports are not hoisted, so the other statements in between matter too.
  const mayRun = (statement: TSESTree.Node): boolean =>
    statement.type !== "ImportDeclaration" || importsByNode(file).get(statement)?.some(loads) === true;
  const nothingRunsBetween = (): boolean =>
    !statementsOf(file.program).some((one) => isWithinRange(one.range, [start, end]) && mayRun(one));
  if (!loads(imported) || (isEarlier && loads(existing)) || nothingRunsBetween())
    return [insertAt(last.range[1], added), removeStatement(file, node)];

  // Move the existing import here instead. That is safe because it comes later in the file or loads nothing.
  if (hasOwnComment(file, existing.node)) return undefined;
  const [from, to] = ownSpanOf(file, existing.node).range;
  const text = file.text.slice(from, last.range[1]) + added + file.text.slice(last.range[1], to);
  return [replace(ownSpanOf(file, node), text), removeStatement(file, existing.node)];
}

const importsByPath = memoByObject(({ imports }: LintedFile) => groupBy(imports, ({ target }) => sourcePathOf(target)));
const importsByNode = memoByObject(({ imports }: LintedFile) => groupBy(imports, ({ node }): TSESTree.Node => node));

function canMerge(file: LintedFile, imported: FileImport, other: FileImport): boolean {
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

/**
 * Whether a comment on the same line or right above belongs to the statement, and would describe the wrong line once
 * the statement is removed. A file header does not count.
 */
function hasOwnComment(file: LintedFile, node: TSESTree.Node): boolean {
  const { source, text } = file;
  const { comments, codeEnd } = gapBefore(source, node);
  const above = comments.at(-1);
  const isAbove = above !== undefined && lineBreaksBetween(source, above.range[1], node.range[0]) <= 1;
  const belongsToNode =
    codeEnd === 0
      ? /@ts-(?:ignore|expect)|-next-line|-ignore/.test(above?.value ?? "")
      : lineBreaksBetween(source, codeEnd, above?.range[0] ?? 0) > 0;
  return (isAbove && belongsToNode) || /^[ \t]*\/[/*]/.test(text.slice(ownSpanOf(file, node).range[1]));
}
