// Which layers' `because` a message shows: those whose own keys forbid the import.
import type { CompiledLayer, Place } from "../../../lib/architecture/dimension.js";
import { isClosedByImportedBy, type Denial } from "../../../lib/architecture/permissions.js";

export function reasonsFor({ key, by, to }: Denial, from: readonly Place[]): (string | undefined)[] {
  if (key === "importedBy" || key === "dedicated") return [to.layer.because];
  const isClosedByTarget = to !== undefined && isClosedByImportedBy(to.layer, from);
  return [by?.layer.because ?? reasonAboutImportersOf(to?.layer), isClosedByTarget ? to.layer.because : undefined];
}

/** A layer that sets no limits for its own files can only have its reason for those that import it. */
export function reasonAboutImportersOf(layer: CompiledLayer | undefined): string | undefined {
  if (!layer || layer.words.length > 0) return undefined;
  const { mayImport, mayNotImport, packages, mayNotReach, lazyOnly, entry, fileNames } = layer;
  return (mayImport ?? mayNotImport ?? packages ?? mayNotReach ?? lazyOnly ?? entry ?? fileNames)
    ? undefined
    : layer.because;
}
