import { mkdirSync, writeFileSync } from "node:fs";
import { ConfigError } from "../../lib/base/config-error.js";
import { folderOf, resolvePath } from "../../lib/disk/paths.js";
import { causeOf } from "../../lib/disk/text-files.js";
import { workingFolder } from "./opening.js";

/** `name` is the path as the user wrote it. */
export function writeOutput(name: string, text: string): void {
  const path = resolvePath(workingFolder(), name);
  try {
    mkdirSync(folderOf(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new ConfigError(`${name} cannot be written (${causeOf(error)}). Choose another output file.`);
  }
}
