// Whether a top-level variable may have another value later than when its module has loaded.
import { withoutExport } from "../ast/declarations.js";
import { walkMatches } from "../ast/walk.js";
import { sourcePathOf } from "../resolution/target.js";
import { escapeRegExp } from "../text/regexps.js";
import { variableChangedBy } from "./completions.js";
import type { Draft } from "./draft.js";
import { importedDefinitionOf, tryTopLevelOf, type TopLevel } from "./top-level.js";

/** True for a `let`, and for an object that this file, its own file, or one that imports it changes. */
export function mayChange(draft: Draft, top: TopLevel, local: string): boolean {
  const definition = importedDefinitionOf(draft, top, local);
  const definer = definition ? tryTopLevelOf(draft, sourcePathOf(definition.target)) : top;
  const name = (definition ? definer?.localOf(definition.name) : local) ?? "";
  const declaration = definer?.unitsByName
    .get(name)
    ?.map(({ node }) => withoutExport(node))
    .find((node) => node.type === "VariableDeclaration");
  if (!definer || !declaration) return false;
  if (declaration.kind !== "const") return true;
  const isContainer = declaration.declarations.some(({ init }) =>
    /^(?:Object|Array|New)Expression$/.test(init?.type ?? ""),
  );
  if (!isContainer) return false;
  const others = definer.exportNames.has(name) ? draft.referrersOf(definer.file.path) : [];
  return (
    changes(top, local) || [definer.file.path, ...others].some((path) => changes(tryTopLevelOf(draft, path), name))
  );
}

function changes(top: TopLevel | undefined, name: string): boolean {
  let found = false as boolean;
  if (top)
    walkMatches(top.file.source.ast, top.file.text, new RegExp(escapeRegExp(name), "g"), (node) => {
      found ||= variableChangedBy(node) === name;
    });
  return found;
}
