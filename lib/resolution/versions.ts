// Which version of a dependency a folder gets.
import { foldersUpFrom } from "../disk/paths.js";
import { declaredDependency, installedFolderOf, manifestIn } from "./manifests.js";
import { cataloguedRange } from "./workspace-roots.js";

/** The range in the nearest package.json that declares `name`. For `catalog:`, it is the range in the catalog. */
function declaredRangeOf(name: string, folder: string): string | undefined {
  const declared = declaredDependency(name, folder);
  if (declared?.range.startsWith("catalog:") !== true) return declared?.range;
  for (const above of foldersUpFrom(declared.folder)) {
    const range = cataloguedRange(above, declared.range.slice("catalog:".length), name);
    if (range !== undefined) return range;
  }
  return declared.range;
}

/** The version that is installed for code in `folder`, or else the declared range. */
export function versionOrRangeOf(name: string, folder: string): string | undefined {
  const installed = installedFolderOf(name, folder);
  return (installed === undefined ? undefined : manifestIn(installed)?.version) ?? declaredRangeOf(name, folder);
}

/** Undefined if the dependency is not declared. Infinity if it is declared as a tag, a link or the like. */
export function majorVersionOf(name: string, folder: string): number | undefined {
  if (!declaredDependency(name, folder)) return undefined;
  return Number(/^(?:npm:@?[^@]+@)?[\^~>=v ]*(\d+)/.exec(versionOrRangeOf(name, folder) ?? "")?.[1] ?? Infinity);
}
