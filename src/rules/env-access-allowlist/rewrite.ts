// Rewrites a read of the environment into a read of the config module.
import { objectionTo, plannedImport, type Objection } from "../../../lib/advice/objections.js";
import { getOrCreate, memoByObject, once } from "../../../lib/base/memo.js";
import { fileCyclesOf } from "../../../lib/import-graph/file-cycles.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { isWritten } from "../../../lib/origins/uses.js";
import { existingFile, sourcePathOf } from "../../../lib/resolution/target.js";
import { mayBeAbleToLoad } from "../../edits/compiled-code.js";
import { replace } from "../../edits/edits.js";
import { addImport, isNameTaken, specifierOf } from "../../edits/new-imports.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Edit } from "../../runtime/problems.js";
import type { EnvAccess } from "../../syntax/env-accesses.js";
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
  const config = getOrCreate(configsOf(file), `${name}\0${path}`, () => configImportFor(file, path, name, local));
  if (!config || access.variables.some((variable = "") => config.keys?.has(variable) === false)) return undefined;
  if (!givesSameValue(file, access) || objectionToConfig(file, path, config.exported)) return undefined;
  // In `return(process).env.A`, only the parenthesis separates `return` from the replacement, so add a space.
  const rewrite = replace(access.node, /\w/.test(file.text.charAt(access.node.range[0] - 1)) ? ` ${text}` : text);

  const binding = { imported: config.exported, local };
  const declaration = variableAt(file, access.node, local)?.defs[0]?.parent;
  const isImported = config.imports.some(
    ({ node, record }) =>
      (node === declaration || (node.parent?.parent === declaration && node.range[1] <= access.node.range[0])) &&
      record.bindings.some((one) => one.imported === binding.imported && one.local === local && !one.typeOnly),
  );
  if (isImported) return [rewrite];
  const specifier = config.specifier();
  const added = specifier === undefined ? undefined : addImport(file, binding, specifier, access.node);
  return added && [added, rewrite];
}

/** How one file imports, or could import, the config module. Computed once for all reads in the file. */
interface ConfigImport {
  exported: string;
  keys: ReadonlySet<string> | undefined;
  imports: readonly FileImport[];
  /** Returns undefined if no import of the config module can be added. */
  specifier: () => string | undefined;
}

const configsOf = memoByObject<LintedFile, Map<string, ConfigImport | undefined>>(() => new Map());

function configImportFor(file: LintedFile, path: string, name: string, local: string): ConfigImport | undefined {
  const object = configObjectIn(file.project.importMap, path, name);
  return (
    object && {
      exported: object.exported,
      keys: object.keys && new Set(object.keys),
      imports: file.imports.filter(({ target }) => sourcePathOf(target) === path),
      specifier: once(() =>
        isNameTaken(file, local) || !mayBeAbleToLoad(file, existingFile(path)) ? undefined : specifierOf(file, path),
      ),
    }
  );
}

/** The rule that would report an import of the config module's export `name` in this file. */
export function objectionToConfig(file: LintedFile, config: string, name: string): Objection | undefined {
  return getOrCreate(objectionsIn(file), `${name}\0${config}`, () => {
    // If the config module loads this file, this file would read the config before it is initialized. So a cycle is an
    // objection even if the options of no-cycle allow it.
    if (fileCyclesOf(file.project.importMap).loopThrough(file.path, config)) return "no-cycle";
    const specifier = specifierOf(file, config);
    return objectionTo(
      file,
      plannedImport(specifier === undefined ? existingFile(config) : file.resolve(specifier), [name]),
    );
  });
}

const objectionsIn = memoByObject<LintedFile, Map<string, Objection | undefined>>(() => new Map());

function replacementOf({ node, variables, form }: EnvAccess, object: string): string | undefined {
  const [variable] = variables;
  if (form === "destructured") return variables.includes(undefined) ? undefined : object;
  if (variable === undefined || (form !== "member" && form !== "getter") || isWritten(node)) return undefined;
  return /^[a-z_$][\w$]*$/i.test(variable) ? `${object}.${variable}` : `${object}[${JSON.stringify(variable)}]`;
}
