// The examples of every rule's page, under oxlint.
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import keel from "../../src/index.js";
import { run } from "../support/commands.js";
import { folderFor, markedLines, scenariosIn } from "../support/doc-examples.js";
import { writeFiles } from "../support/folder.js";
import { hostPackage } from "./support/installed.js";

// This rule reads the ESLint config that it reports in.
const rules = Object.keys(keel.rules).filter((rule) => rule !== "no-dead-config");

test.each(rules)("%s", async (rule) => {
  expect.hasAssertions();
  for (const blocks of scenariosIn(`docs/rules/${rule}.md`)) {
    for (const block of blocks.slice(1).filter(({ name }) => /\.[jt]sx?$/.test(name))) {
      const root = folderFor(block, blocks);
      const eslint = new ESLint({ cwd: root, baseConfig: { files: ["**/*.{ts,tsx,jsx}"] } });
      const { settings, rules: all } = await eslint.calculateConfigForFile(block.name);
      const config = { jsPlugins: ["eslint-plugin-keel"], categories: { correctness: "off" }, settings, rules: all };
      writeFiles(root, { ".oxlintrc.json": config });
      const { stdout } = run(root, process.execPath, hostPackage("oxlint/bin/oxlint"), "--format", "json", block.name);
      const reports = JSON.parse(stdout).diagnostics.filter(({ code }) => !code || code === `keel(${rule})`);
      const lines = reports.map(({ labels }) => labels[0]?.span.line).sort((a, b) => a - b);
      expect(lines, block.name).toEqual(markedLines(block));
    }
  }
});
