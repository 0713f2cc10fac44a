// Extracts keel's settings and rules from an ESLint config.
import type { ESLint, Linter } from "eslint";
import { validateSettings } from "../../lib/architecture/validation.js";
import { name as packageName } from "../../lib/base/own-package.js";
import type { ScopeOptions } from "../../lib/origins/saved-source.js";
import { ALL_RULES } from "../rule-sets.js";
import { ANALYSIS_LINK } from "../runtime/analysis-link.js";

/** How keel is set up for all the files that have one ESLint config. */
export interface Setup {
  /** The prefixes of keel's rule ids, usually `keel/`. Empty if keel is not among the plugins. */
  prefixes: string[];
  settings: unknown;
  /** The keel rules that are turned on. */
  rules: { id: string; name: string; options: object; isError: boolean }[];
  /** The config loads an older release of keel, from which an analysis gets only messages and no findings. */
  isOlderInstall: boolean;
  /**
   * How the files are parsed: by oxc in place of a known `parser`, by ESLint itself, or through a `processor`.
   * `language` means a language other than JavaScript, on which no rule runs.
   */
  reader:
    | { parser: "typescript" | "espree"; hasJsx: boolean; scopeOptions: ScopeOptions }
    | "eslint"
    | "processor"
    | "language";
}

/** Keel needs no type information, and building it takes most of a lint's time. */
export const WITHOUT_TYPES = { parserOptions: { project: false, projectService: false } };

const keelPluginsIn = ({ plugins = {} }: Linter.Config): [string, ESLint.Plugin][] =>
  Object.entries(plugins).filter(([, { meta }]) => meta?.name === packageName);

export const prefixesOf = (config: Linter.Config): string[] =>
  keelPluginsIn(config).map(([namespace]) => `${namespace}/`);

export function setupOf(config: Linter.Config): Setup {
  const prefixes = prefixesOf(config);
  const rules = Object.entries(config.rules ?? {}).flatMap(([id, entry]) => {
    const [severity, options = {}] = entry as [number, object?];
    const prefix = severity > 0 ? prefixes.find((one) => id.startsWith(one)) : undefined;
    return prefix === undefined
      ? []
      : { id, name: id.slice(prefix.length), options: asJson(options), isError: severity === 2 };
  });
  const given = config.settings?.keel;
  const settings = given === undefined || prefixes.length === 0 ? undefined : asJson(validateSettings(given));
  return {
    prefixes,
    settings,
    rules,
    isOlderInstall: keelPluginsIn(config).some(
      ([, { rules: own = {} }]) => !Object.values(own).some((one) => ANALYSIS_LINK in one),
    ),
    reader: readerOf(
      config,
      keelPluginsIn(config).every(([, plugin]) => isThisCopy(plugin)),
    ),
  };
}

const asJson = (value: object): object => JSON.parse(JSON.stringify(value)) as object;

/** The config may load another install of keel, whose rules only ESLint can run. */
const isThisCopy = ({ rules = {} }: ESLint.Plugin): boolean =>
  ALL_RULES.every(({ name, module }) => rules[name] === module);

function readerOf({ processor, language, languageOptions = {} }: Linter.Config, hasOwnRules: boolean): Setup["reader"] {
  if (processor !== undefined) return "processor";
  if (!("Program" in ((language as { visitorKeys?: object } | undefined)?.visitorKeys ?? {}))) return "language";

  const { parser, parserOptions = {}, ecmaVersion, sourceType: declared } = languageOptions as Linter.LanguageOptions;
  // Some languages for HTML and YAML call their root a `Program` too, and have no parser option.
  if (!parser) return "eslint";
  const {
    name,
    meta,
    latestEcmaVersion = 0,
  } = parser as { name?: string; meta?: { name?: string }; latestEcmaVersion?: number };
  const {
    ecmaFeatures,
    sourceType = declared,
    jsxPragma,
    jsxFragmentName,
  } = parserOptions as Linter.ParserOptions & Pick<ScopeOptions, "jsxPragma" | "jsxFragmentName">;
  const isTypeScript = meta?.name === "typescript-eslint/parser";
  // oxc cannot enforce an older `ecmaVersion`, so it replaces espree only for the latest one.
  const isEspree =
    name === "espree" && !("ecmaVersion" in parserOptions) && Number(ecmaVersion) >= latestEcmaVersion + 2009;
  if (!hasOwnRules || (!isTypeScript && !isEspree)) return "eslint";
  return {
    parser: isTypeScript ? "typescript" : "espree",
    hasJsx: ecmaFeatures?.jsx === true,
    scopeOptions: {
      sourceType: sourceType === "module" ? "module" : "script",
      globalReturn:
        sourceType !== "module" && (ecmaFeatures?.globalReturn === true || (isEspree && sourceType === "commonjs")),
      jsxPragma,
      jsxFragmentName,
    },
  };
}
