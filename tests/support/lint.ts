// Lints small projects with the real ESLint.
// A line that ends in `// ✗` must get exactly one report. Phrases after it, split by `|`, must be in the message.
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { expect } from "vitest";
import keel from "../../src/index.js";
import { folderWith, writeFiles } from "./folder.js";
import { expectSameOnQuickPath } from "./quick.js";

const MARK = / *\/\/ ✗([^\r\n]*)/g;

const unmarked = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, typeof text === "string" ? text.replace(MARK, "") : text]),
  );

export function eslintIn(root, { rules, settings, config = {}, fix = false }) {
  const base = {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser },
    plugins: { keel },
    settings: settings === undefined ? {} : { keel: settings },
    rules,
  };
  return new ESLint({ cwd: root, fix, overrideConfigFile: true, overrideConfig: [base, config].flat() });
}

const named = (root, results) =>
  results.map((result) => ({ ...result, name: path.relative(root, result.filePath).replaceAll("\\", "/") }));

export const lintFolder = async (root, setup, patterns = ["."]) =>
  named(root, await eslintIn(root, setup).lintFiles(patterns));

/** Lints with ESLint, and asserts that the code path of `keel check` gives the same messages. */
async function lintBothWays(root, setup, patterns = ["."]) {
  const eslint = eslintIn(root, setup);
  const results = await eslint.lintFiles(patterns);
  const eslintWith = (entry) => eslintIn(root, { ...setup, config: [setup.config ?? [], entry].flat() });
  await expectSameOnQuickPath(root, results, eslint, eslintWith);
  return named(root, results);
}

function expectMarks(files, results) {
  const marks = Object.entries(files).flatMap(([name, text]) =>
    (typeof text === "string" ? text.split("\n") : []).flatMap((line, index) =>
      [...line.matchAll(MARK)].map(([, phrases]) => ({ at: `${name}:${index + 1}`, phrases: phrases.split("|") })),
    ),
  );
  const reports = results.flatMap(({ name, messages }) =>
    messages.map(({ line, message }) => ({ at: `${name}:${line}`, message })),
  );
  const listing = reports.map(({ at, message }) => `${at} ${message}`).join("\n");
  expect(reports.map(({ at }) => at).sort(), listing).toEqual(marks.map(({ at }) => at).sort());
  for (const { at, phrases } of marks) {
    for (const phrase of phrases) expect(reports.find((report) => report.at === at).message).toContain(phrase.trim());
  }
}

export const applied = (text, { range, text: inserted }) => text.slice(0, range[0]) + inserted + text.slice(range[1]);

/**
 * Returns a function that tests one rule. It compares the reports with the `// ✗` marks, and the result of `--fix` with
 * `fixed`: files not listed there must not change. `suggested` lists the text after each suggestion.
 */
export function checkerOf(rule, defaults = {}) {
  return async (given, more = {}) => {
    const {
      options,
      settings,
      config,
      folder,
      lint,
      fixed = {},
      suggested = {},
      edits = [],
    } = { ...defaults, ...more };
    let files = { "package.json": { type: "module" }, ...defaults.files, ...given };
    const root = folderWith(unmarked(files), folder);
    const setup = { rules: { [`keel/${rule}`]: options ? ["error", options] : "error" }, settings, config };

    const results = await lintBothWays(root, setup, lint);
    expectMarks(files, results);
    for (const [name, texts] of Object.entries(suggested)) {
      const suggestions = results
        .find((result) => result.name === name)
        .messages.flatMap((one) => one.suggestions ?? []);
      expect(suggestions.map(({ fix }) => applied(unmarked(files)[name], fix))).toEqual(texts);
    }
    const changed = (await lintFolder(root, { ...setup, fix: true }, lint)).filter(
      ({ output }) => output !== undefined,
    );
    expect(Object.fromEntries(changed.map(({ name, output }) => [name, output]))).toEqual(fixed);

    for (const edit of edits) {
      writeFiles(root, unmarked(edit));
      files = { ...files, ...edit };
      expectMarks(files, await lintFolder(root, setup, lint));
    }
    return results;
  };
}

export const lines = (...all) => all.join("\n");
