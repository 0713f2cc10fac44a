// Tells whether a file or folder may have changed.
import { isDeepStrictEqual } from "node:util";
import { currentStore, derived, liveStore, watched } from "./cells.js";
import { IN_DETAIL } from "./journal.js";
import { readStamp, type Stamp } from "./system.js";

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

/** For a verdict that takes more from another file than its facts, its exports, and the cycles and chains through it. */
export function dependOnWholeText(path: string): void {
  currentStore().journal?.noteUse(path, IN_DETAIL);
}

/** A watched read is repeated in every epoch, and a plan has thousands, in which the disk does not change. */
const sizeOnDisk = derived((path) => (currentStore().watchesDisk ? stampOf(path) : readStamp(path))?.size ?? 0);

/** `use` is for the journal. */
export function sizeOf(path: string, use: string = IN_DETAIL): number {
  currentStore().journal?.noteUse(path, use);
  const text = currentStore() === liveStore ? undefined : changeInMemoryOf(path);
  return typeof text === "string" ? Buffer.byteLength(text) : sizeOnDisk(path);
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
