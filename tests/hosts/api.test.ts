// `eslint-plugin-keel/api` from the installed tarball, in each test runner and under the compiler.
import { expect, test } from "vitest";
import { run } from "../support/commands.js";
import { REPOSITORY } from "../support/folder.js";
import { bin, hostPackage, installedProject, SIX_CONFIG, SIX_MISTAKES, SIX_REPORTS } from "./support/installed.js";

const TESTS = `for (const time of ["first", "second"]) test(time, async () => {
  const project = await openProject();
  const found = (await project.check()).map(({ file, line, rule }) => file + ":" + line + " " + rule.slice(5));
  same(found.sort(), ${JSON.stringify(SIX_REPORTS)});
  same(project.file("src/db/rows.js").importers.map(({ from }) => from.path), ["src/all.js"]);
  same(project.cycles(), []);
});`;
const IMPORTED = `import { openProject } from "eslint-plugin-keel/api";`;
const REQUIRED = `const { openProject } = require("eslint-plugin-keel/api");`;
const EXPECT = "const same = (a, b) => expect(a).toEqual(b);";
const NODE = `import { test } from "node:test"; import { deepStrictEqual as same } from "node:assert";`;
const JEST = [hostPackage("jest/bin/jest.js"), "--detectOpenHandles", "--testMatch", "**/architecture.test.*"];
const VITEST = [`${REPOSITORY}/node_modules/vitest/vitest.mjs`, "run", "--globals", "architecture"];

test.each([
  ["Jest", "cjs", REQUIRED + EXPECT, JEST, /Tests: +2 passed/],
  ["Jest with ES modules", "mjs", IMPORTED + EXPECT, ["--experimental-vm-modules", ...JEST], /Tests: +2 passed/],
  ["Vitest", "mjs", IMPORTED + EXPECT, VITEST, /2 passed/],
  ["node:test", "mjs", IMPORTED + NODE, ["--test", "architecture.test.mjs"], /pass 2/],
])("openProject works twice in %s, which then exits", (_, extension, head, args, passed) => {
  const root = installedProject({ ...SIX_MISTAKES, ...SIX_CONFIG, [`architecture.test.${extension}`]: head + TESTS });
  const { status, stdout, stderr } = run(root, process.execPath, ...args);
  expect(stdout + stderr).toMatch(passed);
  expect(stdout + stderr).not.toContain("open handle");
  expect(status).toBe(0);
});

test.each([
  ["nodenext", "mts"],
  ["nodenext", "cts"],
  ["node16", "cts"],
])("its types work with module %s in a .%s file", (module, extension) => {
  const root = installedProject({
    "tsconfig.json": { compilerOptions: { module, strict: true, noEmit: true, types: ["node"] } },
    [`rule.${extension}`]: `import { defineRule, openProject } from "eslint-plugin-keel/api";
      import type { Linter } from "eslint";
      const rule = defineRule({
        description: "",
        *check(file, project) {
          for (const at of file.imports) if (at.to && project.chain(at.to, file)) yield { at, message: at.specifier };
          // @ts-expect-error
          file.layers;
        },
      });
      export const config: Linter.Config = { plugins: { team: { rules: { rule } } } };
      export const lines: Promise<number[]> = openProject().then(async (one) => (await one.check()).map(({ line }) => line));`,
  });
  expect(bin(root, "tsc")).toMatchObject({ stdout: "", status: 0 });
});
