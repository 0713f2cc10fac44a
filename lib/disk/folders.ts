// What exists on disk. One listing answers every question about a folder, and one `stat` keeps it fresh.
import { isDeepStrictEqual } from "node:util";
import { currentStore, derived, recorded, watched } from "./cells.js";
import { childOf, folderOf, nameOf } from "./paths.js";
import { watchPath } from "./stamps.js";
import { readEntries, readLink, type PathKind } from "./system.js";

export type Listing = ReadonlyMap<string, PathKind | "link">;

export const listingOf = derived((folder): Listing => {
  watchPath(folder);
  const listing = new Map(recorded("folder", folder, readEntries));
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
  const folder = folderOf(path);
  const kind = listingOf(folder).get(name);
  currentStore().journal?.noteQuestion(folder, path);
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

const followLink = watched((link) => recorded("link", link, readLink), isDeepStrictEqual);
