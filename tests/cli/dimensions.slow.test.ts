import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";
import { readFile, writeFiles } from "../support/folder.js";

const layers = [
  { name: "app", files: "src/app", mayNotImport: ["repos"] },
  { name: "domain", files: "src/domain" },
  { name: "controllers", dimension: "role", files: "**/*.controller.js", mayImport: [] },
  { name: "repos", dimension: "role", files: "**/*.repo.js" },
];
const shop = () =>
  projectWith({
    ...configWith({ layers }),
    "src/app/a.controller.js": `import "../domain/a.repo.js";`,
    "src/domain/a.repo.js": "",
  });

test("each dimension has its picture, red only where it is the one that denies", () => {
  const root = shop();
  const report = JSON.parse(keel(root, "report", "--json").stdout);
  expect(report.layers.arrows).toEqual([{ from: "app", to: "domain", imports: 1, violations: 0 }]);
  expect(report.dimensions).toMatchObject([
    { name: "role", layers: { arrows: [{ from: "controllers", to: "repos", violations: 1 }] } },
  ]);
  keel(root, "report");
  expect(readFile(root, "keel-report.html").match(/<svg/g)).toHaveLength(2);

  const { stdout } = keel(root, "graph");
  expect(stdout.match(/subgraph .*/g)).toEqual([expect.stringContaining("main"), expect.stringContaining("role")]);
  writeFiles(root, { "pinned.mmd": stdout, ...configWith({ layers, diagram: "pinned.mmd" }) });
  expect(JSON.parse(keel(root, "explain", "src/app/new.js", "--json").stdout)).toMatchObject({
    layer: "app",
    mayImport: ["app", "domain"],
    dimensions: [{ name: "role", layer: null, mayImport: ["controllers"], mayNotImport: ["repos"] }],
  });
});
