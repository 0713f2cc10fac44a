// Whether importing through the entry may run other code than the private import does.
import { statementsOf } from "../../../lib/ast/nodes.js";
import { Reach } from "../../../lib/graph/reach.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { memoByObject } from "../../../lib/memo.js";
import { treeReader } from "../../../lib/modules/reading.js";
import { existingFile, sourcePathOf } from "../../../lib/resolution/target.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import type { Destination } from "../../syntax/redirects.js";

export function mayChangeWhatRuns(
  file: LintedFile,
  { record, target }: FileImport,
  destinations: readonly Destination[],
): boolean {
  if (record.typeOnly) return false;
  const { importMap } = file.project;
  const imported = sourcePathOf(target) ?? "";
  // A test may mock one of the two modules.
  if (/\.(?:mock|doMock|unstable_mockModule|module)\s*\(/.test(file.text)) return true;
  const isClient = /^\s*["']use client["']/m.test(file.text);
  return destinations.some(({ path, name }) => {
    const loaded = importMap
      .routesOf({ target: existingFile(path), name })
      .flat()
      .flatMap((hop) => sourcePathOf(hop.target) ?? []);
    // The files that only one of the two imports passes through.
    const gained = loaded.includes(imported)
      ? loaded.slice(0, loaded.indexOf(imported))
      : [...loaded.slice(0, -1), imported];
    return (
      gained.some((one) => actsOnLoad(one)) ||
      (isClient && serverCodeIn(importMap).chainFrom(existingFile(path), []) !== undefined)
    );
  });
}

/** A bare import, or a statement that is no declaration. */
const actsOnLoad = treeReader(/\S/, (program) =>
  statementsOf(program).some((statement) => {
    if (statement.type === "ImportDeclaration") return statement.specifiers.length === 0;
    if (statement.type !== "ExpressionStatement")
      return statement.type.endsWith("Statement") && statement.type !== "EmptyStatement";
    const { expression } = statement;
    const assigned =
      expression.type === "AssignmentExpression" && expression.left.type === "MemberExpression"
        ? expression.left.object
        : undefined;
    const owner = assigned?.type === "MemberExpression" ? assigned.object : assigned;
    return expression.type !== "Literal" && !(owner?.type === "Identifier" && /^(?:module|exports)$/.test(owner.name));
  }),
);

const serverCodeIn = memoByObject(
  (importMap: ImportMap) =>
    new Reach(importMap, {
      isForbidden: ({ packageSpecifier = "" }) =>
        packageSpecifier === "server-only" || packageSpecifier.startsWith("node:"),
      answersForItself: () => false,
    }),
);
