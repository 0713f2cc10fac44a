// Whether a top-level variable may have another value later than when its module has loaded.
import { withoutExport } from "../ast/declarations.js";
import { walkMatches } from "../ast/walk.js";
import { unlessMisconfigured } from "../base/config-error.js";
import { isScript } from "../disk/file-types.js";
import { sourcePathOf } from "../resolution/target.js";
import { escapeRegExp } from "../text/regexps.js";
import { variableChangedBy } from "./completions.js";
import type { Draft } from "./draft.js";
import { topLevelOf, type TopLevel } from "./top-level.js";

/** True for a `let`, and for an object that this file, its own file, or one that imports it changes. */
export function mayChange(draft: Draft, top: TopLevel, local: string): boolean {
  const topOf = (path: string | undefined): TopLevel | undefined =>
    path !== undefined && isScript(path) ? unlessMisconfigured(() => topLevelOf(draft, path)) : undefined;
  const { importMap } = draft.projectOf(top.file.path);
  const imported = top.imports.get(local);
  const start = imported && {
    target: importMap.resolver.from(top.file.path)(imported.written.record.specifier),
    name: imported.binding.imported,
  };
  const definition = start && (importMap.definitionOf(start) ?? start);
  const definer = definition ? topOf(sourcePathOf(definition.target)) : top;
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
  const others = isContainer && definer.exportNames.has(name) ? draft.referrersOf(definer.file.path) : [];
  return (
    isContainer && (changes(top, local) || [definer.file.path, ...others].some((path) => changes(topOf(path), name)))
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
