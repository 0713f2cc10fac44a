// Works out what remains of a route file after its framework strips the server exports and the code that only they use.
import type { TSESTree } from "@typescript-eslint/utils";
import {
  declarationOf,
  identifiersDeclaredBy,
  identifiersBoundBy,
  withoutExport,
} from "../../../lib/ast/declarations.js";
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { moduleNameOf, type Node } from "../../../lib/ast/nodes.js";
import { walk } from "../../../lib/ast/walk.js";
import { groupBy, memoByObject } from "../../../lib/base/memo.js";
import { isErased, isReference } from "../../../lib/modules/value-uses.js";

const SERVER_EXPORTS = new Set([
  // React Router and Remix
  ...["loader", "action", "headers", "middleware", "unstable_middleware", "ServerComponent"],
  // The pages router of Next.js
  ...["getServerSideProps", "getStaticProps", "getStaticPaths"],
]);

/** A top-level piece of the file that is kept or stripped as a whole. */
interface TopLevelDeclaration {
  node: Node;
  declares: string[];
  exportedAs: string[];
}

/** Whether an import declaration or call is stripped together with the server exports. */
export function isStrippedFrom(program: TSESTree.Program, imported: Node): boolean {
  const overlapping = partsOf(program).filter(
    ({ node: { range } }) => range[0] < imported.range[1] && imported.range[0] < range[1],
  );
  const kept = keptPartsOf(program);
  return kept !== undefined && overlapping.length > 0 && !overlapping.some((part) => kept.has(part));
}

const partsOf = memoByObject((program: TSESTree.Program) => program.body.flatMap(partsOfStatement));

function partsOfStatement(statement: Node): TopLevelDeclaration[] {
  const declaring = (node: Node, identifiers: readonly TSESTree.Identifier[]): TopLevelDeclaration => {
    const declares = identifiers.map(({ name }) => name);
    if (statement.type === "ExportDefaultDeclaration") return { node, declares, exportedAs: ["default"] };
    return { node, declares, exportedAs: statement.type === "ExportNamedDeclaration" ? declares : [] };
  };
  const inner = withoutExport(statement);
  if (inner.type === "VariableDeclaration")
    return inner.declarations.map((one) => declaring(one, identifiersBoundBy(one.id)));
  if (inner.type === "ImportDeclaration") return inner.specifiers.map((one) => declaring(one, [one.local]));
  if (inner.type !== "ExportNamedDeclaration") return [declaring(statement, identifiersDeclaredBy(inner))];
  const values = inner.specifiers.filter(({ exportKind }) => exportKind !== "type");
  return values.map((node) => ({ node, declares: [], exportedAs: [moduleNameOf(node.exported)] }));
}

/** The parts that remain in the browser's bundle. Undefined if the file has no server export. */
const keptPartsOf = memoByObject((program: TSESTree.Program): Set<TopLevelDeclaration> | undefined => {
  const parts = partsOf(program);
  const stripped = parts.filter(
    ({ exportedAs }) => exportedAs.length > 0 && exportedAs.every((name) => SERVER_EXPORTS.has(name)),
  );
  if (stripped.length === 0) return undefined;
  const strippedNames = new Set(stripped.flatMap(({ declares }) => declares));
  const uses = usesAmong(program, parts);
  const used = new Set([...uses].flatMap(([user, others]) => [...others].filter((other) => other !== user)));

  // A declaration that was unused even before stripping is kept, because it may exist for its side effects.
  const isAlwaysKept = (part: TopLevelDeclaration): boolean =>
    !stripped.includes(part) &&
    !strippedNames.has(assignedRootOf(part.node)) &&
    (part.exportedAs.length > 0 || !(used.has(part) || /^Import\w*Specifier$/.test(part.node.type)));
  const kept = new Set(parts.filter(isAlwaysKept));
  for (const part of kept) for (const other of uses.get(part) ?? []) if (!stripped.includes(other)) kept.add(other);
  return kept;
});

/** For each part, the parts that it references as values. */
function usesAmong(
  program: TSESTree.Program,
  parts: readonly TopLevelDeclaration[],
): Map<TopLevelDeclaration, Set<TopLevelDeclaration>> {
  const declarers = groupBy(
    parts.flatMap((part) => part.declares.map((name) => ({ name, part }))),
    ({ name }) => name,
  );
  const uses = new Map(parts.map((part) => [part, new Set<TopLevelDeclaration>()]));
  const usesByNode = new Map(parts.map((part) => [part.node, uses.get(part)]));
  walk(program, (node, ancestors) => {
    if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || !declarers.has(node.name)) return;
    if (!isReference(node, ancestors) || isErased(node, ancestors)) return;
    if (declarationOf(node.name, ancestors, node) !== declarationOf(node.name, [program])) return;
    const user = ancestors.find((above) => usesByNode.has(above));
    for (const { part } of declarers.get(node.name) ?? []) if (user) usesByNode.get(user)?.add(part);
  });
  return uses;
}

/** The root variable that a statement assigns to: `loader` in `loader.hydrate = true`. */
function assignedRootOf(node: Node): string {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") return "";
  const { root } = dottedPathOf(node.expression.left, { throughCalls: false });
  return root.type === "Identifier" ? root.name : "";
}
