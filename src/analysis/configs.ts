// Asks a job's config which files it covers and how. A plain config is read here, and any other by ESLint.
import { normalize } from "node:path";
import { nearestEslintConfig } from "../../lib/architecture/config-files.js";
import { folderOf, toPath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import type { DiskView } from "../../lib/disk/views.js";
import type { Setup } from "../quick/setups.js";
import type { EslintThread } from "./eslint-thread/client.js";
import type { FileListing, Job } from "./eslint-thread/protocol.js";
import { plainConfigOf } from "./plain-config/plain-config.js";

export interface ConfigContext {
  job: Job;
  thread: EslintThread;
  /** Read the disk only inside `disk.read`. */
  disk: DiskView;
}

/** The files need not exist. One that the config ignores, or does not match, has no setup. */
export async function setupsFor(
  { job, thread }: ConfigContext,
  paths: readonly string[],
): Promise<(Setup | undefined)[]> {
  const filePaths = paths.map(normalize);
  return (await plainConfigOf(job))?.setupsFor(filePaths) ?? thread.call("setupsFor", filePaths);
}

export async function requestListing({ job, thread, disk }: ConfigContext): Promise<FileListing> {
  const { cwd, configFile, patterns } = job;
  const config =
    configFile === undefined && patterns.join() === "." ? disk.read(() => nearestEslintConfig(cwd)) : undefined;
  const isConfigFor = (path: string): boolean => nearestEslintConfig(folderOf(toPath(path))) === config;
  if (config !== undefined && folderOf(config) === cwd && disk.read(() => filesUnder(cwd).every(isConfigFor))) {
    const listing = await thread.call("list", config);
    // `filesUnder` skips git-ignored folders, which may have their own config, so check the listed files too.
    if (disk.read(() => listing.files.every(({ filePath }) => isConfigFor(filePath)))) return listing;
  }
  return (await plainConfigOf(job))?.list() ?? thread.call("list", undefined);
}
