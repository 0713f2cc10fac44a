// The values and names that each import brings into a file.
import { keyNameOf, moduleNameOf } from "../ast/nodes.js";
import { EVERYTHING, type Binding } from "../modules/summary.js";
import { memberOfDefault } from "../resolution/package-lists.js";
import { isInType, variableAt } from "./scopes.js";
import type { FileImport, SourceFile } from "./source-file.js";
import { boundTo, usesOf, yielded, type Value } from "./uses.js";

export interface ModuleValue {
  /** The export's name, or `*` for the module itself. */
  name: string;
  value: Value;
}

/** The run-time values that an import provides. Type imports are left out. */
export function valuesOf({ node, record }: FileImport): ModuleValue[] {
  if (record.typeOnly) return [];
  switch (node.type) {
    case "ImportDeclaration":
      return node.specifiers.flatMap(({ local }, index) => {
        const binding = record.bindings[index];
        return binding?.typeOnly === false ? [{ name: binding.imported, value: boundTo(local) }] : [];
      });
    case "ExportNamedDeclaration":
      return node.specifiers
        .filter(({ exportKind }) => exportKind !== "type")
        .map((specifier) => ({ name: moduleNameOf(specifier.local), value: yielded(specifier) }));
    case "TSImportEqualsDeclaration":
      return [{ name: EVERYTHING, value: boundTo(node.id) }];
    default:
      return [{ name: EVERYTHING, value: yielded(node) }];
  }
}

/** An import's bindings. A namespace is narrowed to the members in use if all of them are statically known. */
export function usedBindingsOf(file: SourceFile, imported: FileImport): readonly Binding[] {
  const { bindings } = imported.record;
  const takesAll = bindings.some((binding) => binding.imported === EVERYTHING);
  const namespace = takesAll ? valuesOf(imported).find(({ name }) => name === EVERYTHING) : undefined;
  if (!namespace) return bindings;
  const names = usesOf(file, namespace.value).map((use) => (use.kind === "member" ? use.name : undefined));
  if (names.includes(undefined)) return bindings;
  const values = [...new Set(names)].map((name = "") => ({ imported: name, typeOnly: false }));
  const types = typeMembersOf(file, namespace.value).map((name) => ({ imported: name, typeOnly: true }));
  return [...bindings.filter((binding) => binding.imported !== EVERYTHING), ...values, ...types];
}

/** Like `usedBindingsOf`, with every member that is read from a namespace or from a package's default export. */
export function usedExportsOf(file: SourceFile, imported: FileImport): readonly Binding[] {
  return usedBindingsOf(file, imported).flatMap((binding) => {
    const { imported: name, typeOnly } = binding;
    const isWhole = name === EVERYTHING || (name === "default" && imported.target.kind === "package");
    if (!isWhole || typeOnly) return binding;
    return usedMembersOf(file, imported, name).map((member) =>
      member === EVERYTHING ? binding : { imported: name === EVERYTHING ? member : memberOfDefault(member), typeOnly },
    );
  });
}

/** The members that the file reads from the export `name` of an import. `*` stands for any other use. */
export function usedMembersOf(file: SourceFile, imported: FileImport, name: string): string[] {
  const uses = valuesOf(imported).flatMap((one) => (one.name === name ? usesOf(file, one.value) : []));
  const members = uses.map((use) => (use.kind === "member" ? use.name : undefined) ?? EVERYTHING);
  return members.length > 0 ? [...new Set(members)] : [EVERYTHING];
}

export const usedValueExportsOf = (file: SourceFile, imported: FileImport): string[] =>
  valueNamesOf(usedExportsOf(file, imported));

export const usedValueNamesOf = (file: SourceFile, imported: FileImport): string[] =>
  valueNamesOf(usedBindingsOf(file, imported));

export const valueNamesOf = (bindings: readonly Binding[]): string[] =>
  bindings.flatMap(({ imported, typeOnly }) => (typeOnly ? [] : imported));

function typeMembersOf(file: SourceFile, { node }: Value): string[] {
  const references = node.type === "Identifier" ? variableAt(file, node, node.name)?.references : undefined;
  return (references ?? [])
    .filter(({ identifier }) => isInType(identifier))
    .map(({ identifier: { parent } }) => {
      if (parent.type === "TSQualifiedName") return parent.right.name;
      return (parent.type === "MemberExpression" ? keyNameOf(parent) : undefined) ?? EVERYTHING;
    });
}
