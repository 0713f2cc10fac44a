// Finds where a test tells an imported value what to return, which only works if that value is a mock.
import { calledNameOf, isWithinRange, keyNameOf, unwrapped, type Node } from "../../../lib/ast/nodes.js";
import { walkMatches } from "../../../lib/ast/walk.js";
import { variableAt } from "../../../lib/origins/scopes.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import { initialValueOf } from "../../../lib/origins/uses.js";
import type { LintedFile } from "../../runtime/linted-file.js";

const PROGRAMMING = /mock(?:Return|Resolved|Rejected|Implementation|Throw)\w*|withImplementation/g;
const MAX_ALIASES = 8;

export function programmedImportsIn(file: LintedFile): { at: Node; name: string; imported: FileImport }[] {
  const found: { at: Node; name: string; imported: FileImport }[] = [];
  // Reading `file.program` would parse a saved file.
  if (file.text.search(PROGRAMMING) < 0) return found;
  walkMatches(file.program, file.text, PROGRAMMING, (node) => {
    const callee = node.type === "CallExpression" ? unwrapped(node.callee) : undefined;
    const method = callee?.type === "MemberExpression" ? keyNameOf(callee) : undefined;
    if (callee?.type !== "MemberExpression" || method?.search(PROGRAMMING) !== 0) return;
    const imported = importBehind(file, callee.object);
    if (imported) found.push({ at: callee, name: `.${method}`, imported });
  });
  return found;
}

/** Looks through members, casts, constants and `mocked()`, which only changes the type. */
function importBehind(file: LintedFile, value: Node | undefined, aliases = 0): FileImport | undefined {
  const node = value && unwrapped(value);
  if (node?.type === "MemberExpression") return importBehind(file, node.object, aliases);
  if (node?.type === "CallExpression" && calledNameOf(node.callee) === "mocked")
    return importBehind(file, node.arguments[0], aliases);
  if (node?.type !== "Identifier" || aliases > MAX_ALIASES) return undefined;
  const [definition] = variableAt(file, node, node.name)?.defs ?? [];
  const imported = file.imports.find(
    (one) =>
      one.node === definition?.parent ||
      one.record.bindings.some(
        ({ local }) => local === node.name && definition && isWithinRange(one.node.range, definition.node.range),
      ),
  );
  return imported ?? importBehind(file, initialValueOf(file, node), aliases + 1);
}
