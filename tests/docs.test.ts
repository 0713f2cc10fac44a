// Lints the docs' examples.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ESLint } from "eslint";
import { describe, expect, test } from "vitest";
import keel from "../src/index.js";
import { configWith, projectWith, run } from "./support/commands.js";
import { folderFor, markedLines, scenariosIn } from "./support/doc-examples.js";
import { readFile, REPOSITORY } from "./support/folder.js";
import { expectSameOnQuickPath } from "./support/quick.js";

const pages = [
  "README.md",
  ...fs.readdirSync(`${REPOSITORY}/docs`, { recursive: true }).map((name) => `docs/${name}`),
].filter((name) => name.endsWith(".md"));

/** Each block is linted by ESLint and as `keel check` does. */
async function reportedLines(block, blocks, rule) {
  const root = folderFor(block, blocks);
  const { default: parser } = await import("@typescript-eslint/parser");
  const baseConfig = { files: ["**/*.{ts,tsx}"], languageOptions: { parser } };
  const eslintWith = (overrideConfig) => new ESLint({ cwd: root, baseConfig, overrideConfig });
  const eslint = eslintWith();
  const results = await eslint.lintFiles(block.name);
  await expectSameOnQuickPath(root, results, eslint, eslintWith);
  const [{ messages }] = results;
  const counts = ({ ruleId }) => (rule ? [null, `keel/${rule}`].includes(ruleId) : ruleId !== "keel/no-dead-config");
  return messages.filter(counts).map(({ line }) => line);
}

describe.each(pages)("%s", (page) => {
  const rule = /^docs\/rules\/(.*)\.md$/.exec(page)?.[1];
  const scenarios = scenariosIn(page);

  for (const [number, blocks] of scenarios.entries()) {
    test.each(blocks.filter(({ name }) => !name.endsWith(".json")))(`example ${number + 1}, $name`, async (block) => {
      expect(await reportedLines(block, blocks, rule)).toEqual(markedLines(block));
    });
  }

  test.runIf(rule)("shows wrong and right code, and is what the rule links to", () => {
    expect(new Set(scenarios.flat().map((block) => markedLines(block).length > 0)).size).toBe(2);
    expect(keel.rules[rule].meta.docs.url).toBe(pathToFileURL(path.join(REPOSITORY, page)).href);
  });

  test("links only to files that exist", () => {
    const links = [...readFile(REPOSITORY, page).matchAll(/\]\((?!https:)([^)#]+)[^)]*\)/g)].map(([, link]) => link);
    expect(links.filter((link) => !fs.existsSync(path.join(REPOSITORY, path.dirname(page), link)))).toEqual([]);
  });
});

test("the cookbook's architecture test fails on exactly the import of a less stable layer", () => {
  const { text } = scenariosIn("docs/guides/cookbook.md")
    .flat()
    .find(({ name }) => name === "architecture.test.mjs");
  const layers = ["app", "core", "extras", "log"].map((name) => ({ name, files: name }));
  const stable = {
    "app/a.js": `import "../core/a.js";`,
    "app/b.js": `import "../core/a.js";`,
    "core/a.js": `import "../log/a.js";`,
    "extras/a.js": `import "../log/a.js"; import "../log/b.js";`,
    "log/a.js": "",
    "log/b.js": "",
  };
  const runOn = (files) =>
    run(
      projectWith({ ...configWith({ layers }), ...files, "architecture.test.mjs": text }),
      process.execPath,
      "--test",
    );
  expect(runOn(stable).status).toBe(0);
  expect(runOn({ ...stable, "core/b.js": `import "../extras/a.js";` })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("core/b.js:1"),
  });
});
