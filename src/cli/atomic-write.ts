import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { ConfigError } from "../../lib/base/config-error.js";
import { causeOf } from "../../lib/disk/text-files.js";

/** Writes a temporary file and renames it, so readers never see a partial file and a failure keeps the old one. */
export function saveAtomically(path: string, text: string): void {
  const exists = existsSync(path);
  const real = exists ? realpathSync(path) : path;
  const draft = `${real}.${process.pid}.tmp`;
  try {
    // A rename would replace even a read-only file, so check the permission first.
    if (exists) accessSync(real, constants.W_OK);
    writeFileSync(draft, text, { flush: true, mode: exists ? statSync(real).mode : undefined });
    renameSync(draft, real);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const cause =
      (error as NodeJS.ErrnoException).code === undefined ? causeOf(error) : causeOf(error).split(",", 1).join("");
    throw new ConfigError(`${path} cannot be written (${cause}), and was not changed.`);
  }
}
