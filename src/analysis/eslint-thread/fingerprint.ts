// Identifies the value of a config, as far as that decides which files have which setup.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { ESLint, Linter } from "eslint";
import { nativeRequire } from "../../../lib/base/native-require.js";
import { textsIn } from "../../../lib/disk/json-files.js";
import { isExclusion } from "../../../lib/globs/globs.js";
import { setupOf } from "../../quick/setups.js";
import { ruleOfModule } from "../../runtime/define-rule.js";
import { isAmong } from "../../runtime/rule-ids.js";

export interface Fingerprint {
  value: string;
  /** The globs by which the config takes files in. */
  inclusions: string[];
}

/** Undefined if the config fails to load, needs a compiler, or selects files with functions. */
export async function fingerprintOf(configFile: string): Promise<Fingerprint | undefined> {
  if (!/\.[cm]?js$/.test(configFile)) return undefined;
  try {
    // ESLint imports this same URL, so the config is evaluated only once.
    const url = `${pathToFileURL(configFile).href}?mtime=${statSync(configFile).mtime.getTime()}`;
    const config: unknown = await ((await import(url)) as { default: unknown }).default;
    const { version } = nativeRequire("eslint/package.json") as { version: string };
    const entries = [config].flat(Infinity) as Linter.Config[];
    const inclusions = entries.flatMap(({ files = [], ignores }) => [
      ...textsIn(files.flat()),
      ...textsIn(ignores).filter(isExclusion),
    ]);
    return { value: JSON.stringify([version, entries.map(describeEntry)], refusingCode), inclusions };
  } catch {
    // ESLint meets the same error, and words it better.
    return undefined;
  }
}

function describeEntry({ plugins = {}, processor, languageOptions, settings, ...rest }: Linter.Config): unknown {
  const { parser, parserOptions, ...language } = (languageOptions ?? {}) as Linter.LanguageOptions;
  return [
    rest,
    language,
    settings?.keel,
    Object.entries(plugins).map(([name, plugin]) => describePlugin(name, plugin)),
    typeof processor === "object" || processor,
    parser && [parser.meta?.name, (parser as { name?: string }).name],
    Object.entries(parserOptions ?? {}).filter(([key, value]) => key === "ecmaFeatures" || typeof value !== "object"),
  ];
}

/** Only keel's rules run, so of other plugins' rules only the names matter. Custom rules are never cached. */
function describePlugin(name: string, plugin: ESLint.Plugin): unknown {
  const plugins = { [name]: plugin };
  const own = Object.keys(plugin.rules ?? {}).map((rule) => `${name}/${rule}`);
  const { ruleIds, isOlderInstall } = setupOf({ plugins });
  const keels = own.filter((id) => isAmong(ruleIds, id));
  const { rules } = setupOf({ plugins, rules: Object.fromEntries(keels.map((id) => [id, [2]])) });
  const modules = keels.map((id) => plugin.rules?.[id.slice(name.length + 1)] ?? {});
  return [name, own, rules, isOlderInstall, modules.map((module) => ruleOfModule(module) !== undefined)];
}

function refusingCode(_: string, value: unknown): unknown {
  if (typeof value === "function") throw new Error("A function cannot be compared.");
  return value instanceof RegExp || value === undefined ? String(value) : value;
}
