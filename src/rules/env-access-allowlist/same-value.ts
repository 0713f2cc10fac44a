// Whether the config module would give the value that a read of the environment gives.
import { unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { envAccessesIn, type EnvAccess } from "../../syntax/env-accesses.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import { isWritten } from "../../../lib/origins/uses.js";

export function givesSameValue(file: LintedFile, { node, variables }: EnvAccess): boolean {
  const changed = variablesChangedIn(file);
  return hasOneSource(file, node) && !changed.has(undefined) && !variables.some((name) => changed.has(name));
}

/** `(overrides ?? process.env).A`, or a parameter that defaults to the environment, may read something else. */
function hasOneSource(file: LintedFile, expression: Node, seen = new Set<Node>()): boolean {
  const node = unwrapped(expression);
  if (seen.has(node)) return false;
  seen.add(node);
  switch (node.type) {
    case "MemberExpression":
      return hasOneSource(file, node.object, seen);
    case "CallExpression":
      return hasOneSource(file, node.callee, seen);
    case "AwaitExpression":
      return hasOneSource(file, node.argument, seen);
    case "LogicalExpression": {
      const isEmpty = node.right.type === "ObjectExpression" && node.right.properties.length === 0;
      return isEmpty && hasOneSource(file, node.left, seen);
    }
    case "Identifier": {
      const [definition] = variableAt(file, node, node.name)?.defs ?? [];
      if (definition?.name.parent.type === "AssignmentPattern") return false;
      const init = definition?.node.type === "VariableDeclarator" ? definition.node.init : undefined;
      return !init || hasOneSource(file, init, seen);
    }
    default:
      return node.type === "MetaProperty" || node.type === "ImportExpression";
  }
}

/**
 * Calls that load or change environment variables. A new import would run before them, whereas a new `require()` is
 * inserted after them.
 */
const LOADS_ENVIRONMENT =
  /\b(?:loadEnvFile|loadEnvConfig|stubEnv)\s*\(|\bassign\s*\(\s*process\.env\b|\benv\.(?:set|delete)\s*\(/;

/**
 * The variables that the file changes, of which the config module would have stale values. `undefined` stands for any
 * variable.
 */
const variablesChangedIn = memoByObject((file: LintedFile): ReadonlySet<string | undefined> => {
  const callsLoader = file.imports.some(
    ({ record, target }) =>
      record.form === "import" &&
      record.bindings.length > 0 &&
      !record.typeOnly &&
      /^(?:dotenv|@dotenvx\/)/.test(target.packageSpecifier ?? ""),
  );
  if (callsLoader || LOADS_ENVIRONMENT.test(file.text)) return new Set([undefined]);
  return new Set(envAccessesIn(file).flatMap(({ node, variables }) => (isWritten(node) ? variables : [])));
});
