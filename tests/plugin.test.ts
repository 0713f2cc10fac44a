import { execFileSync } from "node:child_process";
import fs from "node:fs";
import css from "@eslint/css";
import json from "@eslint/json";
import markdown from "@eslint/markdown";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import keel from "../src/index.js";
import { folderWith, REPOSITORY } from "./support/folder.js";

async function reportsIn(files, ...overrideConfig) {
  const results = await new ESLint({
    cwd: folderWith(files),
    overrideConfigFile: true,
    overrideConfig: overrideConfig.flat(),
  }).lintFiles(".");
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => `${filePath.split("project/")[1]}:${line} ${ruleId ?? message}`),
  );
}

test("strict holds recommended, and every rule that needs no options", () => {
  const names = (config) => Object.keys(keel.configs[config].rules).map((id) => id.replace("keel/", ""));
  expect(names("recommended")).toHaveLength(8);
  expect(names("strict")).toEqual(expect.arrayContaining(names("recommended")));
  expect(Object.keys(keel.rules).filter((name) => !names("strict").includes(name))).toEqual([
    "capability-allowlist",
    "declaration-conventions",
    "import-paths",
    "metric-limits",
    "no-server-leak",
    "no-undeclared-import",
  ]);
});

test("the configs sit beside typescript-eslint and other languages", async () => {
  const reports = await reportsIn(
    { "src/a.ts": "export const a = process.env.A;", "src/a.api.json": "{}", "src/a.css": "a {}", "src/a.md": "# A" },
    tseslint.configs.recommended,
    keel.configs.recommended,
    keel.configs.strict,
    { files: ["**/*.json"], plugins: { json }, language: "json/json" },
    { files: ["**/*.css"], plugins: { css }, language: "css/css" },
    { files: ["**/*.md"], plugins: { markdown }, language: "markdown/commonmark" },
    {
      files: ["**/*.{json,css,md}"],
      rules: Object.fromEntries(
        tseslint.configs.recommended.flatMap(({ rules = {} }) => Object.keys(rules).map((id) => [id, 0])),
      ),
    },
  );
  expect(reports).toEqual(["src/a.ts:1 keel/env-access-allowlist"]);
});

test("a processor's code block is checked as the file that contains it", async () => {
  const layers = [
    { name: "ui", files: "src/ui", mayImport: [], fileNames: "*.js" },
    { name: "db", files: "src/db" },
  ];
  const reports = await reportsIn(
    { "src/ui/guide.md": '# Use\n\n```js\nimport "./a.js";\nimport "../db/a.js";\n```', "src/db/a.js": "" },
    markdown.configs.processor,
    keel.configs.strict,
    { settings: { keel: { layers } } },
  );
  expect(reports).toEqual(["src/ui/guide.md:5 keel/no-cross-layer-import"]);
});

test("text with no file name is linted", async () => {
  const [{ messages }] = await new ESLint({
    cwd: folderWith({}),
    overrideConfigFile: true,
    overrideConfig: keel.configs.strict,
  }).lintText("process.env.A");
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(["keel/env-access-allowlist"]);
});

test("loading the plugin loads no library and none of the command", () => {
  const root = folderWith({
    "hooks.mjs": "export const load = (url, context, next) => (process._rawDebug(url), next(url, context));",
  });
  const script = `(await import("node:module")).register("file://${root}/hooks.mjs"); await import("eslint-plugin-keel");`;
  const log = `${root}/log`;
  execFileSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: REPOSITORY,
    stdio: ["ignore", "ignore", fs.openSync(log, "w")],
  });
  const loaded = fs.readFileSync(log, "utf8");
  expect(loaded).toContain("dist/src/index.js");
  expect(loaded).not.toMatch(/node_modules|\/cli\//);
});

test("the demo breaks each core rule, and leaves the example as it was", () => {
  const contents = () =>
    fs
      .readdirSync(`${REPOSITORY}/example`, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => fs.readFileSync(`${entry.parentPath}/${entry.name}`, "utf8"));
  const before = contents();
  const output = execFileSync(process.execPath, ["scripts/demo.mjs"], { cwd: REPOSITORY, encoding: "utf8" });
  for (const id of Object.keys(keel.configs.recommended.rules).slice(0, 6)) expect(output).toContain(id);
  expect(output).toContain("+ export const Order = z.strictObject(");
  expect(contents()).toEqual(before);
});
