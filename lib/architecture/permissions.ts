// What the layers say about one file importing one target.
import { nameOf } from "../disk/paths.js";
import type { Project } from "./project.js";
import type { Target } from "../resolution/target.js";
import type { CompiledLayer, Place } from "./architecture.js";

export type LayerKey = "mayImport" | "mayNotImport" | "importedBy";

export type Denial =
  | { key: LayerKey; to: Place; typesMayCross: boolean }
  | { key: "acrossSlices"; to: Place; typesMayCross: boolean; word: string }
  | { key: "dedicated"; to: Place; typesMayCross: false }
  | { key: "allow" | "deny"; to?: undefined; typesMayCross: false };

/** `from` is undefined for a file in no layer. `typeOnly` says that nothing but types is imported. */
export function denialOf(
  project: Project,
  from: Place | undefined,
  target: Target,
  typeOnly = false,
): Denial | undefined {
  const to = project.architecture.placeOfTarget(target);
  const misdirected = from && to && dedicationDenial(from, to);
  // The layer's own `except` is what opens these files to its slices, and `dedicated` narrows it.
  if (misdirected && from.layer === to.layer) return misdirected;
  const denial = (to && placeDenial(from, to)) ?? misdirected ?? (from && packageDenial(from.layer, target, to));
  if (!denial || (typeOnly && denial.typesMayCross)) return undefined;
  return from && project.matches(from.layer.isExcepted, target) ? undefined : denial;
}

/** The key that keeps one layer from importing another, whatever their slices. */
export function keyDenying(from: CompiledLayer | undefined, to: CompiledLayer): LayerKey | undefined {
  if (from === to) return undefined;
  if (from?.mayNotImport?.includes(to.name) === true) return "mayNotImport";
  if (from?.mayImport?.includes(to.name) === false) return "mayImport";
  return to.importedBy && !(from && to.importedBy.includes(from.name)) ? "importedBy" : undefined;
}

/** Whether slices can keep the two layers' files apart. */
export function slicesDivide(from: CompiledLayer | undefined, to: CompiledLayer): boolean {
  return (
    from !== undefined &&
    from.acrossSlices?.includes(to.name) !== true &&
    from.words.some((word) => to.words.includes(word))
  );
}

function placeDenial(from: Place | undefined, to: Place): Denial | undefined {
  const typesMayCross = from?.layer.mayImportTypes?.includes(to.layer.name) === true;
  const key = keyDenying(from?.layer, to.layer);
  if (key) return { key, to, typesMayCross };
  if (!from || !slicesDivide(from.layer, to.layer)) return undefined;
  const word = Object.keys(from.captures).find((one) => one in to.captures && to.captures[one] !== from.captures[one]);
  return word === undefined ? undefined : { key: "acrossSlices", to, typesMayCross, word };
}

/** A layer with no `mayImport`, such as one for tests, is as free here as elsewhere. */
function dedicationDenial({ layer, slice, key }: Place, to: Place): Denial | undefined {
  const { dedicatedTo } = to;
  if (dedicatedTo === undefined || key === to.key) return undefined;
  const isNamed = (name: string): boolean =>
    dedicatedTo.startsWith(name) && /^(?:$|[./])/.test(dedicatedTo.slice(name.length));
  const isOpen =
    layer === to.layer ? slice === undefined || [slice, nameOf(slice)].some(isNamed) : layer.mayImport === undefined;
  return isOpen ? undefined : { key: "dedicated", to, typesMayCross: false };
}

function packageDenial(from: CompiledLayer, { packageSpecifier }: Target, to: Place | undefined): Denial | undefined {
  if (packageSpecifier === undefined || !from.packages) return undefined;
  if (from.deniesPackage(packageSpecifier)) return { key: "deny", typesMayCross: false };
  // A workspace package in a layer that is named as allowed need not be listed twice.
  const isNamedLayer = to !== undefined && (to.layer === from || from.mayImport?.includes(to.layer.name) === true);
  return isNamedLayer || from.allowsPackage(packageSpecifier) ? undefined : { key: "allow", typesMayCross: false };
}
