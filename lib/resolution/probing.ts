// Finds the file that a path means if it omits the extension or `/index`, or has the compiled extension.
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, nameOf, resolvePath } from "../disk/paths.js";
import { manifestIn } from "./manifests.js";

// TypeScript's order, except that an implementation comes before its declaration file, because it is what gets loaded.
const IMPLIED_EXTENSIONS = [
  ".ts",
  ".tsx",
  ".js",
  ".jsx",
  ".d.ts",
  ".mts",
  ".mjs",
  ".cts",
  ".cjs",
  ".json",
  ".vue",
  ".svelte",
];
const SOURCE_EXTENSIONS: Partial<Record<string, string[]>> = {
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
  const byWrittenExtension =
    dot < 0 ? undefined : firstFile(name.slice(0, dot), SOURCE_EXTENSIONS[name.slice(dot)] ?? [name.slice(dot)]);
  return byWrittenExtension ?? firstFile(name, IMPLIED_EXTENSIONS) ?? probeDecomposed(folder, name, suffixes);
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

/** Retries with the decomposed (NFD) name: macOS may list `é` as two characters while the import has one. */
function probeDecomposed(folder: string, name: string, suffixes: readonly string[]): string | undefined {
  const decomposed = name.normalize("NFD");
  return decomposed === name ? undefined : probeFile(childOf(folder, decomposed), suffixes);
}
