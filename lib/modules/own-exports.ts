// Facts about the exports that a file declares itself.
import type { TSESTree } from "@typescript-eslint/types";
import { identifiersBoundBy, identifiersDeclaredBy, isTypeDeclaration, withoutExport } from "../ast/declarations.js";
import { moduleNameOf, statementsOf, unwrapped, type Node } from "../ast/nodes.js";
import { walkMatches } from "../ast/walk.js";
import { treeReader } from "./reading.js";

/** The names under which a file exports its const enums, whose members a compiler may inline. */
export const constEnumsIn = treeReader(/\bconst\s+enum\b/, (program) =>
  ownExportsIn(program).flatMap(({ name, declaration }) =>
    declaration.type === "TSEnumDeclaration" && declaration.const ? name : [],
  ),
);

/** The names of the exports that are never reassigned. */
export const constantExportsIn = treeReader(/export/, (program, text) => {
  const assigned = new Set<string>();
  walkMatches(program, text, /[^=!]=[^=>]|\+\+|--|\bfor\b/g, (node) => {
    const isWrite = /^(?:AssignmentExpression|ForInStatement|ForOfStatement)$/.test(node.type);
    const written = node.type === "UpdateExpression" ? node.argument : isWrite && "left" in node ? node.left : null;
    for (const { name } of identifiersBoundBy(written && unwrapped(written))) assigned.add(name);
  });
  const isConstant = ({ declaration, local }: OwnExport): boolean =>
    (declaration.type === "VariableDeclaration" && declaration.kind === "const") || !assigned.has(local ?? "");
  return new Set(
    ownExportsIn(program)
      .filter(isConstant)
      .map(({ name }) => name),
  );
});

interface OwnExport {
  name: string;
  local?: string;
  declaration: Node;
}

function ownExportsIn(program: TSESTree.Program): OwnExport[] {
  const statements = statementsOf(program);
  const values = statements.map(withoutExport).filter((one) => !isTypeDeclaration(one));
  const declarations = new Map(values.flatMap((one) => identifiersDeclaredBy(one).map(({ name }) => [name, one])));
  const exportOf = (name: string, local: string): OwnExport[] => {
    const declaration = declarations.get(local);
    return declaration ? [{ name, local, declaration }] : [];
  };
  return statements.flatMap((statement) => {
    if (statement.type === "ExportDefaultDeclaration") {
      const { declaration } = statement;
      if (declaration.type === "Identifier" && declarations.get(declaration.name)?.type === "TSEnumDeclaration")
        return exportOf("default", declaration.name);
      return [{ name: "default", local: identifiersDeclaredBy(declaration)[0]?.name, declaration }];
    }
    if (statement.type !== "ExportNamedDeclaration" || statement.source) return [];
    return [
      ...identifiersDeclaredBy(statement).flatMap(({ name }) => exportOf(name, name)),
      ...statement.specifiers.flatMap(({ exported, local }) => exportOf(moduleNameOf(exported), moduleNameOf(local))),
    ];
  });
}
