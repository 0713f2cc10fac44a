// Modules that are written once for each platform, where the bundler and not the specifier picks the file.
import { groupBy } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isDeclaration, isSource, withoutSourceExtension } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, nameOf } from "../disk/paths.js";
import { probeFile, probeFolder } from "./probing.js";
import { existingFile, type FileTarget } from "./target.js";

const PLATFORM_ENDING = /\.(?:ios|android|native|web)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

export const isForOnePlatform = (path: string): boolean => PLATFORM_ENDING.test(path);

/** The module that `path` means as a file or as a folder. `suffixes` are a tsconfig's `moduleSuffixes`. */
export function moduleAt(path: string, suffixes?: readonly string[]): FileTarget | undefined {
  const file = probeFile(path, suffixes);
  if (file === undefined) {
    if (kindOf(path) !== "folder") return withPlatformFiles(undefined, [path]);
    const found = probeFolder(path, suffixes);
    return withPlatformFiles(found, [path, ...indexStemsOf(path, found)]);
  }
  if (!platformFilesIn(folderOf(path))) return existingFile(file);
  // TypeScript puts a suffix before a written extension too.
  return withPlatformFiles(file, [isForOnePlatform(file) && isSource(path) ? withoutSourceExtension(path) : path]);
}

/** The module that `folder/` means. */
export function moduleIn(folder: string, suffixes?: readonly string[]): FileTarget | undefined {
  const found = probeFolder(folder, suffixes);
  return withPlatformFiles(found, indexStemsOf(folder, found));
}

/** The folder's `index` path without extension. Empty if the folder's package.json names another file. */
function indexStemsOf(folder: string, found: string | undefined): string[] {
  const index = childOf(folder, "index");
  return found === undefined || found.startsWith(`${index}.`) ? [index] : [];
}

function withPlatformFiles(found: string | undefined, stems: readonly string[]): FileTarget | undefined {
  const versions = stems.flatMap(versionsOf);
  if (versions.length === 0) return found === undefined ? undefined : existingFile(found);
  const plain = stems.flatMap((stem) => probeFile(stem) ?? []);
  const path = found ?? plain[0] ?? versions.sort()[0];
  if (path === undefined) return undefined;
  // A declaration file is not a platform file, unless it is the file that TypeScript resolves the module to.
  const platformFiles = new Set([path, ...plain.filter((file) => !isDeclaration(file)), ...versions]);
  return { ...existingFile(path), platformFiles: [...platformFiles].sort() };
}

function versionsOf(stem: string): string[] {
  const folder = folderOf(stem);
  const names = platformFilesIn(folder)?.get(nameOf(stem)) ?? [];
  return names.map((name) => childOf(folder, name)).filter((path) => kindOf(path) === "file");
}

/** A folder's platform files, grouped by base name. Undefined if it has none, like nearly every folder. */
const platformFilesIn = derived((folder): Map<string, string[]> | undefined => {
  const names: string[] = [];
  for (const name of listingOf(folder).keys()) if (isForOnePlatform(name)) names.push(name);
  return names.length === 0 ? undefined : groupBy(names, (name) => name.replace(PLATFORM_ENDING, ""));
});
