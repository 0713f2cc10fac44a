// Picks the `because` texts for a message, from the layers whose own keys forbid the import.
import type { CompiledLayer, Place } from "../../../lib/architecture/dimension.js";
import { isClosedByImportedBy, type Denial } from "../../../lib/architecture/permissions.js";

export function reasonsFor({ key, by, to }: Denial, from: readonly Place[]): (string | undefined)[] {
  if (key === "importedBy" || key === "dedicated") return [to.layer.because];
  const isClosedByTarget = to !== undefined && isClosedByImportedBy(to.layer, from);
  return [by?.layer.because ?? reasonAboutImportersOf(to?.layer), isClosedByTarget ? to.layer.because : undefined];
}

/**
 * The layer's `because`, if the layer does not restrict its own files. The reason can then only be about importing the
 * layer.
 */
export function reasonAboutImportersOf(layer: CompiledLayer | undefined): string | undefined {
  if (!layer || layer.words.length > 0) return undefined;
  const { mayImport, mayNotImport, packages, mayNotReach, lazyOnly, entry, fileNames } = layer;
  return (mayImport ?? mayNotImport ?? packages ?? mayNotReach ?? lazyOnly ?? entry ?? fileNames)
    ? undefined
    : layer.because;
}
