// The user's own config, `keel.config.mjs` or ESLint's, which is the command's only source of settings.
import type { ESLint } from "eslint";
import { KEEL_CONFIG_NAME, nearestEslintConfig, nearestKeelConfig } from "../../lib/architecture/config-files.js";
import { ConfigError } from "../../lib/base/config-error.js";
import { kindOf } from "../../lib/disk/folders.js";
import { folderOf, nameOf, resolvePath, toPath } from "../../lib/disk/paths.js";

export const workingFolder = (): string => toPath(process.cwd());

let instances = 0;

export async function createEslint(options: ESLint.Options & { cwd: string }): Promise<ESLint> {
  const { ESLint } = await import("eslint").catch(() => {
    throw new ConfigError("ESLint is not installed. Run: npm install --save-dev eslint");
  });
  const hasConfig = options.overrideConfigFile !== undefined || nearestEslintConfig(options.cwd) !== undefined;
  const create = (): ESLint => new ESLint({ ...options, flags: hasConfig ? [] : lookupFlagsOf(ESLint.version) });
  return instances++ > 0 || isKeelConfig(options.overrideConfigFile) ? withoutIgnoreWarning(create) : create();
}

export const isKeelConfig = (path: unknown): boolean =>
  typeof path === "string" && nameOf(toPath(path)) === KEEL_CONFIG_NAME;

/** One warning of an `.eslintignore` is enough, and beside keel's own config it is another linter's business. */
function withoutIgnoreWarning(create: () => ESLint): ESLint {
  const emitWarning = process.emitWarning.bind(process) as (...args: unknown[]) => void;
  process.emitWarning = (...args: unknown[]): void => {
    if (args[1] !== "ESLintIgnoreWarning") emitWarning(...args);
  };
  try {
    return create();
  } finally {
    process.emitWarning = emitWarning;
  }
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
  const nearest = given === undefined ? (nearestKeelConfig(from) ?? nearestEslintConfig(from)) : undefined;
  return nearest === undefined ? workingFolder() : folderOf(nearest);
}

export const noConfigError = (folder: string): ConfigError =>
  new ConfigError(
    `there is no ESLint config or ${KEEL_CONFIG_NAME} in ${folder} or above it. Run "npx keel init" to write one.`,
  );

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
