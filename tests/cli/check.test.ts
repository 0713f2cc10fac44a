// `keel check` against `eslint`. The cases that need a process each are in tests/hosts.
import { expect, test } from "vitest";
import { BAD_JAVASCRIPT, BAD_TYPESCRIPT, COMMENTS, SAVED_FORMS, under } from "../support/awkward-files.js";
import { configWith, eslint, keel, projectWith } from "../support/commands.js";
import { readFile, REPOSITORY } from "../support/folder.js";
import { expectSameRuns } from "../support/parity.js";

const bothIn = (root) => expectSameRuns(keel(root, "check", "--json"), eslint(root, "--format", "json"));

test("the example", () => {
  expect(bothIn(`${REPOSITORY}/example`).flatMap(({ messages }) => messages).length).toBeGreaterThan(5);
});

test("awkward files, comments, languages and nested configs", () => {
  const READ = "process.env.A;\n";
  const root = projectWith(
    {
      "eslint.config.mjs": `import keel from "eslint-plugin-keel";
        import parser from "@typescript-eslint/parser";
        import css from "@eslint/css";
        import json from "@eslint/json";
        import markdown from "@eslint/markdown";
        const { json: language } = json.languages;
        const likeYaml = Object.create(language, { visitorKeys: { value: { ...language.visitorKeys, Program: [] } } });
        export default [
          { ignores: ["ignored"] },
          keel.configs.recommended,
          { files: ["**/*.{ts,tsx}", "typed/**"], languageOptions: { parser } },
          { files: ["jsx/**"], languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } },
          { files: ["old/**"], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
          { files: ["*.css"], plugins: { css }, language: "css/css" },
          { files: ["*.json"], plugins: { json }, language: "json/json" },
          { files: ["*.yml"], plugins: { yml: { languages: { likeYaml } } }, language: "yml/likeYaml" },
          { files: ["*.md"], plugins: { markdown }, processor: "markdown/markdown" },
        ];`,
      ...under("saved", SAVED_FORMS),
      ...under("comments", COMMENTS),
      ...under("bad", { ...BAD_JAVASCRIPT, ...BAD_TYPESCRIPT }),
      ...under("typed", { ...SAVED_FORMS, ...COMMENTS, "jsx.js": "<p>{process.env.A}</p>;" }),
      "jsx/a.js": `<p>// eslint-disable-next-line\n{process.env.A}</p>;`,
      "old/a.js": "const a = 1;",
      "a.css": "a { color: red }",
      "a.yml": "{}",
      "a.md": `# A\n\n\`\`\`js\n${READ}\`\`\`\n\n<!-- eslint-disable keel/env-access-allowlist -->\n\n\`\`\`ts\n${READ}\`\`\`\n`,
      "ignored/eslint.config.mjs": "throw new Error();",
      "own/eslint.config.mjs": `import arch from "eslint-plugin-keel";
        export default [{ plugins: { arch }, rules: { "arch/env-access-allowlist": "warn" } }];`,
      "own/a.js": `${READ}// eslint-disable-next-line arch/env-access-allowlist\n${READ}`,
      "frozen/all.js": READ.repeat(2),
      "frozen/one-more.js": READ.repeat(3),
      "eslint-suppressions.json": {
        "frozen/all.js": { "keel/env-access-allowlist": { count: 2 } },
        "frozen/one-more.js": { "keel/env-access-allowlist": { count: 2 } },
      },
      ".eslintcache": "mine",
    },
    ["@eslint", "@typescript-eslint"],
  );
  const ours = keel(root, "check", "--json");
  expect(readFile(root, ".eslintcache")).toBe("mine");
  const results = expectSameRuns(ours, eslint(root, "--format", "json"));
  expect(results.flatMap(({ messages }) => messages).length).toBeGreaterThan(60);
});

test("a formatter gets the metadata of the rules that reported", () => {
  const root = projectWith({ ...configWith({}), "a.js": "export const a = process.env.A;" });
  const { metadata } = JSON.parse(keel(root, "check", "--format", "json-with-metadata").stdout);
  expect(Object.keys(metadata.rulesMeta)).toEqual(["keel/env-access-allowlist"]);
});
