import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { ConfigError } from "../../lib/base/config-error.js";
import { causeOf } from "../../lib/disk/text-files.js";

/** An editor never reads half of the file, and a failure leaves the old one whole. */
export function saveAtomically(path: string, text: string): void {
  const exists = existsSync(path);
  const real = exists ? realpathSync(path) : path;
  const draft = `${real}.${process.pid}.tmp`;
  try {
    // Renaming would replace a read-only file, too.
    if (exists) accessSync(real, constants.W_OK);
    writeFileSync(draft, text, { flush: true, mode: exists ? statSync(real).mode : undefined });
    renameSync(draft, real);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    const cause =
      (error as NodeJS.ErrnoException).code === undefined ? causeOf(error) : causeOf(error).split(",", 1).join("");
    throw new ConfigError(`${path} cannot be written (${cause}), and is as it was.`);
  }
}
