// Counts what a file declares.
import { identifiersBoundBy, identifiersDeclaredBy } from "../ast/declarations.js";
import { isFunction, statementsOf, type Node } from "../ast/nodes.js";
import { walk } from "../ast/walk.js";
import { treeReader } from "../modules/reading.js";

export interface DeclarationCounts {
  /** Every name that the file chooses itself, once for each declaration. */
  names: string[];
  /** The number of top-level declarations. */
  declarations: number;
  /** The number of top-level interfaces, type aliases and abstract classes. */
  abstractions: number;
}

const read = treeReader(/\S/, (program): DeclarationCounts => {
  const names: string[] = [];
  walk(program, (node) => names.push(...namesChosenBy(node)));
  const declarations = statementsOf(program)
    .map((statement) =>
      statement.type.startsWith("Export") && "declaration" in statement ? statement.declaration : statement,
    )
    .filter((node): node is Node => node !== null && !/Import|^TSDeclareFunction$/.test(node.type));
  const count = (node: Node): number =>
    isFunction(node) || node.type === "ClassDeclaration" ? 1 : identifiersDeclaredBy(node).length;
  const isAbstract = (node: Node): boolean =>
    /^TS(?:Interface|TypeAlias)Declaration$/.test(node.type) || (node.type === "ClassDeclaration" && node.abstract);
  return {
    names,
    declarations: declarations.reduce((sum, node) => sum + count(node), 0),
    abstractions: declarations.filter(isAbstract).length,
  };
});

export const declarationCountsOf = (path: string): DeclarationCounts =>
  read(path) ?? { names: [], declarations: 0, abstractions: 0 };

/** The names that a node declares. Destructured and imported names are left out, since they were chosen elsewhere. */
function namesChosenBy(node: Node): string[] {
  const patterns = isFunction(node) ? [node.id, ...node.params] : node.type === "VariableDeclarator" ? [node.id] : [];
  const isType = /^(?:Class|TSInterface|TSTypeAlias|TSEnum)Declaration$/.test(node.type);
  const chosen = patterns.filter(
    (pattern) => (pattern?.type === "AssignmentPattern" ? pattern.left : pattern)?.type !== "ObjectPattern",
  );
  return (isType ? identifiersDeclaredBy(node) : chosen.flatMap(identifiersBoundBy)).map(({ name }) => name);
}
