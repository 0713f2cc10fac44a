// The files that ESLint would lint, each with its config.
import { normalize } from "node:path";
import type { ESLint } from "eslint";
import type { RuleOptions } from "../../lib/advice/configured-file.js";
import { isKeelConfig } from "../../lib/architecture/config-files.js";
import { baseFolderFor, projectAt, type Project } from "../../lib/architecture/project.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { memoByObject } from "../../lib/base/memo.js";
import { toPath } from "../../lib/disk/paths.js";
import type { Setup } from "../quick/setups.js";
import { addOptions } from "../runtime/linted-file.js";
import { storedNameOf } from "../runtime/rule-ids.js";
import { listingKeyOf, recordFolders } from "./cache/listing.js";
import { requestListing, setupsFor } from "./configs.js";
import type { AnalysisContext } from "./context.js";
import type { FileListing, Job } from "./eslint-thread/protocol.js";
import { patternTestOf } from "./job.js";

export interface ProjectFile {
  path: string;
  /** The path as ESLint reports it, with this system's separators. */
  nativePath: string;
  /** The native path under which ESLint finds the file's config, if that is another. */
  configuredAs?: string;
  setup: Setup;
  activeRules: RuleOptions;
  /** The names of the rules that run on it, as the baseline stores them. */
  ruleNames: readonly string[];
  /** The project as defined by this file's own config. */
  project: Project;
}

export interface FileList extends Pick<FileListing, "brokenLinks"> {
  files: ProjectFile[];
  /** ESLint's warnings about files that were named explicitly but are ignored. */
  ignored: ESLint.LintResult[];
}

export async function listFiles(context: AnalysisContext): Promise<FileList> {
  const { listing, baseFolders } = await listingFor(context);
  assertSomethingToCheck(context.job, listing);
  const files = context.disk.read(() =>
    listing.files.flatMap(
      ({ filePath, setup }, index) => projectFileOf(context, filePath, listing.setups[setup], baseFolders[index]) ?? [],
    ),
  );
  return { files, ignored: listing.ignored, brokenLinks: listing.brokenLinks };
}

/** The files need not exist. Those that the config leaves out are not returned. */
export async function configuredFilesAt(context: AnalysisContext, paths: readonly string[]): Promise<ProjectFile[]> {
  const setups = await setupsFor(context, paths);
  return paths.flatMap((path, index) => projectFileOf(context, normalize(path), setups[index]) ?? []);
}

/** Updates the list with the files that the in-memory changes add or delete. */
export async function withChangedFiles(context: AnalysisContext, list: FileList): Promise<FileList> {
  const { job, disk } = context;
  const [listed, matchesPatterns] = [new Set(list.files.map(({ path }) => path)), patternTestOf(job, job.cwd)];
  const newPaths = [...disk.changes].flatMap(([path, text]) =>
    text === null || listed.has(path) || !matchesPatterns(path) ? [] : path,
  );
  const added = await configuredFilesAt(context, newPaths);
  const kept = list.files.filter(({ path }) => disk.changes.get(path) !== null);
  return { ...list, files: [...kept, ...added] };
}

export function projectFileOf(
  { job, disk }: Pick<AnalysisContext, "job" | "disk">,
  nativePath: string,
  setup?: Setup,
  baseFolder?: string,
): ProjectFile | undefined {
  // `keel.config.mjs` has no global ignores. It excludes a file by not applying the plugin to it.
  if (!setup || (isKeelConfig(job.configFile) && setup.ruleIds.length === 0)) return undefined;
  const path = toPath(nativePath);
  return {
    path,
    nativePath,
    setup,
    activeRules: ruleOptionsOf(setup),
    ruleNames: ruleNamesOf(setup),
    project: disk.read(() =>
      projectAt(baseFolder === undefined ? baseFolderFor(path, job.cwd) : toPath(baseFolder), setup.settings),
    ),
  };
}

/** A cache keeps each file's base folder too, as finding them takes a look into every folder. */
async function listingFor(context: AnalysisContext): Promise<{ listing: FileListing; baseFolders: string[] }> {
  const { job, disk, cache } = context;
  const key = cache && (await listingKeyOf(context, cache.isWarm));
  if (!cache || key === undefined) return { listing: await requestListing(context), baseFolders: [] };
  const known = cache.recall(key) as Awaited<ReturnType<typeof listingFor>> | undefined;
  if (known) return known;
  const canBeStored = await recordFolders(context, key);
  const listing = await requestListing(context);
  const baseFolders = disk.read(() =>
    listing.files.map(({ filePath }) => normalize(baseFolderFor(toPath(filePath), job.cwd))),
  );
  if (canBeStored(listing)) cache.remember(key, { listing, baseFolders });
  return { listing, baseFolders };
}

/** Throws if no file would be checked, so that such a run is not mistaken for a clean one. */
function assertSomethingToCheck({ patterns, errorOnUnmatchedPattern }: Job, { files, setups }: FileListing): void {
  const asked = patterns.map((pattern) => `"${pattern}"`).join(", ");
  if (!errorOnUnmatchedPattern) return;
  if (files.length === 0) throw new ConfigError(`ESLint's config ignores, or does not match, every file in ${asked}.`);
  if (setups.some(({ rules, reader }) => reader !== "language" && rules.length > 0)) return;
  const cause = setups.some(({ ruleIds }) => ruleIds.length > 0) ? "turns on no rule of" : "does not use";
  throw new ConfigError(
    `the ESLint config ${cause} eslint-plugin-keel for any file in ${asked}. Run "npx keel init" to see what to add.`,
  );
}

const ruleOptionsOf = memoByObject(({ rules }: Setup): RuleOptions => {
  const byName = new Map<string, object>();
  for (const rule of rules) addOptions(byName, rule);
  return byName;
});

const ruleNamesOf = memoByObject(({ rules }: Setup) => rules.map((rule) => storedNameOf(rule, rules)));
