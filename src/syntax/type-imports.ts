// Turns an import whose every use is a type into `import type`.
import type { TSESTree } from "@typescript-eslint/utils";
import { decoratorsOf, isFunction, type Node } from "../../lib/ast/nodes.js";
import { isTypeScript } from "../../lib/disk/file-types.js";
import type { Binding } from "../../lib/modules/summary.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import type { Suggestion } from "./define-rule.js";
import { insertAt, replace, type Edit } from "./edits.js";
import { mayBeJsxFactory } from "./jsx.js";
import type { FileImport, LintedFile } from "./linted-file.js";
import { ancestorsOf, isInType, type Variable } from "./scopes.js";

export const IMPORT_TYPE_SUGGESTION = { importType: "Use `import type`, which no longer loads the module." };

export interface TypeImportRepair {
  fix?: Edit[];
  suggest?: Suggestion<"importType">[];
}

/** A fix where the compiler erases the import already. Where it keeps it, the module's effects go too, so a suggestion. */
export function typeImportRepair(file: LintedFile, written: FileImport): TypeImportRepair | undefined {
  const { record, target } = written;
  const edits = importTypeEdits(file, written);
  if (!edits) return undefined;
  const isPureType = ({ imported, typeOnly }: Binding): boolean =>
    typeOnly || file.project.importMap.isType(target, imported);
  const isErased = tsconfigOf(file.path)?.emit.keepsImports !== true || record.bindings.every(isPureType);
  return isErased ? { fix: edits } : { suggest: [{ id: "importType", edits }] };
}

export function importTypeEdits(file: LintedFile, { node }: FileImport): Edit[] | undefined {
  const applies = node.type === "ImportDeclaration" && isTypeScript(file.name) && isOnlyUsedAsTypes(file, node);
  return applies ? editsFor(file, node) : undefined;
}

function isOnlyUsedAsTypes(file: LintedFile, node: TSESTree.ImportDeclaration): boolean {
  const variables = file.sourceCode.getDeclaredVariables(node);
  // An unused name may be about to be used.
  const isType = ({ name, references }: Variable): boolean =>
    !mayBeJsxFactory(file, name) &&
    references.length > 0 &&
    references.every(({ identifier }) => isInType(identifier) && !mayFeedMetadata(identifier));
  return variables.length > 0 && variables.every(isType);
}

/** With `emitDecoratorMetadata`, the types in a decorated signature are read as values. */
function mayFeedMetadata(identifier: Node): boolean {
  const isDecorated = (node: Node): boolean => decoratorsOf(node).length > 0;
  for (const node of ancestorsOf(identifier)) {
    if (node.type === "BlockStatement" || node.type === "ClassBody") return false;
    if (isDecorated(node) && node.type !== "ClassDeclaration") return true;
    if (isFunction(node) && node.params.some(isDecorated)) return true;
    if (node.type !== "MethodDefinition") continue;
    if (node.kind === "constructor") return isDecorated(node.parent.parent);
    if (node.kind !== "method") return node.parent.body.some(isDecorated);
  }
  return false;
}

function editsFor({ sourceCode }: LintedFile, node: TSESTree.ImportDeclaration): Edit[] | undefined {
  const [first, second] = node.specifiers;
  const { attributes = [], phase } = node as { attributes?: unknown[]; phase?: string | null };
  if (!first || attributes.length > 0 || phase != null) return undefined;

  const edits = [insertAt(node.range[0] + "import".length, " type")];
  if (first.type === "ImportDefaultSpecifier" && second) {
    // `import type` takes a default or names, never both.
    const brace = sourceCode.getTokenBefore(second);
    if (second.type !== "ImportSpecifier" || !brace || sourceCode.commentsExistBetween(first, brace)) return undefined;
    edits.push(replace({ range: [first.range[0], brace.range[1]] }, `{ default as ${first.local.name},`));
  } else if (first.type === "ImportDefaultSpecifier" && sourceCode.getTokenAfter(first)?.value === ",") {
    return undefined;
  }
  for (const specifier of node.specifiers) {
    if (specifier.type !== "ImportSpecifier" || specifier.importKind !== "type") continue;
    const spaces = /^type\s*/.exec(sourceCode.getText(specifier))?.[0] ?? "";
    edits.push(replace({ range: [specifier.range[0], specifier.range[0] + spaces.length] }, ""));
  }
  return edits;
}
