// The scripts behind `eslint` and `keel`, and a config file for both.
import { fileURLToPath } from "node:url";

export const ESLINT = fileURLToPath(new URL("bin/eslint.js", import.meta.resolve("eslint/package.json")));
export const KEEL = fileURLToPath(import.meta.resolve("../dist/src/cli/main.js"));

const literal = JSON.stringify;

/** For one of the tools in configs.mjs. */
export const eslintConfigText = (tool, project) =>
  `import { configFor } from ${literal(import.meta.resolve("./configs.mjs"))};
export default [await configFor(${literal(tool)}, ${literal(project)})];`;

/** `strict` and more `rules`, with ESLint's own parser. */
export const strictConfigText = ({ layers, rules = {} }) =>
  `import keel from ${literal(import.meta.resolve("../dist/src/index.js"))};
const rules = { ...keel.configs.strict.rules, ...${literal(rules)} };
export default [{ files: ["**/*.ts"], plugins: { keel }, settings: ${literal({ keel: { layers } })}, rules }];`;
