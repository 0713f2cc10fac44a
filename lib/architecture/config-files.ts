// The config files that may contain the settings, and therefore mark the root of a project.
import { ConfigError } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { nearestFileNamed } from "../disk/folders.js";
import { folderOf, nameOf, toPath } from "../disk/paths.js";

export const ESLINT_CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((end) => `eslint.config.${end}`);
export const KEEL_CONFIG_NAME = "keel.config.mjs";
const CONFIG_NAMES = [KEEL_CONFIG_NAME, ...ESLINT_CONFIG_NAMES];
const OXLINT_CONFIG_NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];

export const nearestKeelConfig = nearestFileNamed([KEEL_CONFIG_NAME]);
export const nearestEslintConfig = nearestFileNamed(ESLINT_CONFIG_NAMES);
const nearestLintConfig = nearestFileNamed([...ESLINT_CONFIG_NAMES, ...OXLINT_CONFIG_NAMES]);

/**
 * The folder of the nearest config. A keel config takes priority, because it applies to all the packages below it,
 * which may spread it into their own configs.
 */
export const configFolderFor = derived((folder) => {
  const config = nearestKeelConfig(folder) ?? nearestLintConfig(folder);
  return config === undefined ? undefined : folderOf(config);
});

/**
 * Whether problems with the settings are reported in this file. If there is a `keel.config.mjs`, they are not repeated
 * in an ESLint config that spreads it.
 */
export function isSettingsConfig(path: string): boolean {
  return CONFIG_NAMES.includes(nameOf(path)) && (nearestKeelConfig(folderOf(path)) ?? path) === path;
}

export const isKeelConfig = (path: unknown): boolean =>
  typeof path === "string" && nameOf(toPath(path)) === KEEL_CONFIG_NAME;

export const noConfigError = (folder: string): ConfigError =>
  new ConfigError(
    `there is no ESLint config or ${KEEL_CONFIG_NAME} in ${folder} or above it. Run "npx keel init" to write one.`,
  );

/** Whether a file of this name marks a root. */
export const isConfigName = (name: string): boolean => [...CONFIG_NAMES, ...OXLINT_CONFIG_NAMES].includes(name);
