// What a class or an interface of the linted file inherits from.
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import type { Node } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { Ancestry, type NameScope } from "../../../lib/import-map/ancestry.js";
import { baseAt, baseNodesOf, heritageIn } from "../../../lib/modules/heritage.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { variableAt } from "../../../lib/origins/scopes.js";

const nameScopeOf = memoByObject(({ path, program, imports }: LintedFile): NameScope => ({
  path,
  heritage: heritageIn(program),
  imports,
}));

export function ancestryOf(file: LintedFile, declaration: Node): Ancestry {
  const ancestry = new Ancestry(file.project.importMap);
  const references = new Set(baseNodesOf(declaration));
  for (const reference of references) {
    const { root, members } = dottedPathOf(reference, { throughCalls: false });
    const variable = root.type === "Identifier" ? variableAt(file, root, root.name) : undefined;
    if (!variable || variable.scope.block.type === "Program") {
      ancestry.add(nameScopeOf(file), baseAt(reference));
      continue;
    }
    // A parameter, as in the body of a mixin, may be any class.
    const isKnown = members.length === 0 && variable.defs.every(({ type }) => (type as string) !== "Parameter");
    if (!isKnown) ancestry.isOpen = true;
    else ancestry.names.add(variable.name);
    for (const base of isKnown ? variable.defs.flatMap(({ node }) => baseNodesOf(node)) : []) references.add(base);
  }
  return ancestry;
}
