// Works around ESLint stopping at the first unreadable path, even if that path contains no code.
import { accessSync, constants } from "node:fs";
import type { Linter } from "eslint";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { kindOf, listingOf } from "../../../lib/disk/folders.js";
import { folderOf, nameOf, toPath } from "../../../lib/disk/paths.js";
import { isGitIgnored } from "../../../lib/disk/project-files.js";
import { causeOf } from "../../../lib/disk/text-files.js";

/** Emacs keeps a `.#name` lock file beside each file that has unsaved changes. */
export const isLockFile = (path: string): boolean => nameOf(toPath(path)).startsWith(".#");

export const isFileSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && "syscall" in error;

/** A config entry that ignores broken links and unreadable git-ignored folders. It adds the links to `brokenLinks`. */
export function ignoringPathsWithoutCode(brokenLinks: Set<string>): Linter.Config {
  function hasNoCode(nativePath: string): boolean {
    const path = toPath(nativePath).replace(/(?<=.)\/$/, "");
    const listed = listingOf(folderOf(path)).get(nameOf(path));
    if (listed === "folder") return !isReadable(path) && isGitIgnored(`${path}/`);
    const isBroken = listed === "link" && (isSource(path) ? kindOf(path) !== "file" : kindOf(path) === undefined);
    if (isBroken && isSource(path) && !isLockFile(path)) brokenLinks.add(path);
    return isBroken;
  }
  // ESLint accepts functions in `ignores`, although its types do not say so.
  return { ignores: [hasNoCode as unknown as string] };
}

function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK | constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

export function unreadablePathError(error: NodeJS.ErrnoException): ConfigError {
  const advice = 'Make it readable, or leave it out with the config\'s "ignores"';
  return new ConfigError(`${error.path ?? "a path"} cannot be read (${causeOf(error)}). ${advice}.`);
}
