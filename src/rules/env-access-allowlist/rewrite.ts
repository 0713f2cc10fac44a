// Rewrites a read of the environment into a read of the config module.
import { isWrapper, type Node } from "../../../lib/ast/nodes.js";
import { fileCyclesOf } from "../../../lib/graph/file-cycles.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import { replace, type Edit } from "../../syntax/edits.js";
import type { EnvAccess } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../syntax/linted-file.js";
import { addImport, isNameTaken, specifierOf } from "../../syntax/new-imports.js";
import { variableAt } from "../../syntax/scopes.js";

export interface ConfigModule {
  from: string;
  name: string;
}

export function rewriteThrough(file: LintedFile, access: EnvAccess, config: ConfigModule): Edit[] | undefined {
  const [path, text] = [file.moduleNamed(config.from), replacementOf(access, config.name)];
  if (
    path === undefined ||
    text === undefined ||
    !/^(?!default$)[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(config.name)
  )
    return undefined;
  // A file that the config module loads would read it before it is set.
  if (fileCyclesOf(file.project.importMap, false).loopThrough(file.path, path)) return undefined;
  const rewrite = replace(access.node, text);

  const declaration = variableAt(file, access.node, config.name)?.defs[0]?.parent;
  const isImported = file.imports.some(
    ({ node, record, target }) =>
      sourcePathOf(target) === path &&
      (node === declaration || node.parent?.parent === declaration) &&
      record.bindings.some(
        ({ imported, local, typeOnly }) => imported === config.name && local === imported && !typeOnly,
      ),
  );
  if (isImported) return [rewrite];
  const specifier = isNameTaken(file, config.name) ? undefined : specifierOf(file, path);
  const added = specifier === undefined ? undefined : addImport(file, config.name, specifier, access.node);
  return added && [added, rewrite];
}

function replacementOf({ node, variables, form }: EnvAccess, object: string): string | undefined {
  const [variable] = variables;
  if (form === "destructured") return variables.includes(undefined) ? undefined : object;
  if (variable === undefined || (form !== "member" && form !== "getter") || isWritten(node)) return undefined;
  return /^[a-z_$][\w$]*$/i.test(variable) ? `${object}.${variable}` : `${object}[${JSON.stringify(variable)}]`;
}

function isWritten(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node;
    case "UnaryExpression":
      return parent.operator === "delete";
    case "Property":
      return parent.parent.type === "ObjectPattern" && parent.value === node;
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return true;
    default:
      return parent !== undefined && isWrapper(parent) && isWritten(parent);
  }
}
