// What an import loads, following the TypeScript compiler's output. Cycles, chains and fixes all use this module.
import { isDeclaration } from "../disk/file-types.js";
import { constEnumsIn } from "../modules/own-exports.js";
import type { ImportingFile } from "../modules/importing-file.js";
import { summaryOf } from "../modules/reading.js";
import { EVERYTHING, type Binding } from "../modules/summary.js";
import type { ValueUses } from "../modules/value-uses.js";
import { emitOptionsOf, isStrictByDefault, type EmitOptions } from "../resolution/emit-options.js";
import { sourcePathOf, type Target } from "../resolution/target.js";
import { tsconfigOf } from "../resolution/tsconfigs.js";
import type { Edge, ImportMap } from "./import-map.js";
import { platformVariantsOf } from "./platforms.js";

export interface Load {
  /** The module is loaded on demand, not before the importer runs. */
  isLazy: boolean;
  /** The bindings that remain after compilation. Empty if the module is loaded only for its side effects. */
  values: readonly Binding[];
}

const WITHOUT_CONFIG = emitOptionsOf(() => undefined);

/** Undefined for an import that loads nothing. */
export function loadOf(importMap: ImportMap, importer: ImportingFile, { record, target }: Edge): Load | undefined {
  const { erased, wrappedAs, bindings } = record;
  if (erased === "always" || wrappedAs === "data" || isDeclaration(importer.path) || hasNoCode(target))
    return undefined;
  if (importer.side === "client" && isServerActions(target)) return undefined;

  const written = record.typeOnly ? [] : bindings.filter(({ typeOnly }) => !typeOnly);
  const load = (values: readonly Binding[]): Load =>
    wrappedAs === "worker" ? { isLazy: true, values: [] } : { isLazy: record.lazy, values };
  // Flow drops `import { type A }`, too.
  if (erased === "never" || (!importer.isTyped && !record.typeOnly)) return load(written);
  const options = tsconfigOf(importer.path)?.emit ?? WITHOUT_CONFIG;
  if (options.keepsImports) return load(written);

  const values = written.filter((binding) => isEmitted({ importMap, importer, target, options }, binding));
  return values.length > 0 ? load(values) : undefined;
}

/** A conservative `loadOf` for fixes, which must be safe: a missing tsconfig base might keep any import. */
export function valuesThatMayLoad(
  importMap: ImportMap,
  importer: ImportingFile,
  edge: Edge,
): readonly Binding[] | undefined {
  const { erased, bindings } = edge.record;
  const isUnsure = erased === "if unused" && importer.isTyped && tsconfigOf(importer.path)?.hasMissingBase === true;
  const isStub = erased !== "always" && importer.side === "client" && isServerActions(edge.target);
  return isUnsure || isStub ? bindings.filter(({ typeOnly }) => !typeOnly) : loadOf(importMap, importer, edge)?.values;
}

/** The exports that a load takes, with a namespace narrowed to the members that are read. */
export function namesLoadedBy(importer: ImportingFile, { record }: Edge, { values }: Load): string[] {
  return values.flatMap(({ imported, local }) => {
    const uses = imported === EVERYTHING && record.erased === "if unused" ? importer.uses() : undefined;
    const members = local === undefined || uses?.exported.has(local) === true ? undefined : uses?.read.get(local);
    return members && !members.has(EVERYTHING) ? [...members] : imported;
  });
}

const hasNoCode = (target: Target): boolean =>
  target.kind === "file" && !target.platformFiles && isDeclaration(target.path);

/** Whether the target is a "use server" module. The browser gets only stubs that call the server, not its code. */
export function isServerActions(target: Target): boolean {
  return platformVariantsOf(target).every((version) => {
    const path = sourcePathOf(version);
    return path !== undefined && summaryOf(path).side === "server";
  });
}

interface ImportContext {
  importMap: ImportMap;
  importer: ImportingFile;
  target: Target;
  options: EmitOptions;
}

function isEmitted(context: ImportContext, { imported, local }: Binding): boolean {
  const { importMap, importer, target, options } = context;
  if (importMap.isType(target, imported)) return false;
  const isInlined = (name: string): boolean => !options.isolatedModules && isConstEnum(context, name);
  const mayBeExported = (): boolean => options.preserveConstEnums || !isInlined(imported);
  if (local === undefined) return !importer.isExact || mayBeExported();

  const uses = importer.uses();
  if (!uses) return true;
  const read = [...(uses.read.get(local) ?? [])];
  return (
    read.some((member) => !isInlined(imported === EVERYTHING ? member : imported)) ||
    (uses.exported.has(local) && mayBeExported()) ||
    jsxFactoriesOf(uses, options).includes(local) ||
    (isInMetadata(context, uses, local) && !isConstEnum(context, imported))
  );
}

function isConstEnum({ importMap, target }: ImportContext, name: string): boolean {
  const definition = name === EVERYTHING ? undefined : importMap.definitionOf({ target, name });
  const path = definition && sourcePathOf(definition.target);
  return path !== undefined && constEnumsIn(path)?.includes(definition?.name ?? "") === true;
}

function jsxFactoriesOf({ jsx }: ValueUses, options: EmitOptions): readonly string[] {
  if (!jsx || (jsx.runtime === undefined ? options.importsJsxRuntime : jsx.runtime === "automatic")) return [];
  return [jsx.factory ?? options.jsxFactories, jsx.fragment ?? []].flat();
}

function isInMetadata({ importer, options }: ImportContext, { inMetadata }: ValueUses, local: string): boolean {
  if (!options.emitsMetadata || !inMetadata.loose.has(local)) return false;
  return inMetadata.strict.has(local) || !(options.strictNullChecks ?? isStrictByDefault(importer.path));
}
