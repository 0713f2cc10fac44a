// A file is replaced by writing a temporary file and renaming it, so no reader sees half of it and a failure keeps
// the old one.
import { accessSync, constants, fchmodSync, fchownSync, fsyncSync, statSync, writeFileSync } from "node:fs";
import { causeOf } from "../../../lib/disk/text-files.js";

/** Gives the open temporary file its contents, and the mode and owner of `model`, if that exists. */
export function fillTempFile(descriptor: number, contents: string | Buffer, model: string): void {
  const stats = statSync(model, { throwIfNoEntry: false });
  // A rename would replace even a read-only file.
  if (stats) accessSync(model, constants.W_OK);
  writeFileSync(descriptor, contents);
  if (stats && process.getuid?.() === 0) fchownSync(descriptor, stats.uid, stats.gid);
  if (stats) fchmodSync(descriptor, stats.mode);
  fsyncSync(descriptor);
}

/** Without the path of the temporary file, which means nothing to a user. */
export const causeOfFailedWrite = (error: unknown): string =>
  (error as NodeJS.ErrnoException).code === undefined ? causeOf(error) : causeOf(error).split(",", 1).join("");
