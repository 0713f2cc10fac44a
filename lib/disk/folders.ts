// What exists on disk. One listing answers every question about a folder, and one `stat` keeps it fresh.
import { readdirSync, realpathSync, statSync, type Dirent } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { currentStore, derived, watched } from "./cells.js";
import { childOf, folderOf, nameOf, toPath } from "./paths.js";
import { watchPath } from "./stamps.js";

export type PathKind = "file" | "folder";
export type Listing = ReadonlyMap<string, PathKind | "link">;

export const listingOf = derived((folder): Listing => {
  const listing = new Map<string, PathKind | "link">();
  watchPath(folder);
  for (const entry of readEntries(folder)) {
    if (entry.isFile()) listing.set(entry.name, "file");
    else if (entry.isDirectory()) listing.set(entry.name, "folder");
    else if (entry.isSymbolicLink()) listing.set(entry.name, "link");
  }
  for (const [name, change] of currentStore().overlay.folders.get(folder) ?? []) {
    if (change === "deleted") listing.delete(name);
    else if (change === "file" || !listing.has(name)) listing.set(name, change);
  }
  return listing;
}, isDeepStrictEqual);

/** Whether `path` is a file or a folder, following links. Undefined if it does not exist. */
export function kindOf(path: string): PathKind | undefined {
  const name = nameOf(path);
  if (name === "") return "folder";
  const kind = listingOf(folderOf(path)).get(name);
  return kind === "link" ? followLink(path)?.kind : kind;
}

/** `path` with every link in it followed. The parts that do not exist stay as they are. */
export function realPathOf(path: string): string {
  const name = nameOf(path);
  if (name === "") return path;
  const folder = folderOf(path);
  const linked = listingOf(folder).get(name) === "link" ? followLink(path)?.path : undefined;
  if (linked !== undefined) return linked;
  const realFolder = realFolderOf(folder);
  return realFolder === folder ? path : childOf(realFolder, name);
}

/** Returns a search for the nearest file with one of `names`, in a folder or above it. */
export function nearestFileNamed(names: readonly string[]): (folder: string) => string | undefined {
  const nearest = derived((folder): string | undefined => {
    const listing = listingOf(folder);
    const name = names.find((candidate) => listing.has(candidate) && kindOf(childOf(folder, candidate)) === "file");
    if (name !== undefined) return childOf(folder, name);
    const parent = folderOf(folder);
    return parent === folder ? undefined : nearest(parent);
  });
  return nearest;
}

const realFolderOf = derived(realPathOf);

const followLink = watched((link): { path: string; kind: PathKind } | undefined => {
  try {
    const path = realpathSync.native(link);
    const stats = statSync(path);
    if (!stats.isDirectory() && !stats.isFile()) return undefined;
    return { path: toPath(path), kind: stats.isDirectory() ? "folder" : "file" };
  } catch {
    // The link dangles or loops.
    return undefined;
  }
}, isDeepStrictEqual);

function readEntries(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    // The path is a file, or a missing or unreadable folder, so it contains nothing to import.
    return [];
  }
}
