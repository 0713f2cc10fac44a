// What the layers say about one file importing one target.
import { nameOf } from "../disk/paths.js";
import type { Target } from "../resolution/target.js";
import { placeIn, type CompiledLayer, type Dimension, type Place } from "./architecture.js";
import type { Project } from "./project.js";

export type LayerKey = "mayImport" | "mayNotImport" | "importedBy";

/** `by` is the importer's place that the import is denied to, and undefined for a file in no layer. */
export type Denial = { by: Place | undefined; typesMayCross: boolean } & (
  | { key: LayerKey; to: Place }
  | { key: "acrossSlices"; to: Place; word: string }
  | { key: "dedicated"; to: Place }
  | { key: "allow" | "deny"; to?: undefined }
);

/**
 * `from` are the importer's places, and `typeOnly` says that nothing but types is imported.
 * Of several denials, one that `import type` would not lift comes first.
 */
export function denialOf(
  project: Project,
  from: readonly Place[],
  target: Target,
  typeOnly = false,
): Denial | undefined {
  let found: Denial | undefined;
  for (const dimension of project.architecture.dimensions)
    found = firmerOf(found, denialIn(dimension, project, from, target, typeOnly));
  return found;
}

/** The same for the target's place in one dimension, and for the packages of the importer's. */
export function denialIn(
  dimension: Dimension,
  project: Project,
  from: readonly Place[],
  target: Target,
  typeOnly = false,
): Denial | undefined {
  const [own, to] = [placeIn(dimension, from), dimension.placeOfTarget(target)];
  const misdirected = own && to && dedicationDenial(own, to);
  // The layer's own `except` is what opens these files to its slices, and `dedicated` narrows it.
  if (misdirected && own.layer === to.layer) return misdirected;
  const unlessExcused = (denial: Denial | undefined): Denial | undefined =>
    !denial || (typeOnly && denial.typesMayCross) || (denial.by && project.matches(denial.by.layer.isExcepted, target))
      ? undefined
      : denial;

  let found = unlessExcused(
    (to && placeDenial(own, to, from)) ?? misdirected ?? (own && packageDenial(own, target, to)),
  );
  for (const by of from) {
    if (to && by !== own && by.layer.mayNotImport?.includes(to.layer.name) === true)
      found = firmerOf(found, unlessExcused({ key: "mayNotImport", by, to, typesMayCross: takesTypesOf(by, to) }));
  }
  return found;
}

const firmerOf = (first: Denial | undefined, second: Denial | undefined): Denial | undefined =>
  !first || (first.typesMayCross && second?.typesMayCross === false) ? second : first;

const takesTypesOf = ({ layer }: Place, to: Place): boolean => layer.mayImportTypes?.includes(to.layer.name) === true;

/** The key that keeps one layer from importing another, whatever their slices. `others` are the importer's other layers. */
export function keyDenying(
  from: CompiledLayer | undefined,
  to: CompiledLayer,
  others: readonly Pick<Place, "layer">[] = [],
): LayerKey | undefined {
  if (from === to) return undefined;
  if (from?.mayNotImport?.includes(to.name) === true) return "mayNotImport";
  if (from?.dimension === to.dimension && from?.mayImport?.includes(to.name) === false) return "mayImport";
  return isClosedByImportedBy(to, from ? [{ layer: from }, ...others] : others) ? "importedBy" : undefined;
}

/** `importer` holds the layers of the importing file. */
export function isClosedByImportedBy(to: CompiledLayer, importer: readonly Pick<Place, "layer">[]): boolean {
  const { importedBy } = to;
  return importedBy !== undefined && !importer.some(({ layer }) => layer === to || importedBy.includes(layer.name));
}

/** Whether a file with these places may import the layer, by the keys of all its dimensions. Slices play no part. */
export function isLayerOpenTo(importer: readonly Place[], to: CompiledLayer): boolean {
  const own = importer.find(({ layer }) => layer.dimension === to.dimension)?.layer;
  return (
    !keyDenying(own, to, importer) &&
    !importer.some(({ layer }) => layer !== own && layer.mayNotImport?.includes(to.name))
  );
}

/** Whether slices can keep the two layers' files apart. */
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
  // It is the target that says no, so any layer of the importer may be let off.
  if (key === "importedBy")
    return { key, by: own ?? all[0], to, typesMayCross: all.some((place) => takesTypesOf(place, to)) };
  if (!own) return undefined;
  if (key) return { key, by: own, to, typesMayCross: takesTypesOf(own, to) };
  if (!areSeparatedBySlices(own.layer, to.layer)) return undefined;
  const word = Object.keys(own.captures).find((one) => one in to.captures && to.captures[one] !== own.captures[one]);
  return word === undefined
    ? undefined
    : { key: "acrossSlices", by: own, to, typesMayCross: takesTypesOf(own, to), word };
}

/** A layer with no `mayImport`, such as one for tests, is as free here as elsewhere. */
function dedicationDenial(by: Place, to: Place): Denial | undefined {
  const [{ layer, slice, key }, { dedicatedTo }] = [by, to];
  if (dedicatedTo === undefined || key === to.key) return undefined;
  const isNamed = (name: string): boolean =>
    dedicatedTo.startsWith(name) && /^(?:$|[./])/.test(dedicatedTo.slice(name.length));
  const isOpen =
    layer === to.layer ? slice === undefined || [slice, nameOf(slice)].some(isNamed) : layer.mayImport === undefined;
  return isOpen ? undefined : { key: "dedicated", by, to, typesMayCross: false };
}

function packageDenial(by: Place, { packageSpecifier }: Target, to: Place | undefined): Denial | undefined {
  const from = by.layer;
  if (packageSpecifier === undefined || !from.packages) return undefined;
  // A workspace package in a layer that is named as allowed need not be listed twice.
  const isNamedLayer = to !== undefined && (to.layer === from || from.mayImport?.includes(to.layer.name) === true);
  const key = from.deniesPackage(packageSpecifier)
    ? "deny"
    : isNamedLayer || from.allowsPackage(packageSpecifier)
      ? undefined
      : "allow";
  return key && { key, by, typesMayCross: from.allowsTypesOf(packageSpecifier) };
}
