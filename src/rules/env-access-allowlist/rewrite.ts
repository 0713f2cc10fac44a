// Rewrites a read of the environment into a read of the config module.
import { statementsOf } from "../../../lib/ast/nodes.js";
import { fileCyclesOf } from "../../../lib/graph/file-cycles.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { replace, type Edit } from "../../syntax/edits.js";
import type { EnvAccess } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import { addImport, isNameTaken, specifierOf } from "../../syntax/new-imports.js";
import { variableAt } from "../../syntax/scopes.js";
import { isWritten } from "../../syntax/uses.js";
import { configObjectIn } from "./config-object.js";
import { givesSameValue } from "./same-value.js";

export interface ConfigModule {
  from: string;
  name: string;
}

export function rewriteThrough(file: LintedFile, access: EnvAccess, { from, name }: ConfigModule): Edit[] | undefined {
  // No variable can be named `default`.
  const local = name === "default" ? "env" : name;
  const [path, text] = [file.moduleNamed(from), replacementOf(access, local)];
  if (path === undefined || text === undefined || !/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(local))
    return undefined;
  const config = configObjectIn(file.project.importMap, path, name);
  if (!config || access.variables.some((variable = "") => config.keys?.includes(variable) === false)) return undefined;
  if (!givesSameValue(file, access) || !mayLoad(file, path)) return undefined;
  // In `return(process).env.A`, the bracket is all that parts two words.
  const rewrite = replace(access.node, /\w/.test(file.text.charAt(access.node.range[0] - 1)) ? ` ${text}` : text);

  const binding = { imported: config.exported, local };
  const declaration = variableAt(file, access.node, local)?.defs[0]?.parent;
  const isImported = file.imports.some(
    ({ node, record, target }) =>
      sourcePathOf(target) === path &&
      (node === declaration || (node.parent?.parent === declaration && node.range[1] <= access.node.range[0])) &&
      record.bindings.some((one) => one.imported === binding.imported && one.local === local && !one.typeOnly),
  );
  if (isImported) return [rewrite];
  const specifier = isNameTaken(file, local) ? undefined : specifierOf(file, path);
  const added = specifier === undefined ? undefined : addImport(file, binding, specifier, access.node);
  return added && [added, rewrite];
}

function mayLoad({ project: { importMap }, program, path }: LintedFile, config: string): boolean {
  const isClient = statementsOf(program).some(
    (one) => one.type === "ExpressionStatement" && one.directive === "use client",
  );
  if (isClient && importMap.edgesOf(config).some(({ target }) => target.packageSpecifier === "server-only"))
    return false;
  // A file that the config module loads would read it before it is set.
  return !fileCyclesOf(importMap, false).loopThrough(path, config);
}

function replacementOf({ node, variables, form }: EnvAccess, object: string): string | undefined {
  const [variable] = variables;
  if (form === "destructured") return variables.includes(undefined) ? undefined : object;
  if (variable === undefined || (form !== "member" && form !== "getter") || isWritten(node)) return undefined;
  return /^[a-z_$][\w$]*$/i.test(variable) ? `${object}.${variable}` : `${object}[${JSON.stringify(variable)}]`;
}
