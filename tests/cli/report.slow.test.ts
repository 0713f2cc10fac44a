import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";
import { readFile, writeFiles } from "../support/folder.js";

const layers = [
  { name: "ui", files: "src/ui" },
  { name: "core", files: "src/core", entry: "index.ts" },
  { name: "db", files: "src/db", mayImport: [] },
];
const rules = {
  "keel/naming-variants": [1, { concepts: [{ name: "userId", variants: ["uid"] }] }],
  "keel/no-dead-config": [2, { requiredFiles: [".env.example", "README.md"] }],
};

function shop() {
  const config = configWith({ layers }, rules)["eslint.config.mjs"].replace(
    "default [",
    `default [{ files: ["**/*.ts"], languageOptions: { parser } }, `,
  );
  return projectWith(
    {
      "eslint.config.mjs": `import parser from "@typescript-eslint/parser";\n${config}`,
      "src/ui/a.ts": `import "../core"; import "../db/a"; export function show(uid) {}`,
      "src/core/index.ts": `export { type Port } from "./port"; import "./order";`,
      "src/core/port.ts": "export interface Port {}\nexport abstract class Base {}",
      "src/core/order.ts": `import "./port"; import "../db/a"; export function show(userId) {}\nconst user_id = 1;`,
      "src/db/a.ts": `import "./b"; import "pg";`,
      "src/db/b.ts": `import "./a"; import type { Port } from "../core";`,
      "tests/a.unit.test.ts": `import "../src/db/a"; import "./gone";`,
    },
    ["@typescript-eslint/parser"],
  );
}

test("every figure, worked out from the project", () => {
  const root = shop();
  const report = JSON.parse(keel(root, "report", "--json").stdout);
  expect(report.files).toEqual({ source: 6, tests: 1, inNoLayer: 0 });
  // ui and db import core, and it imports db. Of its 4 declarations 2 are abstract, and its entry shows 1.
  // Its files form a chain of 3, which reach 3 + 2 + 1 where a tree's would reach 3 + 1 + 1.
  expect(report.layers.parts[1]).toMatchObject({
    name: "core",
    afferent: 2,
    efferent: 1,
    instability: 1 / 3,
    abstractness: 0.5,
    ccd: 6,
    acd: 2,
    racd: 2 / 3,
    nccd: 1.2,
    relativeVisibility: 0.25,
  });
  expect(report.layers.parts[1].distance).toBeCloseTo(1 / 6);
  expect(report.layers.overall.ccd).toBe(3 + 2 + 2);
  expect(report.cycles.files.map(({ loop }) => loop)).toEqual([["src/db/a.ts", "src/db/b.ts", "src/db/a.ts"]]);
  // db takes only a type from core, which no-cycle does not count.
  expect(report.cycles.slices).toEqual([]);
  expect(report.namingVariants[0].spellings.map(({ name }) => name).sort()).toEqual(["uid", "userId", "user_id"]);
  expect(report.violations).toContainEqual(
    expect.objectContaining({ file: "src/db/b.ts", line: 1, rule: "no-cross-layer-import" }),
  );
  // Three spellings, and a test for one file in six, each with all three signals.
  expect([report.scores.namingEntropy.value, report.scores.testFeedback.value]).toEqual([5 + 2.25, 6 + 2.25]);

  writeFiles(root, { ".github/workflows/ci.yml": "steps:\n  - run: npm test" });
  expect(JSON.parse(keel(root, "report", "--json").stdout).scores.testFeedback.signals).not.toContain(
    "no CI test step",
  );
});

test("the page is written where it is asked for, with or without layers", () => {
  const root = projectWith({ "a.js": "process.env.A;", ...configWith({}) });
  expect(keel(root, "report", "--output", "out/page.html")).toMatchObject({
    status: 0,
    stdout: "Wrote out/page.html: 1 source file, 1 violation.\n",
  });
  expect(readFile(root, "out/page.html")).toContain("<code>a.js:1</code>");
});

test("imports between slices are drawn as arrows", () => {
  const root = projectWith({
    ...configWith({ layers: [{ name: "features", files: "src/<feature>" }] }),
    "src/cart/a.js": `import "../user/a.js";`,
    "src/user/a.js": "",
  });
  keel(root, "report");
  expect(readFile(root, "keel-report.html")).toMatch(/class="arrow wrong".*features\/cart → features\/user/);
});
