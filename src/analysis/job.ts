// Works out which config a request means, and turns the request into a job for ESLint.
import {
  ESLINT_CONFIG_NAMES,
  isKeelConfig,
  nearestEslintConfig,
  nearestKeelConfig,
  noConfigError,
} from "../../lib/architecture/config-files.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { once } from "../../lib/base/memo.js";
import { kindOf } from "../../lib/disk/folders.js";
import { folderOf, isInside, nameOf, relativePath, resolvePath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { pathMatcher } from "../../lib/globs/globs.js";
import type { Job } from "./eslint-thread/protocol.js";

/** `configFile`, `patterns` and `ignorePatterns` are relative to `cwd`. */
export type JobRequest = Pick<Job, "cwd"> & Partial<Job>;

/** The part of a cache that keeps plain data. */
interface Memory {
  recall(key: unknown): unknown;
  remember(key: unknown, value: unknown): void;
}

/** `innerConfigs` are the subfolders that are left out because they have their own keel config. */
export function jobOf(request: JobRequest, cache?: Memory): { job: Job; innerConfigs: string[] } {
  const { cwd, patterns = [], allowInlineConfig = true, errorOnUnmatchedPattern = true } = request;
  const { ignorePatterns, warnIgnored, errorsOnly, reportsAllComments, color, ignoresBaseline, wantsLimits } = request;
  const job: Job = {
    cwd,
    configFile: request.configFile === undefined ? undefined : existingConfig(resolvePath(cwd, request.configFile)),
    patterns: patterns.length > 0 ? patterns : ["."],
    ...{
      allowInlineConfig,
      errorOnUnmatchedPattern,
      ignorePatterns,
      warnIgnored,
      errorsOnly,
      reportsAllComments,
      color,
      ignoresBaseline,
      wantsLimits,
    },
  };
  if (job.configFile !== undefined) return { job, innerConfigs: [] };
  const known = cache?.recall(job) as ReturnType<typeof jobOf> | undefined;
  const found = known ?? underKeelConfig(job) ?? { job: underEslintConfigs(job), innerConfigs: [] };
  if (!known) cache?.remember(job, found);
  return found;
}

/** The folder of the config that applies to `folder`. Commands that cover the whole project start there. */
export function projectFolderOf(folder: string): string | undefined {
  const nearest = nearestKeelConfig(folder) ?? nearestEslintConfig(folder);
  return nearest === undefined ? undefined : folderOf(nearest);
}

/** Tests whether the job's patterns cover a path, which need not exist. */
export function patternTestOf({ cwd, patterns }: Job, root: string): (path: string) => boolean {
  const asked = patterns.map((pattern) => resolvePath(cwd, pattern));
  const matches = once(() =>
    pathMatcher(asked.map((path) => (isInside(path, root) ? "**" : relativePath(root, path)))),
  );
  return (path) => matches()(relativePath(root, path));
}

function existingConfig(path: string): string {
  if (kindOf(path) !== "file") throw new ConfigError(`--config names ${path}, which is not a file.`);
  return path;
}

/** ESLint resolves an explicit config's globs against its working folder, so the job runs in the config's folder. */
function underKeelConfig(job: Job): ReturnType<typeof jobOf> | undefined {
  const { cwd, ignorePatterns = [] } = job;
  const paths = job.patterns.map((pattern) => resolvePath(cwd, pattern));
  const configs = [...new Set(paths.flatMap((path) => nearestKeelConfig(path) ?? []))];
  const [configFile] = configs;
  if (configFile === undefined) return undefined;
  if (configs.length > 1)
    throw new ConfigError(`these paths are under ${configs.join(" and ")}. Run keel once for each config.`);

  const configFolder = folderOf(configFile);
  const innerConfigs = paths
    .flatMap((path) => (kindOf(path) === "folder" ? filesUnder(path) : []))
    .filter((path) => isKeelConfig(path) && path !== configFile)
    .map((path) => relativePath(configFolder, folderOf(path)));
  const fromConfigFolder = (glob: string): string =>
    glob.replace(
      /^(!?)(.*)$/s,
      (_, not: string, rest: string) => not + relativePath(configFolder, resolvePath(cwd, rest)),
    );
  return {
    job: {
      ...job,
      cwd: configFolder,
      configFile,
      patterns: paths.map((path) => relativePath(configFolder, path) || "."),
      ignorePatterns: [
        ...(cwd === configFolder ? ignorePatterns : ignorePatterns.map(fromConfigFolder)),
        ...innerConfigs,
      ],
    },
    innerConfigs,
  };
}

/** A monorepo's root may have no config. A folder without one is replaced by the packages in it that have one. */
function underEslintConfigs(job: Job): Job {
  const { cwd } = job;
  if (nearestEslintConfig(cwd) !== undefined) return job;
  const patterns = job.patterns.flatMap((pattern) => {
    const path = resolvePath(cwd, pattern);
    return kindOf(path) !== "folder" || nearestEslintConfig(path) !== undefined ? pattern : packagesUnder(cwd, path);
  });
  return { ...job, patterns };
}

function packagesUnder(cwd: string, folder: string): string[] {
  const configFolders = filesUnder(folder)
    .filter((path) => ESLINT_CONFIG_NAMES.includes(nameOf(path)))
    .map(folderOf);
  const outermost = configFolders.filter(
    (configFolder) => !configFolders.some((other) => other !== configFolder && isInside(other, configFolder)),
  );
  if (outermost.length === 0) throw noConfigError(folder);
  return [...new Set(outermost)].map((configFolder) => relativePath(cwd, configFolder));
}
