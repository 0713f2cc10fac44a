// Projects that use the installed tarball.
import fs from "node:fs";
import path from "node:path";
import { inject } from "vitest";
import { run } from "../../support/commands.js";
import { folderWith } from "../../support/folder.js";
import { expectSameRuns } from "../../support/parity.js";

export const hostPackage = (name) => path.resolve(import.meta.dirname, "../node_modules", name);

export function installedProject(files, install = "latest") {
  return folderWith({
    "package.json": { type: "module" },
    node_modules: { linkTo: `${inject(install)}/node_modules` },
    ...files,
  });
}

export const bin = (cwd, name, ...args) => run(cwd, "npx", "--no-install", name, ...args);

/** Each as `file:line rule`, sorted. */
export function reportsOf(root, { stdout, stderr }) {
  if (!stdout.startsWith("[")) throw new Error(stderr);
  return JSON.parse(stdout)
    .flatMap(({ filePath, messages }) =>
      messages.map(
        ({ line, ruleId, message }) =>
          `${path.relative(root, filePath)}:${line} ${ruleId?.replace("keel/", "") ?? message}`,
      ),
    )
    .sort();
}

export const keelOf = (root) => `${root}/node_modules/.bin/keel`;
export const eslintOf = (root) => `${root}/node_modules/.bin/eslint`;

/** It also demands the same of `keel check`, which has no cache to be stale. */
export function lint(root, ...args) {
  const theirs = bin(root, "eslint", ".", "--format", "json", ...args);
  if (!args.includes("--cache")) expectSameRuns(bin(root, "keel", "check", "--json", ...args), theirs);
  return reportsOf(root, theirs);
}

export const configOf = (entry, { typescript = false, base = "recommended" } = {}) => ({
  "eslint.config.mjs": [
    `import keel from "eslint-plugin-keel";`,
    typescript ? `import parser from "@typescript-eslint/parser";` : "",
    `export default [${typescript ? `{ files: ["**/*.ts"], languageOptions: { parser } }, ` : ""}keel.configs.${base}, ${JSON.stringify(entry)}];`,
  ].join("\n"),
});

export function copyOf(corpus, files) {
  const root = installedProject(files);
  fs.cpSync(hostPackage(corpus), `${root}/src`, { recursive: true });
  return root;
}

export const LAYERS = [
  { name: "ui", files: "src/ui", mayImport: [] },
  { name: "db", files: "src/db" },
];

/** One mistake for each core rule, in plain JavaScript. */
export const SIX_MISTAKES = {
  "src/db/rows.js": "export const rows = [];",
  "src/all.js": `export * from "./db/rows.js";`,
  "src/ui/list.js": `import { rows } from "../all.js";\nexport const list = () => rows;`,
  "src/port.js": "const { env } = process;\nexport const port = env.PORT;",
  "src/read.js": `export { readFile } from "node:fs";`,
  "src/sum.unit.js": `export { readFile } from "./read.js";`,
  "src/sum.unit.test.js": `import { vi } from "vitest";\nvi.mock("./read.js");`,
  "src/names.js": "export const a = (orderId) => orderId;\nexport const b = (order_id) => ({ order_id });",
  "src/user.js": `import { z } from "zod";\nexport const User = z.object({});`,
};

export const SIX_REPORTS = [
  "src/names.js:2 naming-variants",
  "src/port.js:2 env-access-allowlist",
  "src/sum.unit.js:1 unit-file-no-io-import",
  "src/sum.unit.test.js:2 unit-test-no-mocks",
  "src/ui/list.js:1 no-cross-layer-import",
  "src/user.js:2 zod-explicit-strictness",
];

export const SIX_CONFIG = configOf({ settings: { keel: { layers: LAYERS } } });
