// Rewrites a read of the environment into a read of the config module.
import { getOrCreate, memoByObject, once } from "../../../lib/base/memo.js";
import { fileCyclesOf } from "../../../lib/graph/file-cycles.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { replace, type Edit } from "../../syntax/edits.js";
import type { EnvAccess } from "../../syntax/env-accesses.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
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
  const config = getOrCreate(configsOf(file), `${name}\0${path}`, () => configSeenFrom(file, path, name, local));
  if (!config || access.variables.some((variable = "") => config.keys?.has(variable) === false)) return undefined;
  if (!givesSameValue(file, access) || !config.mayLoad()) return undefined;
  // In `return(process).env.A`, the bracket is all that parts two words.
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

/** What is the same for all reads in one file. */
interface Config {
  exported: string;
  keys: ReadonlySet<string> | undefined;
  imports: readonly FileImport[];
  mayLoad: () => boolean;
  /** Undefined where no import of it can be added. */
  specifier: () => string | undefined;
}

const configsOf = memoByObject<LintedFile, Map<string, Config | undefined>>(() => new Map());

function configSeenFrom(file: LintedFile, path: string, name: string, local: string): Config | undefined {
  const object = configObjectIn(file.project.importMap, path, name);
  return (
    object && {
      exported: object.exported,
      keys: object.keys && new Set(object.keys),
      imports: file.imports.filter(({ target }) => sourcePathOf(target) === path),
      mayLoad: once(() => mayLoad(file, path)),
      specifier: once(() => (isNameTaken(file, local) ? undefined : specifierOf(file, path))),
    }
  );
}

function mayLoad({ project: { importMap }, asImporter, path }: LintedFile, config: string): boolean {
  const isClient = asImporter.side === "client";
  if (isClient && importMap.edgesOf(config).some(({ target }) => target.packageSpecifier === "server-only"))
    return false;
  // A file that the config module loads would read it before it is set.
  return !fileCyclesOf(importMap).loopThrough(path, config);
}

function replacementOf({ node, variables, form }: EnvAccess, object: string): string | undefined {
  const [variable] = variables;
  if (form === "destructured") return variables.includes(undefined) ? undefined : object;
  if (variable === undefined || (form !== "member" && form !== "getter") || isWritten(node)) return undefined;
  return /^[a-z_$][\w$]*$/i.test(variable) ? `${object}.${variable}` : `${object}[${JSON.stringify(variable)}]`;
}
