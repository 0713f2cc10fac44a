// Decides whether the layer settings allow one file to import one target.
import { nameOf } from "../disk/paths.js";
import { EVERYTHING } from "../modules/summary.js";
import type { Target } from "../resolution/target.js";
import { placeIn, type CompiledLayer, type Dimension, type Place } from "./architecture.js";
import type { Project } from "./project.js";

export type LayerKey = "mayImport" | "mayNotImport" | "importedBy";

/**
 * `by` is the importer's place that the import is denied to, and undefined for a file in no layer. `exportName` is set if
 * another export of the same package would be allowed.
 */
export type Denial = { by: Place | undefined; typesMayCross: boolean; exportName?: string } & (
  | { key: LayerKey; to: Place }
  | { key: "acrossSlices"; to: Place; word: string }
  | { key: "dedicated"; to: Place }
  | { key: "allow" | "deny"; to?: undefined }
);

/**
 * Why the import is denied, if it is. `from` are the importer's places, and `typeOnly` means that only types are
 * imported. `name` is the imported name, if known. If there are several denials, one that `import type` would not fix is preferred.
 */
export function denialOf(
  project: Project,
  from: readonly Place[],
  target: Target,
  typeOnly = false,
  name?: string,
): Denial | undefined {
  let found: Denial | undefined;
  for (const dimension of project.architecture.dimensions)
    found = stricterOf(found, denialIn(dimension, project, from, target, typeOnly, name));
  return found;
}

/** Like `denialOf`, for one dimension: checks the target's place in it, and the `packages` of the importer's layer. */
export function denialIn(
  dimension: Dimension,
  project: Project,
  from: readonly Place[],
  target: Target,
  typeOnly = false,
  name?: string,
): Denial | undefined {
  const own = placeIn(dimension, from);
  const to = dimension.placeOfTarget(target);
  const deniedByDedication = own && to && dedicationDenial(own, to);
  // `except` does not lift this denial within a layer: it opens these files to the slices, and `dedicated` narrows
  // that.
  if (deniedByDedication && own.layer === to.layer) return deniedByDedication;
  const unlessExempt = (denial: Denial | undefined): Denial | undefined =>
    !denial || (typeOnly && denial.typesMayCross) || (denial.by && project.matches(denial.by.layer.isExcepted, target))
      ? undefined
      : denial;

  let found = unlessExempt(
    (to && placeDenial(own, to, from)) ?? deniedByDedication ?? (own && packageDenial(own, target, to, name)),
  );
  for (const by of from) {
    if (to && by !== own && by.layer.mayNotImport?.includes(to.layer.name) === true)
      found = stricterOf(found, unlessExempt({ key: "mayNotImport", by, to, typesMayCross: mayImportTypesOf(by, to) }));
  }
  return found;
}

const stricterOf = (first: Denial | undefined, second: Denial | undefined): Denial | undefined =>
  !first || (first.typesMayCross && second?.typesMayCross === false) ? second : first;

const mayImportTypesOf = ({ layer }: Place, to: Place): boolean =>
  layer.mayImportTypes?.includes(to.layer.name) === true;

/** The key that forbids one layer to import another, regardless of slices. `others` are the importer's other layers. */
export function keyDenying(
  from: CompiledLayer | undefined,
  to: CompiledLayer,
  others: readonly Pick<Place, "layer">[] = [],
): LayerKey | undefined {
  if (from?.mayNotImport?.includes(to.name) === true) return "mayNotImport";
  if (from === to) return undefined;
  if (from?.dimension === to.dimension && from?.mayImport?.includes(to.name) === false) return "mayImport";
  return isClosedByImportedBy(to, from ? [{ layer: from }, ...others] : others) ? "importedBy" : undefined;
}

/** Whether the `importedBy` of `to` excludes the importing file. `importer` lists that file's layers. */
export function isClosedByImportedBy(to: CompiledLayer, importer: readonly Pick<Place, "layer">[]): boolean {
  const { importedBy } = to;
  return importedBy !== undefined && !importer.some(({ layer }) => layer === to || importedBy.includes(layer.name));
}

/** Whether a file with these places may import the layer, according to all its dimensions. Slices are ignored. */
export function isLayerOpenTo(importer: readonly Place[], to: CompiledLayer): boolean {
  const own = importer.find(({ layer }) => layer.dimension === to.dimension)?.layer;
  return (
    !keyDenying(own, to, importer) &&
    !importer.some(({ layer }) => layer !== own && layer.mayNotImport?.includes(to.name))
  );
}

/** Whether an import from one layer to the other can be denied because the files are in different slices. */
export function areSeparatedBySlices(from: CompiledLayer | undefined, to: CompiledLayer): boolean {
  return (
    from !== undefined &&
    from.dimension === to.dimension &&
    from.acrossSlices?.includes(to.name) !== true &&
    from.words.some((word) => to.words.includes(word))
  );
}

function placeDenial(own: Place | undefined, to: Place, all: readonly Place[]): Denial | undefined {
  const key = keyDenying(own?.layer, to.layer, all);
  // This denial comes from the target's layer, so `mayImportTypes` in any of the importer's layers can lift it.
  if (key === "importedBy")
    return { key, by: own ?? all[0], to, typesMayCross: all.some((place) => mayImportTypesOf(place, to)) };
  if (!own) return undefined;
  if (key) return { key, by: own, to, typesMayCross: mayImportTypesOf(own, to) };
  if (!areSeparatedBySlices(own.layer, to.layer)) return undefined;
  const word = Object.keys(own.captures).find((one) => one in to.captures && to.captures[one] !== own.captures[one]);
  return word === undefined
    ? undefined
    : { key: "acrossSlices", by: own, to, typesMayCross: mayImportTypesOf(own, to), word };
}

/**
 * Denies the import of a file that is dedicated to another slice. Other layers may import it only if they have no
 * `mayImport`, as with a layer for tests.
 */
function dedicationDenial(by: Place, to: Place): Denial | undefined {
  const { layer, slice, key } = by;
  const { dedicatedTo } = to;
  if (dedicatedTo === undefined || key === to.key) return undefined;
  const isNamed = (name: string): boolean =>
    dedicatedTo.startsWith(name) && /^(?:$|[./])/.test(dedicatedTo.slice(name.length));
  const isAllowed =
    layer === to.layer ? slice === undefined || [slice, nameOf(slice)].some(isNamed) : layer.mayImport === undefined;
  return isAllowed ? undefined : { key: "dedicated", by, to, typesMayCross: false };
}

/** Whether a layer of the importer lists single exports of the target, so that each imported name must be checked. */
export const dependsOnNames = (from: readonly Place[], target: Target): boolean =>
  from.some(
    ({ layer }) => layer.packages && Object.values(layer.packageLists).some((list) => list?.listsExportsOf(target)),
  );

function packageDenial(by: Place, target: Target, to: Place | undefined, name: string | undefined): Denial | undefined {
  const from = by.layer;
  if (!from.packages) return undefined;
  const { allow, deny, allowTypes } = from.packageLists;
  // A workspace package in the same layer, or in one that `mayImport` lists, need not be in `packages.allow` too.
  const isNamedLayer = to !== undefined && (to.layer === from || from.mayImport?.includes(to.layer.name) === true);
  const needsPermission = target.packageSpecifier !== undefined && !isNamedLayer;
  const key = deny.has(target, name)
    ? "deny"
    : needsPermission && allow?.has(target, name) === false
      ? "allow"
      : undefined;
  if (!key) return undefined;
  const isByName = name !== EVERYTHING && from.packageLists[key]?.listsExportsOf(target) === true;
  return { key, by, typesMayCross: allowTypes.has(target, name), ...(isByName && { exportName: name }) };
}
