// Loads ESLint and the user's config, with errors that name the cause.
import type { ESLint } from "eslint";
import { isKeelConfig, nearestEslintConfig, noConfigError } from "../../../lib/architecture/config-files.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { isFileSystemError, unreadablePathError } from "./unreadable-paths.js";

let instances = 0;

export async function createEslint(options: ESLint.Options & { cwd: string }): Promise<ESLint> {
  const { ESLint } = await import("eslint").catch(() => {
    throw new ConfigError("ESLint is not installed. Run: npm install --save-dev eslint");
  });
  const hasConfig = options.overrideConfigFile !== undefined || nearestEslintConfig(options.cwd) !== undefined;
  const create = (): ESLint => new ESLint({ ...options, flags: hasConfig ? [] : lookupFlagsOf(ESLint.version) });
  return instances++ > 0 || isKeelConfig(options.overrideConfigFile) ? withoutIgnoreWarning(create) : create();
}

/**
 * Mutes ESLint's `.eslintignore` warning. Only the first instance should print it, and none under `keel.config.mjs`,
 * because the ignore file then belongs to another linter.
 */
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

/** ESLint 9 needs a flag to find the configs of packages below the working folder. */
function lookupFlagsOf(version: string): string[] {
  const [major, minor = 0] = version.split(".").map(Number);
  return major === 9 ? [`${minor < 30 ? "unstable" : "v10"}_config_lookup_from_file`] : [];
}

/** Runs `load` and adds the config's path to its errors, because ESLint's errors seldom name the file. */
export async function withConfigErrorContext<Value>(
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
    if (isFileSystemError(error) && !/\.config\.[cm]?[jt]s\b/.test(error.stack?.replace(error.message, "") ?? ""))
      throw unreadablePathError(error);
    const name = configFile ?? inStack ?? nearestEslintConfig(from) ?? "an ESLint config";
    throw new ConfigError(`${name} cannot be loaded, so fix that first: ${error.message.trim()}`);
  }
}
