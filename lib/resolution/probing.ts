// Finds the file that a path means when its extension, or `/index`, is left out or spelled as the compiled one.
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, nameOf, resolvePath } from "../disk/paths.js";
import { manifestIn } from "./manifests.js";

// TypeScript's order, except that an implementation beats the declaration file beside it: it is what gets loaded.
const IMPLIED = [".ts", ".tsx", ".js", ".jsx", ".d.ts", ".mts", ".mjs", ".cts", ".cjs", ".json", ".vue", ".svelte"];
const STANDS_FOR: Partial<Record<string, string[]>> = {
  ".js": [".ts", ".tsx", ".js", ".jsx", ".d.ts"],
  ".jsx": [".tsx", ".ts", ".jsx", ".js", ".d.ts"],
  ".mjs": [".mts", ".mjs", ".d.mts"],
  ".cjs": [".cts", ".cjs", ".d.cts"],
};

/** `suffixes` are a tsconfig's `moduleSuffixes`. */
export function probeFile(path: string, suffixes: readonly string[] = [""]): string | undefined {
  const folder = folderOf(path);
  const listing = listingOf(folder);
  if (listing.size === 0) return undefined;
  const name = nameOf(path);

  function firstFile(stem: string, extensions: readonly string[]): string | undefined {
    for (const extension of extensions) {
      for (const suffix of suffixes) {
        const candidate = stem + suffix + extension;
        const kind = listing.get(candidate);
        if (kind === "file" || (kind === "link" && kindOf(childOf(folder, candidate)) === "file"))
          return childOf(folder, candidate);
      }
    }
    return undefined;
  }

  const dot = name.lastIndexOf(".");
  const spelled = dot < 0 ? undefined : firstFile(name.slice(0, dot), STANDS_FOR[name.slice(dot)] ?? [name.slice(dot)]);
  return spelled ?? firstFile(name, IMPLIED) ?? withOtherAccents(folder, name, suffixes);
}

export function probeFolder(folder: string, suffixes?: readonly string[]): string | undefined {
  for (const main of manifestIn(folder)?.mainFiles ?? []) {
    const path = resolvePath(folder, main);
    const found = probeFile(path, suffixes) ?? probeFile(childOf(path, "index"), suffixes);
    if (found !== undefined) return found;
  }
  return probeFile(childOf(folder, "index"), suffixes);
}

export function probe(path: string, suffixes?: readonly string[]): string | undefined {
  return probeFile(path, suffixes) ?? (kindOf(path) === "folder" ? probeFolder(path, suffixes) : undefined);
}

/** macOS may list `é` as two characters while the import spells it as one. */
function withOtherAccents(folder: string, name: string, suffixes: readonly string[]): string | undefined {
  const decomposed = name.normalize("NFD");
  return decomposed === name ? undefined : probeFile(childOf(folder, decomposed), suffixes);
}
