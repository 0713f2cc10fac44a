// ESLint's list of files and setups is used again if the config evaluates to the same, and the same files exist.
import { ESLINT_CONFIG_NAMES, isKeelConfig, nearestEslintConfig } from "../../../lib/architecture/config-files.js";
import { SOURCE_EXTENSIONS } from "../../../lib/disk/file-types.js";
import { kindOf, listingOf } from "../../../lib/disk/folders.js";
import { childOf, folderOf, isInside, resolvePath, toPath } from "../../../lib/disk/paths.js";
import { isGitIgnored } from "../../../lib/disk/project-files.js";
import { samplesOf } from "../../../lib/globs/samples.js";
import { hasRules } from "../../quick/setups.js";
import { setupsFor, type ConfigContext } from "../configs.js";
import { fingerprintOf, type Fingerprint } from "../eslint-thread/fingerprint.js";
import type { FileListing } from "../eslint-thread/protocol.js";
import { plainConfigOf } from "../plain-config/plain-config.js";

const SAMPLE_FILES = [...SOURCE_EXTENSIONS, "md"].map((extension) => `new.${extension}`);

/** Identifies all that the list depends on besides the files. */
export interface ListingKey {
  config: Fingerprint;
  request: unknown[];
}

/** Undefined if it cannot be told without ESLint. */
export async function listingKeyOf(
  { job, thread, disk }: ConfigContext,
  isLikelyKnown: boolean,
): Promise<ListingKey | undefined> {
  const path = job.configFile ?? disk.read(() => nearestEslintConfig(job.cwd));
  if (path === undefined) return undefined;
  // A config of keel's own loads faster than a thread starts.
  const config = await (isKeelConfig(path) && (isLikelyKnown || (await plainConfigOf(job)))
    ? fingerprintOf(path)
    : thread.call("fingerprint", path));
  const { cwd, patterns, ignorePatterns, errorOnUnmatchedPattern, warnIgnored } = job;
  return config && { config, request: [path, cwd, patterns, ignorePatterns, errorOnUnmatchedPattern, warnIgnored] };
}

/** Made-up paths that stand for all that the config could take in below a folder, wherever that folder is. */
function samplePathsFor({ inclusions }: Fingerprint): string[] {
  const endings = [...new Set(inclusions)]
    .flatMap(samplesOf)
    .flatMap((sample) => sample.split("/").map((_, index, names) => names.slice(index).join("/")));
  const paths = endings.flatMap((ending) =>
    /\.\w+$/.test(ending) ? ending : SAMPLE_FILES.map((name) => `${ending}/${name}`),
  );
  return [...new Set([...SAMPLE_FILES, ...paths])];
}

/**
 * Lists every folder that ESLint will look into, so that the journal has them. Call it before ESLint does. It returns a
 * test of whether ESLint's list can be stored.
 */
export async function recordFolders(
  context: ConfigContext,
  { config }: ListingKey,
): Promise<(listing: FileListing) => boolean> {
  const { job, disk } = context;
  const { cwd, configFile, patterns } = job;
  const [seen, skipped] = [new Set<string>(), new Array<string>()];
  const samples = samplePathsFor(config);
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
      ignored.flatMap((folder) => samples.map((name) => childOf(folder, name))),
    );
    const isChecked = (index: number): boolean =>
      setups.slice(index * samples.length, (index + 1) * samples.length).some(hasRules);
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
