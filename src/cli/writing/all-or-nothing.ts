// Writes and deletes several files as one change: after any failure, every file is as it was.
import {
  closeSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  rmSync,
} from "node:fs";
import { ConfigError } from "../../../lib/base/config-error.js";
import { folderOf, foldersUpFrom } from "../../../lib/disk/paths.js";
import { deferInterrupts } from "./interrupts.js";
import { causeOfFailedWrite, fillTempFile } from "./temp-files.js";

export interface FileWrite {
  path: string;
  /** `null` deletes the file. */
  contents: string | Buffer | null;
  /** For a new file, the one that it was made from. */
  movedFrom?: string;
}

/** `read` are the files that the writes were computed from. None of them may have changed since the process began. */
export function writeAllOrNothing(writes: readonly FileWrite[], read: Iterable<string> = []): void {
  const changed = [...writes.map(({ path }) => path), ...read].find(hasChangedMeanwhile);
  if (changed !== undefined)
    throw new ConfigError(`${changed} changed while keel was working, so nothing was written. Run the command again.`);

  deferInterrupts();
  const [undo, backups]: [(() => void)[], string[]] = [[], []];
  let current = "";
  try {
    for (const write of writes) {
      current = write.path;
      prepare(write, undo);
    }
    for (const { path, contents } of writes) {
      current = path;
      const backup = `${tempPathOf(path)}.old`;
      const exists = existsSync(path);
      if (exists) backups.push(keepCopy(path, backup));
      if (contents === null) rmSync(path);
      else renameSync(tempPathOf(path), path);
      undo.push(() => {
        if (exists) renameSync(backup, path);
        else rmSync(path);
      });
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    removeAll(backups);
    throw new ConfigError(`${current} cannot be written (${causeOfFailedWrite(error)}), so no file was changed.`);
  }
  removeAll(backups);
  for (const { path, contents } of writes) if (contents === null) removeEmptyFolders(folderOf(path));
}

const tempPathOf = (path: string): string => `${path}.${process.pid}.tmp`;

function removeAll(paths: readonly string[]): void {
  for (const path of paths) rmSync(path, { force: true });
}

function hasChangedMeanwhile(path: string): boolean {
  const changedAt = existsSync(path) ? lstatSync(path).ctimeMs : 0;
  // A time in the future comes from another machine's clock, and says nothing.
  return changedAt > performance.timeOrigin && changedAt <= Date.now() + 1;
}

/** Does all that may run out of space or be refused, without touching the file itself. */
function prepare({ path, contents, movedFrom }: FileWrite, undo: (() => void)[]): void {
  if (contents === null) return;
  const missing = [...foldersUpFrom(folderOf(path))].filter((folder) => !existsSync(folder)).reverse();
  for (const folder of missing) {
    mkdirSync(folder);
    undo.push(() => {
      rmdirSync(folder);
    });
  }
  const descriptor = openSync(tempPathOf(path), "wx");
  undo.push(() => {
    rmSync(tempPathOf(path), { force: true });
  });
  try {
    fillTempFile(descriptor, contents, movedFrom ?? path);
  } finally {
    closeSync(descriptor);
  }
}

function keepCopy(path: string, backup: string): string {
  try {
    linkSync(path, backup);
  } catch {
    // Some file systems have no hard links.
    copyFileSync(path, backup);
  }
  return backup;
}

function removeEmptyFolders(start: string): void {
  try {
    for (const folder of foldersUpFrom(start)) rmdirSync(folder);
  } catch {
    // The first folder that is not empty ends it.
  }
}
