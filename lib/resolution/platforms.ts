// Modules that are written once for each platform, where the bundler and not the specifier picks the file.
import { isDeclaration, isSource, withoutSourceExtension } from "../disk/file-types.js";
import { kindOf, listingOf, type Listing } from "../disk/folders.js";
import { childOf, folderOf, nameOf } from "../disk/paths.js";
import { groupBy, memoByObject } from "../memo.js";
import { probe, probeFile, probeFolder } from "./probing.js";
import { existingFile, type FileTarget } from "./target.js";

const PLATFORM_ENDING = /\.(?:ios|android|native|web)\.(?:[cm]?[jt]s|[jt]sx|vue|svelte)$/;

/** The module that `path` means as a file or as a folder. `suffixes` are a tsconfig's `moduleSuffixes`. */
export function moduleAt(path: string, suffixes?: readonly string[]): FileTarget | undefined {
  const found = probe(path, suffixes);
  const isFile = found !== undefined && folderOf(found) === folderOf(path);
  // TypeScript puts a suffix before a written extension too.
  const stem = isFile && PLATFORM_ENDING.test(found) && isSource(path) ? withoutSourceExtension(path) : path;
  return withTwins(found, isFile ? [stem] : [stem, ...indexStemsOf(path, found)]);
}

/** The module that `folder/` means. */
export function moduleIn(folder: string, suffixes?: readonly string[]): FileTarget | undefined {
  const found = probeFolder(folder, suffixes);
  return withTwins(found, indexStemsOf(folder, found));
}

/** None where the folder's package.json names another file. */
function indexStemsOf(folder: string, found: string | undefined): string[] {
  const index = childOf(folder, "index");
  return (found === undefined ? kindOf(folder) === "folder" : found.startsWith(`${index}.`)) ? [index] : [];
}

function withTwins(found: string | undefined, stems: readonly string[]): FileTarget | undefined {
  const versions = stems.flatMap(versionsOf);
  if (versions.length === 0) return found === undefined ? undefined : existingFile(found);
  const plain = stems.flatMap((stem) => probeFile(stem) ?? []);
  const path = found ?? plain[0] ?? versions.sort()[0];
  if (path === undefined) return undefined;
  // A declaration file is no platform's version, unless it is what TypeScript reads for them all.
  const twins = new Set([path, ...plain.filter((file) => !isDeclaration(file)), ...versions]);
  return { ...existingFile(path), twins: [...twins].sort() };
}

function versionsOf(stem: string): string[] {
  const folder = folderOf(stem);
  const names = platformFilesIn(listingOf(folder)).get(nameOf(stem)) ?? [];
  return names.map((name) => childOf(folder, name)).filter((path) => kindOf(path) === "file");
}

const platformFilesIn = memoByObject((listing: Listing) =>
  groupBy(
    [...listing.keys()].filter((name) => PLATFORM_ENDING.test(name)),
    (name) => name.replace(PLATFORM_ENDING, ""),
  ),
);
