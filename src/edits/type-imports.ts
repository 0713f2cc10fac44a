// Turns an import that is used only in types into `import type`.
import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../lib/ast/nodes.js";
import { isTypeScript } from "../../lib/disk/file-types.js";
import { valuesThatMayLoad } from "../../lib/import-map/loading.js";
import type { Binding } from "../../lib/modules/summary.js";
import { isInType, type Variable } from "../../lib/origins/scopes.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { characterAfter, textOf } from "../../lib/origins/source.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import type { LintedFile } from "../runtime/linted-file.js";
import type { Edit, Suggestion } from "../runtime/problems.js";
import { mayBeJsxFactory } from "../syntax/jsx.js";
import { insertAt, replace } from "./edits.js";

export const IMPORT_TYPE_SUGGESTION = { importType: "Use `import type`, which no longer loads the module." };

export interface TypeImportRepair {
  fix?: Edit[];
  suggest?: Suggestion<"importType">[];
}

/**
 * Returns a fix if the compiler already erases the import. Otherwise returns a suggestion, because `import type` also
 * drops the module's side effects.
 */
export function typeImportRepair(file: LintedFile, imported: FileImport): TypeImportRepair | undefined {
  const { importMap } = file.project;
  const edits = importTypeEdits(file, imported);
  if (!edits) return undefined;
  const values = valuesThatMayLoad(importMap, file.asImporter, imported);
  // With `isolatedModules`, an import of types that is not erased does not compile, so the fix is safe.
  const isBroken =
    tsconfigOf(file.path)?.emit.isolatedModules === true &&
    values?.length !== 0 &&
    values?.every(({ imported: name }) => importMap.isType(imported.target, name));
  return !values || isBroken === true ? { fix: edits } : { suggest: [{ id: "importType", edits }] };
}

export function importTypeEdits(file: LintedFile, imported: FileImport): Edit[] | undefined {
  const { node, record } = imported;
  const applies = node.type === "ImportDeclaration" && record.erased === "if unused" && isTypeScript(file.name);
  return applies && isOnlyUsedAsTypes(file, node, imported) ? editsFor(file, node) : undefined;
}

function isOnlyUsedAsTypes(file: LintedFile, node: Node, { record, target }: FileImport): boolean {
  // A cheap check first: a saved file's scopes are built on demand, and this nearly always avoids building them.
  const uses = file.source.isSaved === true ? file.asImporter.uses() : undefined;
  if (record.bindings.some(({ local = "" }) => uses?.read.has(local))) return false;
  const variables = file.source.getDeclaredVariables(node);
  // An unused name does not count as a type, because the author may be about to use it as a value.
  const isInTypes = ({ references }: Variable): boolean =>
    references.length > 0 && references.every(({ identifier }) => isInType(identifier));
  if (variables.length === 0 || !variables.every(isInTypes)) return false;
  // Other compilers than TypeScript read a decorated signature whatever the tsconfig says.
  const mayFeedMetadata = ({ imported, local = "" }: Binding): boolean =>
    file.asImporter.uses()?.inMetadata.loose.has(local) !== false && !file.project.importMap.isType(target, imported);
  return record.bindings.every(
    (binding) => binding.typeOnly || !(mayBeJsxFactory(file, binding.local ?? "") || mayFeedMetadata(binding)),
  );
}

function editsFor({ source }: LintedFile, node: TSESTree.ImportDeclaration): Edit[] | undefined {
  const [first, second] = node.specifiers;
  const { attributes = [], phase } = node as { attributes?: unknown[]; phase?: string | null };
  if (!first || attributes.length > 0 || phase != null) return undefined;

  const edits = [insertAt(node.range[0] + "import".length, " type")];
  if (first.type === "ImportDefaultSpecifier" && second) {
    // `import type` takes a default or names, never both.
    const opening = /^\s*,\s*\{/.exec(source.text.slice(first.range[1], second.range[0]))?.[0];
    if (second.type !== "ImportSpecifier" || opening === undefined) return undefined;
    edits.push(
      replace({ range: [first.range[0], first.range[1] + opening.length] }, `{ default as ${first.local.name},`),
    );
  } else if (first.type === "ImportDefaultSpecifier" && characterAfter(source, first) === ",") {
    return undefined;
  }
  for (const specifier of node.specifiers) {
    if (specifier.type !== "ImportSpecifier" || specifier.importKind !== "type") continue;
    const spaces = /^type\s*/.exec(textOf(source, specifier))?.[0] ?? "";
    edits.push(replace({ range: [specifier.range[0], specifier.range[0] + spaces.length] }, ""));
  }
  return edits;
}
