// The user's own ESLint config, which is the command's only source of settings.
import type { ESLint, Linter } from "eslint";
import { ConfigError } from "../../lib/base/config-error.js";
import { kindOf, nearestFileNamed } from "../../lib/disk/folders.js";
import { folderOf, resolvePath, toPath } from "../../lib/disk/paths.js";
import { causeOf } from "../../lib/disk/text-files.js";
import { name as packageName } from "../../lib/base/own-package.js";
import { ESLINT_CONFIG_NAMES, projectFor, type Project } from "../../lib/architecture/project.js";

export const workingFolder = (): string => toPath(process.cwd());
export const nearestEslintConfig = nearestFileNamed(ESLINT_CONFIG_NAMES);

export async function createEslint(options: ESLint.Options): Promise<ESLint> {
  const { ESLint } = await import("eslint").catch(() => {
    throw new ConfigError("ESLint is not installed. Run: npm install --save-dev eslint");
  });
  return new ESLint(options);
}

/** How keel is set up for one file. */
export interface KeelSetup {
  plugin: ESLint.Plugin;
  /** What its rules' names start with: `keel/`. */
  prefix: string;
  project: Project;
  /** The options of each rule that is on, by its name without the prefix. */
  rules: ReadonlyMap<string, object>;
}

export class UserConfig {
  private constructor(
    readonly path: string,
    readonly folder: string,
    readonly options: ESLint.Options,
    readonly eslint: ESLint,
  ) {}

  /** `given` is the value of `--config`. As in ESLint, its patterns are then relative to the working folder. */
  static async find(from: string, given: string | undefined): Promise<UserConfig> {
    const path = given === undefined ? nearestEslintConfig(from) : resolvePath(workingFolder(), given);
    if (path === undefined)
      throw new ConfigError(`there is no ESLint config in ${from} or above it. Run "npx keel init" to write one.`);
    if (kindOf(path) !== "file") throw new ConfigError(`--config names ${path}, which is not a file.`);
    const folder = given === undefined ? folderOf(path) : workingFolder();
    const options = { cwd: folder, ...(given !== undefined && { overrideConfigFile: path }) };
    const config = new UserConfig(path, folder, options, await createEslint(options));
    await config.eslint.calculateConfigForFile(path).catch((error: unknown) => {
      const detail = error instanceof Error ? error.message.trim() : causeOf(error);
      throw new ConfigError(`${path} cannot be loaded, so mend that first: ${detail}`);
    });
    return config;
  }

  /** Undefined where ESLint passes the file over, or keel is not among its plugins. */
  async setupOf(path: string): Promise<KeelSetup | undefined> {
    const config = (await this.eslint.calculateConfigForFile(path)) as Linter.Config | undefined;
    const [namespace, plugin] =
      Object.entries(config?.plugins ?? {}).find(([, { meta }]) => meta?.name === packageName) ?? [];
    if (namespace === undefined || !plugin) return undefined;
    const prefix = `${namespace}/`;
    const rules = Object.entries(config?.rules ?? {}).flatMap(([id, entry]) => {
      const [severity, options = {}] = entry as [number, object?];
      return id.startsWith(prefix) && severity > 0 ? [[id.slice(prefix.length), options] as const] : [];
    });
    return { plugin, prefix, project: projectFor(path, config?.settings?.keel, this.folder), rules: new Map(rules) };
  }

  notSetUp(): ConfigError {
    return new ConfigError(
      `${this.path} does not use eslint-plugin-keel on any source file. Run "npx keel init" to see what to add.`,
    );
  }
}
