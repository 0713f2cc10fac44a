// Turns what a verb asks for into a job for ESLint.
import { ESLINT_CONFIG_NAMES, nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { folderOf, isInside, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import type { Job } from "../eslint-thread/protocol.js";
import { configPathOf, noConfigError } from "../user-config.js";
import { type Request } from "./keel-config.js";

export function jobOf({
  cwd,
  configFile: given,
  patterns = [],
  allowInlineConfig = true,
  errorOnUnmatchedPattern = true,
  ignorePatterns,
  warnIgnored,
  errorsOnly,
  labelsReports,
}: Request): Job {
  const configFile = given === undefined ? undefined : configPathOf(given);
  const hasConfig = configFile !== undefined || nearestEslintConfig(cwd) !== undefined;
  const expanded = (patterns.length > 0 ? patterns : ["."]).flatMap((pattern) => {
    const path = resolvePath(cwd, pattern);
    return hasConfig || kindOf(path) !== "folder" || nearestEslintConfig(path) !== undefined
      ? pattern
      : packagesUnder(cwd, path);
  });
  return {
    cwd,
    configFile,
    patterns: expanded,
    allowInlineConfig,
    errorOnUnmatchedPattern,
    ignorePatterns,
    warnIgnored,
    errorsOnly,
    labelsReports,
  };
}

/** The top of a monorepo may have no config of its own. */
function packagesUnder(cwd: string, folder: string): string[] {
  const homes = filesUnder(folder)
    .filter((path) => ESLINT_CONFIG_NAMES.includes(nameOf(path)))
    .map(folderOf);
  const outermost = homes.filter((home) => !homes.some((other) => other !== home && isInside(other, home)));
  if (outermost.length === 0) throw noConfigError(folder);
  return [...new Set(outermost)].map((home) => relativePath(cwd, home));
}
