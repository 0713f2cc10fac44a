// A config that keel reads without ESLint must mean what it means to ESLint, which is the oracle here.
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import fc from "fast-check";
import { expect, test } from "vitest";
import { componentConfigFor } from "../src/analysis/eslint-thread/component-parser.js";
import { PlainConfig } from "../src/analysis/plain-config/plain-config.js";
import plugin from "../src/index.js";
import { setupOf } from "../src/quick/setups.js";
import { keel, projectWith, run } from "./support/commands.js";
import { folderWith, REPOSITORY, writeFiles } from "./support/folder.js";

const FILES = [
  "a.js",
  "b.cjs",
  "notes.md",
  ".hidden/c.mjs",
  "src/d.ts",
  "src/e.tsx",
  "src/f.jsx",
  "src/G.vue",
  "src/build/h.js",
  "src/build/keep/i.ts",
  "src/[id]/j.js",
  "build/k.js",
  "lib/l.js",
  "node_modules/m/n.js",
];
const GLOBS = ["**/*.{ts,tsx}", "**/*.jsx", "src/**", "**/*", "./lib/*.js", "**/*.vue", "src/*"];
const IGNORES = ["build", "build/**", "**/build/**", "**/build/", "!**/keep/**", "lib/*.js", "!lib/l.js", "src/**/*"];

const some = (values) => fc.uniqueArray(fc.constantFrom(...values), { minLength: 1, maxLength: 2 });
const severity = fc.constantFrom("off", "warn", "error", 0, 1, 2);
const ruleWith = (...options) =>
  fc.oneof(severity, fc.tuple(severity), fc.tuple(severity, fc.constantFrom(...options)));
const entry = fc.record(
  {
    files: some(GLOBS),
    ignores: some(IGNORES),
    languageOptions: fc.constantFrom(
      "typescript",
      ...[true, false].map((jsx) => ({ parserOptions: { ecmaFeatures: { jsx } } })),
    ),
    rules: fc.record(
      {
        "keel/no-cycle": ruleWith({}, { scope: "folders" }, { includeTypes: true }, { scope: "wrong" }),
        "keel/naming-variants": ruleWith({ ignore: ["a"] }, { because: "so" }, { unknown: 1 }),
      },
      { requiredKeys: [], noNullPrototype: true },
    ),
  },
  { requiredKeys: [], noNullPrototype: true },
);
const configs = fc.record({
  ignores: fc.option(some(IGNORES)),
  areIgnoresShared: fc.boolean(),
  entries: fc.array(entry, { maxLength: 3 }),
});

function configOf({ ignores, areIgnoresShared, entries }) {
  const first = { ...plugin.configs.recommended, settings: { keel: { aliases: { "@": "src" } } } };
  return [first, ...entries]
    .map((one) => (ignores && (one === first || areIgnoresShared) ? { ...one, ignores } : one))
    .map((one) => (one.languageOptions === "typescript" ? { ...one, languageOptions: { parser } } : one));
}

const patterns = fc.constantFrom(
  ["."],
  ["."],
  ["src"],
  ["src/build", "lib"],
  ["a.js", "src"],
  ["src/[id]"],
  ["notes.md"],
);

async function listedByEslint(cwd, config, asked) {
  const noBlocks = { preprocess: () => [], postprocess: () => [] };
  const options = { cwd, overrideConfigFile: true, baseConfig: componentConfigFor(cwd) };
  const results = await new ESLint({ ...options, overrideConfig: [...config, { processor: noBlocks }] }).lintFiles(
    asked,
  );
  const eslint = new ESLint({ ...options, overrideConfig: config });
  const setups = results.map(async ({ filePath }) => [
    filePath,
    setupOf(await eslint.calculateConfigForFile(filePath)),
  ]);
  return Promise.all(setups);
}

test("a plain config lists the files that ESLint lists, with the same setups", async () => {
  const cwd = folderWith(Object.fromEntries(FILES.map((name) => [name, ""])));
  const withPlugin = (pairs) => Object.fromEntries(pairs.filter(([, setup]) => setup.ruleIds.length > 0));
  let answered = 0;
  const property = fc.asyncProperty(configs, patterns, async (choices, asked) => {
    const config = configOf(choices);
    const listing = new PlainConfig({ cwd, patterns: asked }, config).list();
    if (!listing) return;
    answered++;
    const listed = listing.files.map(({ filePath, setup }) => [path.normalize(filePath), listing.setups[setup]]);
    expect(withPlugin(listed)).toEqual(withPlugin(await listedByEslint(cwd, config, asked)));
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 120), seed: 7 });
  expect(answered).toBeGreaterThan(30);
});

const configText = (rules, more = "") => `import keel from "eslint-plugin-keel";
// This import of a parser loads nothing.
const parser = keel.lazyParser("@typescript-eslint/parser", import.meta.url);${more}
export default [{ files: ["**/*.ts"], languageOptions: { parser } }, keel.configs.recommended, { rules: ${rules} }];`;

const shopWith = (config, files = {}) =>
  projectWith({ "keel.config.mjs": config, "src/a.ts": 'import "./b";', "src/b.ts": "", ...files }, [
    "@typescript-eslint/parser",
  ]);

/** Runs the command, and makes every thread that it starts fail. */
function withoutThreads(root, ...args) {
  writeFiles(root, {
    "../no-threads.cjs": 'if (!require("worker_threads").isMainThread) throw new Error("a thread");',
  });
  const preload = ["--require", `${root}/../no-threads.cjs`];
  return run(root, process.execPath, ...preload, `${REPOSITORY}/dist/src/cli/main.js`, ...args);
}

test("a check with nothing to report, and explain, need no ESLint", () => {
  const root = shopWith(configText('{ "keel/no-cycle": ["error", { includeTypes: true }] }'));
  expect(withoutThreads(root, "check")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(withoutThreads(root, "explain", "src/a.ts").stdout).toContain("no-cycle");

  writeFiles(root, { "src/b.ts": 'import "./a";' });
  expect(keel(root, "check", "src/a.ts")).toMatchObject({ status: 1, stdout: expect.stringContaining("Circular") });
  expect(withoutThreads(root, "check", "src/a.ts").stderr).toContain("a thread");
});

test.each([
  ["a wrong option", '{ "keel/no-cycle": ["error", { scope: "file" }] }', {}, [], /should be equal to one of/],
  ["an unknown rule", '{ "keel/no-cycles": "error" }', {}, [], /Could not find "no-cycles"/],
  ["a wrong severity", '{ "keel/no-cycle": "on" }', {}, [], /Expected severity/],
  ["a config that throws", "missing", {}, [], /cannot be loaded, so fix that first: missing is not defined/],
  ["a second plugin object", "{} }, { plugins: { keel: { ...keel } }", {}, [], /Cannot redefine plugin/],
  ["an empty pattern", "{}", {}, ["--ignore-pattern", ""], /non-empty strings/],
  ["a missing path", "{}", {}, ["nowhere"], /No files matching 'nowhere'/],
  ["a broken link", "{}", { "src/c.ts": { linkTo: "gone.ts" } }, [], /skipped broken symbolic links: src\/c.ts/],
])("%s is explained as it is for any other config", (_, rules, files, args, message) => {
  const root = shopWith(configText(rules), files);
  const plain = keel(root, "check", ...args);
  writeFiles(root, { "keel.config.mjs": configText(rules, "void process;") });
  expect(plain).toEqual(keel(root, "check", ...args));
  expect(plain.stderr).toMatch(message);
});
