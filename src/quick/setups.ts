// Extracts keel's settings and rules from an ESLint config.
import type { ESLint, Linter, Rule } from "eslint";
import { validateSettings } from "../../lib/architecture/validation.js";
import { memoByObject } from "../../lib/base/memo.js";
import { name as packageName } from "../../lib/base/own-package.js";
import type { ScopeOptions } from "../../lib/origins/saved-source.js";
import { ALL_RULES } from "../rule-sets.js";
import { ANALYSIS_LINK } from "../runtime/analysis-link.js";
import { ruleOfModule, type KeelRule } from "../runtime/define-rule.js";
import type { ActiveRule } from "../runtime/linted-file.js";
import { TYPESCRIPT_PARSER } from "../runtime/lazy-parser.js";
import { CUSTOM, isAmong, KEEL_RULE, type RuleIds } from "../runtime/rule-ids.js";

/** How keel is set up for all the files that have one ESLint config. */
export interface Setup {
  /** Empty if no plugin has a rule of keel's. */
  ruleIds: RuleIds;
  settings: unknown;
  /** The keel rules that are turned on. Only a custom rule has a `description` and a `url`. */
  rules: (ActiveRule & { isError: boolean; description?: string; url?: string })[];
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

export function ruleIdsOf(config: Linter.Config): RuleIds {
  const prefixes = keelPluginsIn(config).map(([namespace]) => `${namespace}/`);
  return [...prefixes, ...[...markedRulesIn(config).keys()].filter((id) => !isAmong(prefixes, id))];
}

/** The modules that are marked as keel's in any plugin, by rule id. */
function markedRulesIn({ plugins = {}, rules = {} }: Linter.Config): Map<string, Rule.RuleModule> {
  const marked = new Map<string, Rule.RuleModule>();
  for (const [namespace, { rules: modules = {} }] of Object.entries(plugins)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(modules))) {
      // Some plugins load a rule when its property is read, so a getter is called only for a rule that is configured.
      const id = `${namespace}/${name}`;
      const module: unknown = value ?? (id in rules ? modules[name] : undefined);
      if (typeof module === "object" && module !== null && KEEL_RULE in module)
        marked.set(id, module as unknown as Rule.RuleModule);
    }
  }
  return marked;
}

/** The custom rules of a config, by id. They are functions, so only the thread that has loaded the config has them. */
export const customRulesOf = memoByObject(
  (config: Linter.Config): ReadonlyMap<string, KeelRule> =>
    new Map(
      [...markedRulesIn(config)].flatMap(([id, module]) => {
        const rule = ruleOfModule(module);
        return rule?.name === CUSTOM ? [[id, rule]] : [];
      }),
    ),
);

export function setupOf(config: Linter.Config): Setup {
  const [ruleIds, marked] = [ruleIdsOf(config), markedRulesIn(config)];
  const rules = Object.entries(config.rules ?? {}).flatMap(([id, entry]) => {
    const [severity, options = {}] = entry as [number, object?];
    if (severity === 0 || !isAmong(ruleIds, id)) return [];
    // The rules of older releases have no mark.
    const name =
      (marked.get(id) as Record<string, string> | undefined)?.[KEEL_RULE] ?? id.slice(id.lastIndexOf("/") + 1);
    return {
      id,
      name,
      options: asJson(options),
      isError: severity === 2,
      ...(name === CUSTOM && marked.get(id)?.meta?.docs),
    };
  });
  const given = config.settings?.keel;
  const settings = given === undefined || ruleIds.length === 0 ? undefined : asJson(validateSettings(given));
  return {
    ruleIds,
    settings,
    rules,
    isOlderInstall: keelPluginsIn(config).some(
      ([, { rules: own = {} }]) => !Object.values(own).some((one) => ANALYSIS_LINK in one),
    ),
    reader: readerOf(
      config,
      keelPluginsIn(config).every(([, plugin]) => isThisCopy(plugin)) &&
        [...marked.values()].every((module) => ruleOfModule(module)),
    ),
  };
}

const asJson = (value: object): object => JSON.parse(JSON.stringify(value)) as object;

/** The config may load another install of keel, whose rules only ESLint can run. */
export const isThisCopy = ({ rules = {} }: ESLint.Plugin): boolean =>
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
  const isTypeScript = meta?.name === TYPESCRIPT_PARSER;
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

export const hasRules = (setup: Setup | undefined): boolean => setup !== undefined && setup.rules.length > 0;
