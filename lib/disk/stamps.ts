// Tells whether a file or folder may have changed.
import { statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { currentStore, liveStore, watched } from "./cells.js";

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

const stampOf = watched(readStamp, isSameStamp);

const changeInMemoryOf = watched((path) => {
  const { files, folders } = currentStore().overlay;
  return files.has(path) ? files.get(path) : folders.get(path);
}, isDeepStrictEqual);

/** Makes the cell that is being computed depend on a file or folder. */
export function watchPath(path: string): void {
  const store = currentStore();
  if (!store.isTracked) return;
  if (store.watchesDisk) stampOf(path);
  if (store !== liveStore) changeInMemoryOf(path);
}

export function sizeOf(path: string): number {
  const text = currentStore() === liveStore ? undefined : changeInMemoryOf(path);
  return typeof text === "string" ? Buffer.byteLength(text) : (stampOf(path)?.size ?? 0);
}

/** A file of over a megabyte is assumed to be generated. Parsing one takes seconds. */
export const isBundle = (path: string): boolean => sizeOf(path) > 2 ** 20;

function readStamp(path: string): Stamp | undefined {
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

function isSameStamp(before: Stamp | undefined, after: Stamp | undefined): boolean {
  if (!before || !after) return before === after;
  return (
    !before.isRecentlyWritten &&
    before.changedAt === after.changedAt &&
    before.modifiedAt === after.modifiedAt &&
    before.size === after.size &&
    before.inode === after.inode
  );
}
