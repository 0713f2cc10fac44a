// The paths of the `eslint` and `keel` scripts, and config texts that both can use.
import { fileURLToPath } from "node:url";
import { FEATURE_LAYERS } from "./projects.mjs";

export const ESLINT = fileURLToPath(new URL("bin/eslint.js", import.meta.resolve("eslint/package.json")));
export const KEEL = fileURLToPath(import.meta.resolve("../dist/src/cli/main.js"));

const literal = JSON.stringify;

/** The text of an ESLint config for one of the tools in configs.mjs. */
export const eslintConfigText = (tool, project) =>
  `import { configFor } from ${literal(import.meta.resolve("./configs.mjs"))};
export default [await configFor(${literal(tool)}, ${literal(project)})];`;

/** The text of a config with the `strict` rules and the given `rules`, using ESLint's default parser. */
export const strictConfigText = ({ layers, rules = {} }) =>
  `import keel from ${literal(import.meta.resolve("../dist/src/index.js"))};
const rules = { ...keel.configs.strict.rules, ...${literal(rules)} };
export default [{ files: ["**/*.ts"], plugins: { keel }, settings: ${literal({ keel: { layers } })}, rules }];`;

/** The text of a config in the form that `keel init` writes. It needs `installKeelIn`. */
const plainConfigText = (rulesText, settings) => `import keel from "eslint-plugin-keel";
export default [{
  files: ["**/*.{js,ts}"],
  languageOptions: { parser: keel.lazyParser("@typescript-eslint/parser", import.meta.url) },
  linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: "off" },
  plugins: { keel },
  settings: ${literal({ keel: settings })},
  rules: ${rulesText},
}];`;

export const cyclesConfigText = plainConfigText(`{ "keel/no-cycle": 2 }`, {});

/** For a generated project: `recommended` and no-cycle. */
export const featuresConfigText = plainConfigText(`{ ...keel.configs.recommended.rules, "keel/no-cycle": 2 }`, {
  layers: FEATURE_LAYERS,
});
