import { expect, inject, test } from "vitest";
import { run } from "../support/commands.js";
import { folderWith, readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import {
  bin,
  configOf,
  hostPackage,
  installedProject,
  lint,
  reportsOf,
  SIX_CONFIG,
  SIX_MISTAKES,
} from "./support/installed.js";

test("--concurrency gives the reports of one thread", () => {
  const ring = Array.from({ length: 60 }, (_, n) => [
    `src/db/${n}.js`,
    `import "./${(n + 1) % 60}.js";\nexport function duplicate${n % 30}() {}`,
  ]);
  const root = installedProject({
    ...SIX_MISTAKES,
    ...Object.fromEntries(ring),
    "eslint.config.mjs": SIX_CONFIG["eslint.config.mjs"].replace("recommended", "strict"),
  });
  const [one, three] = ["off", "3"].map((threads) =>
    bin(root, "eslint", ".", "--format", "json", "--concurrency", threads),
  );
  expect(reportsOf(root, one).length).toBeGreaterThan(120);
  expect(JSON.parse(three.stdout)).toEqual(JSON.parse(one.stdout));
});

test("--suppress-all freezes old violations, and a new one still fails", () => {
  const root = installedProject({ ...SIX_MISTAKES, ...SIX_CONFIG });
  bin(root, "eslint", ".", "--suppress-all");
  expect(bin(root, "eslint", ".").status).toBe(0);
  writeFiles(root, { "src/ui/new.js": `import "../db/rows.js";` });
  expect(lint(root)).toEqual(["src/ui/new.js:1 no-cross-layer-import"]);
});

const CHAIN = { "src/a.unit.js": `import "./b.js";`, "src/b.js": "", "src/c.js": "" };
const IO = { "src/b.js": `import "node:fs";` };
const CAUSED = ["src/a.unit.js:1 unit-file-no-io-import"];

test.each(["Pre-commit", "CI"])("the documented %s command fails on what another file causes", (heading) => {
  const root = installedProject({ ...CHAIN, ...configOf({}) });
  const [, recipe] = /```sh\nnpx (.*)/.exec(readFile(REPOSITORY, "docs/guides/running.md").split(`## ${heading}\n`)[1]);
  expect(bin(root, ...recipe.split(" ")).status).toBe(0);
  writeFiles(root, IO);
  expect(bin(root, ...recipe.split(" "))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("src/a.unit.js → src/b.js → node:fs"),
  });
});

/** Its own rule logs each file that ESLint does not take from the cache. */
const cachedConfig = (...entries) => `import fs from "node:fs";
import keel from "eslint-plugin-keel";
const witness = { create: ({ filename }) => (fs.appendFileSync("linted.log", filename + "\\n"), {}) };
export default [keel.configs.recommended, keel.configs.cached, ${entries.map((entry) => `${entry}, `).join("")}
  { plugins: { test: { rules: { witness } } }, rules: { "test/witness": 2 } }];`;

function cachedRun(root, ...args) {
  writeFiles(root, { "linted.log": "" });
  const reports = reportsOf(root, bin(root, "eslint", "--cache", "--format", "json", ...args));
  const linted = readFile(root, "linted.log").replaceAll(`${root}/`, "").split("\n").filter(Boolean).sort();
  return { reports, linted };
}

test.each([
  ["latest", "src", "eslint.config.mjs"],
  ["oldest", "src", "eslint.config.mjs"],
  ["latest", "src --cache-strategy content", "eslint.config.mjs"],
  ["oldest", "src --cache-strategy content", "eslint.config.mjs"],
  ["latest", "src --concurrency 2", "eslint.config.mjs"],
  ["latest", "src --concurrency auto", "eslint.config.mjs"],
  ["latest", "src --config tools/lint.mjs", "tools/lint.mjs"],
  ["oldest", "src --config tools/lint.mjs", "tools/lint.mjs"],
  ["latest", "src/a.unit.js src/b.js src/c.js", "src/eslint.config.mjs"],
])("--cache follows another file and stays warm, on the %s ESLint with %s and %s", (install, args, config) => {
  const root = installedProject({ ...CHAIN, [config]: cachedConfig() }, install);
  const again = () => cachedRun(root, ...args.split(" "));
  expect(again()).toEqual({ reports: [], linted: Object.keys(CHAIN) });
  writeFiles(root, { "src/b.js": `import "./c.js";` });
  expect(again()).toEqual({ reports: [], linted: ["src/b.js"] });
  writeFiles(root, IO);
  expect(again()).toEqual({ reports: CAUSED, linted: ["src/a.unit.js", "src/b.js"] });
  expect(again()).toEqual({ reports: CAUSED, linted: [] });
  writeFiles(root, { "src/b.js": "" });
  expect(again().reports).toEqual([]);
});

test.each(["latest", "oldest"])("--cache follows a component on the %s ESLint", (install) => {
  const vue = `{ files: ["**/*.vue"], rules: { "keel/unit-file-no-io-import": [2, { files: "**/*.vue" }] },
    languageOptions: { parser: (await import("${hostPackage("vue-eslint-parser/dist/index.cjs")}")).default } }`;
  const files = { "src/a.vue": `<script>import "./b.js";</script>`, "src/b.js": "" };
  const root = installedProject({ ...files, "eslint.config.mjs": cachedConfig(vue) }, install);
  expect(cachedRun(root, "src/a.vue")).toEqual({ reports: [], linted: ["src/a.vue"] });
  expect(cachedRun(root, "src/a.vue")).toEqual({ reports: [], linted: [] });
  writeFiles(root, IO);
  expect(cachedRun(root, "src/a.vue").reports).toEqual(["src/a.vue:1 unit-file-no-io-import"]);
});

test.each(["latest", "oldest"])("--cache --fix fixes what another file causes, on the %s ESLint", (install) => {
  const layers = [{ name: "db", files: "src/db", entry: "index.js" }];
  const root = installedProject(
    {
      "src/a.js": `import { x } from "./db/x.js";\nx();`,
      "src/db/x.js": "export function x() {}",
      "src/db/index.js": "export {};",
      "eslint.config.mjs": cachedConfig(JSON.stringify({ settings: { keel: { layers } } })),
    },
    install,
  );
  expect(cachedRun(root, "src", "--fix").reports).toEqual(["src/a.js:1 no-private-import"]);
  writeFiles(root, { "src/db/index.js": `export { x } from "./x.js";` });
  expect(cachedRun(root, "src", "--fix").reports).toEqual([]);
  expect(readFile(root, "src/a.js")).toContain("./db/index.js");
  expect(cachedRun(root, "src")).toEqual({ reports: [], linted: ["src/a.js"] });
});

const MONOREPO = {
  "packages/db/package.json": { name: "@shop/db", version: "1.0.0", exports: "./dist/index.js" },
  "packages/db/src/index.js": "export const rows = [];",
  "packages/ui/package.json": { name: "@shop/ui", version: "1.0.0", type: "module" },
  "packages/ui/src/list.js": `import "@shop/db";`,
  ...configOf({
    settings: {
      keel: {
        layers: [
          { name: "ui", files: "packages/ui/src", mayImport: [] },
          { name: "db", files: "packages/db/src" },
        ],
      },
    },
  }),
};

function expectSameFromRootAndPackage(root) {
  for (const cwd of [root, `${root}/packages/ui`]) {
    const result = run(cwd, `${root}/node_modules/.bin/eslint`, ".", "--format", "json");
    expect(reportsOf(root, result)).toEqual(["packages/ui/src/list.js:1 no-cross-layer-import"]);
  }
}

test.each(["latest", "oldest"])("a monorepo, from the root and from a package, on the %s ESLint", (install) =>
  expectSameFromRootAndPackage(
    installedProject({ ...MONOREPO, "package.json": { workspaces: ["packages/*"] } }, install),
  ),
);

test("pnpm's linked layout", () => {
  const root = folderWith({
    ...MONOREPO,
    "pnpm-workspace.yaml": "packages:\n  - packages/*\nhoist: false\n",
    "package.json": { devDependencies: { eslint: "10", "eslint-plugin-keel": `file:${inject("tarball")}` } },
    "packages/ui/package.json": { name: "@shop/ui", type: "module", dependencies: { "@shop/db": "workspace:*" } },
  });
  expect(
    run(
      root,
      process.execPath,
      hostPackage("pnpm/bin/pnpm.cjs"),
      "install",
      "--no-frozen-lockfile",
      "--store-dir",
      `${root}/../store`,
    ),
  ).toMatchObject({ status: 0 });
  expectSameFromRootAndPackage(root);
});
