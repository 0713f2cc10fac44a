// What is left of a file once a framework has taken out its server code, and all that only that code uses.
import type { TSESTree } from "@typescript-eslint/types";
import { declarationOf, identifiersBoundBy, identifiersDeclaredBy, withoutExport } from "../ast/declarations.js";
import { dottedPathOf } from "../ast/dotted-paths.js";
import { isClass, moduleNameOf, statementsOf, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { groupBy } from "../base/memo.js";
import { isErased, isReference } from "../modules/value-uses.js";

/** A piece of the file's top level that stays or goes as one. */
interface TopLevelPart {
  node: Node;
  declares: string[];
  exportedAs: string[];
}

/**
 * The nodes that go: the exports named in `serverExports`, `serverNodes` themselves, and the declarations and import
 * specifiers that were used and no longer are. As in babel-dead-code-elimination, which the frameworks use, a
 * declaration that nothing ever used stays.
 */
export function removedNodesOf(
  program: TSESTree.Program,
  { serverExports, stripsClasses }: { serverExports: readonly string[]; stripsClasses: boolean },
  serverNodes: readonly Node[],
): Node[] {
  const parts = statementsOf(program).flatMap(partsOfStatement);
  const stripped = new Set(
    parts.filter(({ exportedAs }) => exportedAs.length > 0 && exportedAs.every((name) => serverExports.includes(name))),
  );
  if (stripped.size === 0 && serverNodes.length === 0) return [];
  const strippedNames = new Set([...stripped].flatMap(({ declares }) => declares));
  const { usesOf, used } = usesAmong(program, parts, new Set(serverNodes));

  const staysByItself = (part: TopLevelPart): boolean =>
    !stripped.has(part) &&
    !strippedNames.has(ownerAssignedBy(part.node)) &&
    (part.exportedAs.length > 0 || !used.has(part) || (isClass(part.node) && !stripsClasses));
  const kept = new Set(parts.filter(staysByItself));
  for (const part of kept) for (const other of usesOf.get(part.node) ?? []) if (!stripped.has(other)) kept.add(other);
  return [...serverNodes, ...parts.filter((part) => !kept.has(part)).map(({ node }) => node)];
}

function partsOfStatement(statement: Node): TopLevelPart[] {
  const declaring = (node: Node, identifiers: readonly TSESTree.Identifier[]): TopLevelPart => {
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

/** The parts that each part uses outside `serverNodes`, and all parts that another one uses anywhere. */
function usesAmong(
  program: TSESTree.Program,
  parts: readonly TopLevelPart[],
  serverNodes: ReadonlySet<Node>,
): { usesOf: Map<Node, Set<TopLevelPart>>; used: Set<TopLevelPart> } {
  const declarers = groupBy(
    parts.flatMap((part) => part.declares.map((name) => ({ name, part }))),
    ({ name }) => name,
  );
  const [usesOf, used] = [new Map(parts.map(({ node }) => [node, new Set<TopLevelPart>()])), new Set<TopLevelPart>()];
  walk(program, (node, ancestors) => {
    if ((node.type !== "Identifier" && node.type !== "JSXIdentifier") || !declarers.has(node.name)) return;
    if (!isReference(node, ancestors) || isErased(node, ancestors)) return;
    if (declarationOf(node.name, ancestors, node) !== declarationOf(node.name, [program])) return;
    const user = ancestors.find((above) => usesOf.has(above));
    const isOnServer = serverNodes.has(node) || ancestors.some((above) => serverNodes.has(above));
    for (const { part } of declarers.get(node.name) ?? []) {
      if (!user || part.node === user) continue;
      used.add(part);
      if (!isOnServer) usesOf.get(user)?.add(part);
    }
  });
  return { usesOf, used };
}

/** The `loader` of `loader.hydrate = true`. */
function ownerAssignedBy(node: Node): string {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") return "";
  const { root } = dottedPathOf(node.expression.left, { throughCalls: false });
  return root.type === "Identifier" ? root.name : "";
}
