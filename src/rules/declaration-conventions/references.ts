// What a name in a declaration refers to.
import type { TSESTree } from "@typescript-eslint/utils";
import { identifiersDeclaredBy, withoutExport } from "../../../lib/ast/declarations.js";
import { dottedPathOf } from "../../../lib/ast/dotted-paths.js";
import { calledNameOf, statementsOf, type Node } from "../../../lib/ast/nodes.js";
import type { Hop } from "../../../lib/import-map/import-map.js";
import { exportedValuesOf } from "../../../lib/modules/exported-values.js";
import { extendedBy } from "../../../lib/modules/heritage.js";
import { treeReader } from "../../../lib/modules/reading.js";
import { EVERYTHING } from "../../../lib/modules/summary.js";
import { existingFile, sourcePathOf, type Target } from "../../../lib/resolution/target.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import { variableAt } from "../../../lib/origins/scopes.js";

/** Splits `a.B` or `a.B()` into its first identifier and the member names after it. */
function partsOf(reference: Node): { root?: TSESTree.Identifier; members: string[] } {
  const { root, members } = dottedPathOf(reference, { throughCalls: true });
  return { root: root.type === "Identifier" ? root : undefined, members };
}

/** The export that a reference stands for, if it is imported. */
function importBehind(file: LintedFile, reference: Node): Hop | undefined {
  if (reference.type === "TSImportType") {
    const imported = file.imports.find(({ node }) => node === reference);
    return imported && { target: imported.target, name: imported.record.bindings[0]?.imported ?? EVERYTHING };
  }
  const { root, members } = partsOf(reference);
  if (!root || variableAt(file, root, root.name)?.scope.block.type !== "Program") return undefined;
  for (const { record, target } of file.imports) {
    const name = record.bindings.find(({ local }) => local === root.name)?.imported;
    if (name !== undefined) return { target, name: name === EVERYTHING ? (members[0] ?? name) : name };
  }
  return undefined;
}

/** The names that a reference matches: the one written here, and the exported one if the import renames it. */
export function namesOf(file: LintedFile, reference: Node): string[] {
  const { root, members } = partsOf(reference);
  const written = members.at(-1) ?? calledNameOf(reference);
  const exported = members.length === 0 ? importBehind(file, reference)?.name : [root?.name, ...members].join(".");
  return [written, exported].filter(
    (name) => name !== undefined && name !== "default" && name !== EVERYTHING,
  ) as string[];
}

/** The file or package that defines the referenced name. Undefined for a global or a type parameter. */
export function definingExportOf(file: LintedFile, reference: Node): { target: Target; name?: string } | undefined {
  const imported = importBehind(file, reference);
  if (imported) return file.project.importMap.definitionOf(imported) ?? imported;
  const definition = localDefinitionOf(file, reference);
  return definition && definition.type !== "TSTypeParameter" ? { target: existingFile(file.path) } : undefined;
}

export function localDefinitionOf(file: LintedFile, reference: Node): Node | undefined {
  const { root } = partsOf(reference);
  return root && variableAt(file, root, root.name)?.defs[0]?.node;
}

/** The category of a named type. A `shape` is a class, an interface or an object type, not a primitive or a list. */
export type TypeCategory = "enum" | "shape" | "collection" | "unknown";

export const COLLECTIONS =
  /^(?:Readonly)?(?:Array|Set|Map)$|^(?:Async)?(?:Iterable|IterableIterator|Generator)$|^NodeList/;

function categoryOfDeclaration(node: Node | undefined): TypeCategory {
  if (node?.type === "TSEnumDeclaration") return "enum";
  if (node?.type === "TSTypeAliasDeclaration")
    return node.typeAnnotation.type === "TSTypeLiteral" ? "shape" : "unknown";
  if (node?.type !== "TSInterfaceDeclaration" && node?.type !== "ClassDeclaration") return "unknown";
  return extendedBy(node).some((base) => COLLECTIONS.test(calledNameOf(base) ?? "")) ? "collection" : "shape";
}

/** The category of each type that a file declares, by export name. */
const typeCategoriesIn = treeReader(/\b(?:enum|class|interface|type)\s/, (program) => {
  const statements = statementsOf(program);
  const categories = new Map<string, TypeCategory>();
  for (const statement of statements) {
    const declaration = withoutExport(statement);
    const names = identifiersDeclaredBy(declaration).map(({ name }) => name);
    for (const name of statement.type === "ExportDefaultDeclaration" ? [...names, "default"] : names)
      categories.set(name, categoryOfDeclaration(declaration));
  }
  const aliases = statements
    .flatMap(exportedValuesOf)
    .flatMap(([exported, value]) => (value.type === "Identifier" ? [[exported, value.name] as const] : []));
  return new Map([
    ...categories,
    ...aliases.map(([exported, local]) => [exported, categories.get(local) ?? "unknown"] as const),
  ]);
});

export function typeCategoryOf(file: LintedFile, reference: Node): TypeCategory {
  const imported = importBehind(file, reference);
  const local = localDefinitionOf(file, reference);
  if (!imported) return local ? categoryOfDeclaration(local) : "shape";
  const definition = file.project.importMap.definitionOf(imported);
  const path = definition && sourcePathOf(definition.target);
  return (path === undefined ? undefined : typeCategoriesIn(path)?.get(definition?.name ?? "")) ?? "unknown";
}
