// What a translator of another tool's config is given, and what it returns.
import type { DepConstraint, Layer } from "../../architecture/settings.js";
import type { ConfigFile } from "../../frameworks/framework.js";

/** Some files may not import some others, or some packages. */
export interface Ban {
  name: string;
  /** If a glob here has a `<word>` and `to` is undefined, the slices may not import each other. */
  from: string[];
  to?: string[];
  packages?: string[];
  allowsTypes?: boolean;
  because?: string;
}

export interface Translation {
  depConstraints?: DepConstraint[];
  /** They divide some folder completely, so nothing is inferred there. */
  layers?: Layer[];
  bans?: Ban[];
  /** What has not been translated. */
  left: string[];
}

export interface ToolConfig {
  file: ConfigFile;
  /** The config's folder, from the root. */
  folder: string;
  /** All source files, from the root. */
  paths: readonly string[];
  /** Whether a file that the first globs match imports one that the second do. */
  isImported: (from: readonly string[], to: readonly string[]) => boolean;
}

export interface Tool {
  name: string;
  /** The heading in the migration guide. */
  section: string;
  configNames: RegExp;
  /** Undefined if the config has no rule of this tool that restricts anything. */
  translate(config: ToolConfig): Translation | undefined;
}

export const ESLINT_CONFIGS = /^(?:eslint(?:\.[\w-]+)?\.config\.[cm]?[jt]s|\.eslintrc(?:\.\w+)*|\.oxlintrc\.jsonc?)$/;

export const itemsOf = (value: unknown): unknown[] => (value === undefined ? [] : [value].flat());

/** The options of each use of an ESLint rule that is on. */
export const optionsOfRule = (file: ConfigFile, ...names: string[]): unknown[] =>
  names
    .flatMap((name) => file.valuesOf(name))
    .flatMap((entry) => {
      const [severity, options] = itemsOf(entry);
      return severity === "off" || severity === 0 || options === undefined ? [] : [options];
    });
