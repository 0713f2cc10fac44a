// The calls to the file system whose results are cached elsewhere.
import { readdirSync, realpathSync, statSync } from "node:fs";
import { toPath } from "./paths.js";

export type PathKind = "file" | "folder";

/** The metadata of a file or folder. It changes whenever the content may have changed. */
export interface Stamp {
  size: number;
  inode: number;
  modifiedAt: number;
  changedAt: number;
  /** The last write was so recent that a second write could get the same timestamps. */
  isRecentlyWritten: boolean;
}

const FINE_CLOCK_TICK_MS = 20;
const COARSE_CLOCK_TICK_MS = 2000;

export function readStamp(path: string): Stamp | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    const tick = stats.ctimeMs % 1000 === 0 ? COARSE_CLOCK_TICK_MS : FINE_CLOCK_TICK_MS;
    const isRecentlyWritten = Math.abs(Date.now() - stats.ctimeMs) < tick;
    return {
      size: stats.size,
      inode: stats.ino,
      modifiedAt: stats.mtimeMs,
      changedAt: stats.ctimeMs,
      isRecentlyWritten,
    };
  } catch {
    // The path leads through a file, a loop of links or an unreadable folder.
    return undefined;
  }
}

export function readLink(link: string): { path: string; kind: PathKind } | undefined {
  try {
    const path = realpathSync.native(link);
    const stats = statSync(path);
    if (!stats.isDirectory() && !stats.isFile()) return undefined;
    return { path: toPath(path), kind: stats.isDirectory() ? "folder" : "file" };
  } catch {
    // The link dangles or loops.
    return undefined;
  }
}

export function readEntries(folder: string): [name: string, kind: PathKind | "link"][] {
  const entries: ReturnType<typeof readEntries> = [];
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isFile()) entries.push([entry.name, "file"]);
      else if (entry.isDirectory()) entries.push([entry.name, "folder"]);
      else if (entry.isSymbolicLink()) entries.push([entry.name, "link"]);
    }
  } catch {
    // The path is a file, or a missing or unreadable folder, so it contains nothing to import.
  }
  return entries;
}
