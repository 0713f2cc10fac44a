// The user's own ESLint config, which is the command's only source of settings.
import type { ESLint } from "eslint";
import { ESLINT_CONFIG_NAMES } from "../../lib/architecture/project.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { kindOf, nearestFileNamed } from "../../lib/disk/folders.js";
import { folderOf, resolvePath, toPath } from "../../lib/disk/paths.js";

export const workingFolder = (): string => toPath(process.cwd());
export const nearestEslintConfig = nearestFileNamed(ESLINT_CONFIG_NAMES);

export async function createEslint(options: ESLint.Options & { cwd: string }): Promise<ESLint> {
  const { ESLint } = await import("eslint").catch(() => {
    throw new ConfigError("ESLint is not installed. Run: npm install --save-dev eslint");
  });
  const hasConfig = options.overrideConfigFile !== undefined || nearestEslintConfig(options.cwd) !== undefined;
  return new ESLint({ ...options, flags: hasConfig ? [] : lookupFlagsOf(ESLint.version) });
}

/** ESLint 9 finds the configs of packages below the working folder only when asked to. */
function lookupFlagsOf(version: string): string[] {
  const [major, minor = 0] = version.split(".").map(Number);
  return major === 9 ? [`${minor < 30 ? "unstable" : "v10"}_config_lookup_from_file`] : [];
}

/** `given` is the value of `--config`. */
export function configPathOf(given: string): string {
  const path = resolvePath(workingFolder(), given);
  if (kindOf(path) !== "file") throw new ConfigError(`--config names ${path}, which is not a file.`);
  return path;
}

/** Where a question about the whole project starts. As in ESLint, `--config` makes that the working folder. */
export function projectFolderOf(from: string, given: string | undefined): string {
  const nearest = given === undefined ? nearestEslintConfig(from) : undefined;
  return nearest === undefined ? workingFolder() : folderOf(nearest);
}

export const noConfigError = (folder: string): ConfigError =>
  new ConfigError(`there is no ESLint config in ${folder} or above it. Run "npx keel init" to write one.`);

/** ESLint's errors say what is wrong, but seldom in which file. */
export async function explainingConfigErrors<Value>(
  from: string,
  configFile: string | undefined,
  load: () => Promise<Value>,
): Promise<Value> {
  try {
    return await load();
  } catch (error) {
    if (!(error instanceof Error) || error instanceof ConfigError) throw error;
    const { messageTemplate } = error as { messageTemplate?: string };
    if (messageTemplate === "config-file-missing") throw noConfigError(from);
    if (messageTemplate === "file-not-found" || messageTemplate === "all-matched-files-ignored")
      throw new ConfigError(error.message);
    const inStack = /((?:\/|[A-Z]:)[^\s():]*eslint\.config\.[cm]?[jt]s)/.exec(error.stack ?? "")?.[1];
    const name = configFile ?? inStack ?? nearestEslintConfig(from) ?? "an ESLint config";
    throw new ConfigError(`${name} cannot be loaded, so mend that first: ${error.message.trim()}`);
  }
}
