// Which configs are plain enough to be read without ESLint, and how their entries combine.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { ESLint, Linter } from "eslint";
import { hashOf } from "../../../lib/base/hashes.js";
import { name as packageName } from "../../../lib/base/own-package.js";
import { isJsonObject } from "../../../lib/disk/json-files.js";
import { isThisCopy } from "../../quick/setups.js";
import { TYPESCRIPT_PARSER } from "../../runtime/lazy-parser.js";
import { matchesSchema } from "./eslint-libraries.js";

const OWN_IMPORT = new RegExp(String.raw`^import (?:\w+|\{[\w\s,]+\}) from ["']${packageName}["']`, "gm");
/** Code that may be slow, have effects, or give another value next time. It has to run in a thread of its own. */
const NEEDS_THREAD = /\b(?:import(?!\.meta\.url\b)|from\s*["']|require|await|process|console|globalThis|Date)\b/;
const COMMENT_LINE = /^\s*(?:\/\/.*|\/\*\*.*\*\/)$/gm;
const SEVERITIES: readonly unknown[] = ["off", "warn", "error", 0, 1, 2];

const isGlobList = (value: unknown): boolean => Array.isArray(value) && value.every((one) => typeof one === "string");
const isBoolean = (value: unknown): boolean => typeof value === "boolean";

type Test = (value: unknown) => boolean;

const hasOnly =
  (tests: Record<string, Test>): Test =>
  (value) =>
    isJsonObject(value) && Object.entries(value).every(([key, one]) => Object.hasOwn(tests, key) && tests[key]?.(one));

const isPlainEntry = hasOnly({
  name: (name) => typeof name === "string",
  files: isGlobList,
  ignores: isGlobList,
  plugins: hasOnly({ keel: (plugin) => isThisCopy(plugin as ESLint.Plugin) }),
  languageOptions: hasOnly({
    parser: (parser) =>
      (parser as Linter.Parser).meta?.name === TYPESCRIPT_PARSER && "parseForESLint" in Object(parser),
    parserOptions: hasOnly({ ecmaFeatures: hasOnly({ jsx: isBoolean }) }),
  }),
  linterOptions: hasOnly({
    noInlineConfig: isBoolean,
    reportUnusedDisableDirectives: (value) => isBoolean(value) || SEVERITIES.includes(value),
  }),
  settings: hasOnly({ keel: isJsonObject }),
  rules: (rules) => isJsonObject(rules) && Object.values(rules).every((one) => SEVERITIES.includes([one].flat()[0])),
});

/** Undefined unless the config imports nothing but keel, and has only the keys that `keel init` writes. */
export async function plainEntriesOf(configFile: string): Promise<Linter.Config[] | undefined> {
  const text = readFileSync(configFile, "utf8");
  if (NEEDS_THREAD.test(text.replaceAll(COMMENT_LINE, "").replaceAll(OWN_IMPORT, ""))) return undefined;
  // Node keeps a module for as long as the process lives, so an edited config needs another URL.
  const url = `${pathToFileURL(configFile).href}?text=${hashOf(text)}`;
  const { default: entries } = (await import(url)) as { default: unknown };
  return Array.isArray(entries) && entries.length > 0 && entries.every(isPlainEntry)
    ? (entries as Linter.Config[])
    : undefined;
}

/** What `setupOf` reads of ESLint's defaults. */
const DEFAULTS = {
  language: { visitorKeys: { Program: [] } },
  languageOptions: { parser: { name: "espree" }, ecmaVersion: Infinity, sourceType: "module" },
} as unknown as Linter.Config;

/** The config of a file that matches these entries. Undefined if ESLint would refuse it, or would merge settings. */
export function mergedConfigOf(entries: readonly Linter.Config[]): Linter.Config | undefined {
  const [settings, ...moreSettings] = entries.map((entry) => entry.settings).filter(Boolean);
  const [keel, ...moreKeels] = new Set(entries.flatMap((entry) => entry.plugins?.keel ?? []));
  const rules: Record<string, [severity: Linter.Severity, ...options: unknown[]]> = {};
  let { languageOptions } = DEFAULTS;
  for (const entry of entries) {
    const parserOptions = entry.languageOptions?.parserOptions as Linter.ParserOptions | undefined;
    if (parserOptions && parserOptions.ecmaFeatures?.jsx === undefined) return undefined;
    languageOptions = { ...languageOptions, ...entry.languageOptions };
    for (const [id, value] of Object.entries(entry.rules ?? {})) {
      const [severity, ...options] = [value].flat<unknown[]>();
      const level = (SEVERITIES.indexOf(severity) % 3) as Linter.Severity;
      rules[id] = [level, ...(options.length > 0 ? options : (rules[id]?.slice(1) ?? []))];
    }
  }
  const areRulesValid = Object.entries(rules).every(([id, [severity, ...options]]) => {
    const schema = id.startsWith("keel/") && keel?.rules?.[id.slice("keel/".length)]?.meta?.schema;
    return severity === 0 || (schema && (options.length === 0 || matchesSchema(options, schema)));
  });
  return areRulesValid && moreSettings.length + moreKeels.length === 0
    ? { ...DEFAULTS, plugins: keel && { keel }, settings, languageOptions, rules }
    : undefined;
}
