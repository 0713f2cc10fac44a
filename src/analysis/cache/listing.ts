// ESLint's list of files and setups is used again if the config evaluates to the same, and the same files exist.
import { ESLINT_CONFIG_NAMES, isKeelConfig, nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { SOURCE_EXTENSIONS } from "../../../lib/disk/file-types.js";
import { kindOf, listingOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, isInside, resolvePath, toPath } from "../../../lib/disk/paths.js";
import { isGitIgnored } from "../../../lib/disk/project-files.js";
import { setupsFor, type ConfigContext } from "../configs.js";
import { fingerprintOf } from "../eslint-thread/fingerprint.js";
import type { FileListing } from "../eslint-thread/protocol.js";
import { plainConfigOf } from "../plain-config/plain-config.js";
import { hasRules } from "../../quick/setups.js";

const SAMPLE_FILES = [...SOURCE_EXTENSIONS, "md"].map((extension) => `new.${extension}`);

/** Identifies all that the list depends on besides the files. Undefined if it cannot be told without ESLint. */
export async function listingKeyOf({ job, thread, disk }: ConfigContext, isLikelyKnown: boolean): Promise<unknown> {
  const config = job.configFile ?? disk.read(() => nearestEslintConfig(job.cwd));
  if (config === undefined) return undefined;
  // A config of keel's own loads faster than a thread starts.
  const fingerprint = await (isKeelConfig(config) && (isLikelyKnown || (await plainConfigOf(job)))
    ? fingerprintOf(config)
    : thread.call("fingerprint", config));
  const { cwd, patterns, ignorePatterns, errorOnUnmatchedPattern, warnIgnored } = job;
  return fingerprint && [fingerprint, config, cwd, patterns, ignorePatterns, errorOnUnmatchedPattern, warnIgnored];
}

/**
 * Lists every folder that ESLint will look into, so that the journal has them. Call it before ESLint does. It returns a
 * test of whether ESLint's list can be stored.
 */
export async function recordFolders(context: ConfigContext): Promise<(listing: FileListing) => boolean> {
  const { job, disk } = context;
  const { cwd, configFile, patterns } = job;
  const [seen, skipped] = [new Set<string>(), new Array<string>()];
  let hasOtherConfig = false;
  for (let open = [cwd]; open.length > 0;) {
    const ignored: string[] = [];
    disk.read(() => {
      for (const folder of open) {
        seen.add(folder);
        for (const [name, kind] of listingOf(folder)) {
          const path = childOf(folder, name);
          hasOtherConfig ||=
            configFile === undefined && ESLINT_CONFIG_NAMES.includes(name) && path !== nearestEslintConfig(cwd);
          if (kind === "link") kindOf(path);
          if (kind === "folder" && name !== "node_modules" && name !== ".git")
            (isGitIgnored(`${path}/`) && !isGitIgnored(`${folder}/`) ? ignored : open).push(path);
        }
      }
    });
    // Build output changes all the time, so it is left out if keel would check nothing in it.
    const setups = await setupsFor(
      context,
      ignored.flatMap((folder) => SAMPLE_FILES.map((name) => childOf(folder, name))),
    );
    const isChecked = (index: number): boolean =>
      setups.slice(index * SAMPLE_FILES.length, (index + 1) * SAMPLE_FILES.length).some(hasRules);
    open = ignored.filter((_, index) => isChecked(index));
    skipped.push(...ignored.filter((folder) => !open.includes(folder)));
  }
  const isSeen = ({ setups }: FileListing, { filePath, setup }: FileListing["files"][number]): boolean =>
    seen.has(folderOf(toPath(filePath))) || (setups[setup]?.ruleIds.length === 0 && isKeelConfig(configFile));
  return (listing) =>
    !hasOtherConfig &&
    patterns.every(
      (pattern) =>
        isInside(cwd, resolvePath(cwd, pattern)) &&
        !skipped.some((folder) => isInside(folder, resolvePath(cwd, pattern))),
    ) &&
    listing.files.every((file) => isSeen(listing, file));
}
