// From some hundred files on, other threads read a part of the project.
import { expect, test } from "vitest";
import { SAVED_FORMS, under } from "../support/awkward-files.js";
import { eslint, keel, projectWith } from "../support/commands.js";

const CONFIG = `import keel from "eslint-plugin-keel";
const parser = keel.lazyParser("@typescript-eslint/parser", import.meta.url);
export default [
  { files: ["**/*.{ts,tsx}"], languageOptions: { parser } },
  keel.configs.recommended,
  { rules: { "keel/no-cycle": "error", "keel/no-server-leak": "error" } },
];`;

function groupOfFiles(index) {
  const isOdd = index % 7 === 0;
  return under(`src/group${index}`, {
    "index.ts": 'export * from "./model";\nexport { View as Page } from "./view";',
    "model.ts": `import { ${isOdd ? "Page" : "Shape"} } from ".";\nexport type Shape = 1;\nexport const model = () => ${isOdd ? "Page" : "1 as Shape"};`,
    "view.tsx": `"use client";\nimport { load } from "./load";\nexport const View = () => <p>{load()}</p>;`,
    "load.ts": `${index % 11 === 0 ? 'import "server-only";' : ""}\nexport const load = () => 1;`,
    "other.ts": index % 13 === 0 ? "export const = 1;" : "export const other = <number>1;",
  });
}

test.each(["keel.config.mjs", "eslint.config.mjs"])("a large project gets ESLint's results under %s", (name) => {
  const groups = Array.from({ length: 200 }, (_, index) => groupOfFiles(index));
  const root = projectWith(Object.assign({ [name]: CONFIG }, under("src/a", SAVED_FORMS), ...groups), [
    "@typescript-eslint/parser",
  ]);
  const messagesOf = ({ stdout }) =>
    JSON.parse(stdout).flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, ...message })));
  const byPath = (a, b) => (a.filePath < b.filePath ? -1 : a.filePath > b.filePath ? 1 : 0);

  const expected = messagesOf(eslint(root, "--config", name, "--format", "json", "src")).sort(byPath);
  expect(messagesOf(keel(root, "check", "--json", "src"))).toEqual(expected);
  const inGroups = expected.filter(({ filePath }) => filePath.includes("group"));
  expect(new Set(inGroups.map(({ ruleId }) => ruleId))).toEqual(
    new Set([null, "keel/no-cycle", "keel/no-server-leak"]),
  );
});
