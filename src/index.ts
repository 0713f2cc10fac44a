import type { ESLint, Linter, Rule } from "eslint";
import { presets } from "../lib/architecture/presets.js";
import { name, version } from "../lib/base/own-package.js";
import { cached } from "./cached/config.js";
import { ALL_RULES, RECOMMENDED, STRICT } from "./rule-sets.js";
import { lazyParser } from "./runtime/lazy-parser.js";

export type { KeelSettings, Layer } from "../lib/architecture/settings.js";

interface Keel extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<string, Rule.RuleModule>;
  configs: Record<"recommended" | "strict" | "cached", Linter.Config>;
  /** Each preset takes the source folder, and returns a `layers` list. */
  presets: typeof presets;
  /** TypeScript's parser, loaded only when a file needs it. */
  lazyParser: typeof lazyParser;
}

const keel: Keel = {
  meta: { name, version, namespace: "keel" },
  rules: Object.fromEntries(ALL_RULES.map((rule) => [rule.name, rule.module])),
  configs: { recommended: {}, strict: {}, cached },
  presets,
  lazyParser,
};

// The configs must contain this same object, or ESLint treats it as a second plugin with the same name.
for (const [configName, rules] of [
  ["recommended", RECOMMENDED],
  ["strict", STRICT],
] as const) {
  keel.configs[configName] = {
    name: `keel/${configName}`,
    plugins: { keel },
    rules: Object.fromEntries(rules.map((rule) => [`keel/${rule.name}`, "error"])),
  };
}

// The build adds the type `KeelRules`: see scripts/rule-types.mjs.
export default keel;
// What `require()` returns.
export { keel as "module.exports" };
