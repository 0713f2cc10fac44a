// The analysis that every verb is built on: its findings, its graph, and asking it again.
import fs from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { baselineTextOf } from "../lib/baseline/format.js";
import { Analysis } from "../src/analysis/analysis.js";
import { configWith, projectWith } from "./support/commands.js";
import { readFile, writeFiles } from "./support/folder.js";

const layers = [
  { name: "ui", files: "ui", mayImport: [] },
  { name: "db", files: "db", optional: true },
];
const ENV = "env-access-allowlist";

function closedAfterTest(analysis) {
  onTestFinished(() => analysis.close());
  return analysis;
}

function opened(files, installed) {
  const root = projectWith({ ...configWith({ layers }), ...files }, installed);
  return { root, analysis: closedAfterTest(Analysis.open({ cwd: root, suppressions: { cwd: root } })) };
}

async function findingsOf(analysis) {
  const { findings } = await analysis.check();
  return findings.map(
    ({ file, line, subjects, hiddenBy = "shown" }) =>
      `${file.project.relative(file.path)}:${line} ${subjects} ${hiddenBy}`,
  );
}

// An inline config sends a file to ESLint whole, so its findings come from the other thread.
describe.each([
  ["the quick path", ""],
  ["ESLint", "/* eslint keel/no-cycle: 0 */"],
])("a file read by %s", (_, start) => {
  test("has findings that say what they are about, and what hides them", async () => {
    const { root, analysis } = opened({
      "db/pool.js": "",
      "ui/a.js": [
        `${start}import "../db/pool.js";`,
        "process.env.FROZEN;",
        `process.env.ACCEPTED; // eslint-disable-line keel/${ENV}`,
        "process.env.SUPPRESSED;",
        "export const orderId = 1, pay = (order_id) => order_id;",
      ].join("\n"),
      "keel-baseline.json": baselineTextOf([{ file: "ui/a.js", rule: ENV, subject: "FROZEN" }]),
      "eslint-suppressions.json": { "ui/a.js": { [`keel/${ENV}`]: { count: 1 } } },
    });
    expect(await findingsOf(analysis)).toEqual([
      "ui/a.js:1 db/pool.js shown",
      "ui/a.js:2 FROZEN baseline",
      "ui/a.js:3 ACCEPTED comment",
      "ui/a.js:4 SUPPRESSED suppressions",
      "ui/a.js:5 order_id shown",
    ]);
    const { findings } = await analysis.check();
    expect(findings[0]).toMatchObject({
      rule: "no-cross-layer-import",
      severity: "error",
      imported: { record: { specifier: "../db/pool.js" }, target: { path: `${root}/db/pool.js` } },
    });
    expect(findings[1].message).toContain("may not use the environment variable FROZEN");
  });

  test("is checked with the changes in memory, and the disk stays as it is", async () => {
    const { root, analysis } = opened({
      "all.js": `export * from "./ui/b.js";`,
      "ui/a.js": `${start}import { b } from "../all.js";`,
      "ui/b.js": "export const b = process.env.B;",
    });
    const changed = (from, files) =>
      from.withChanges(new Map(Object.entries(files).map(([name, text]) => [`${root}/${name}`, text])));
    const moved = changed(analysis, {
      "all.js": `export * from "./db/new/b.js";`,
      "ui/b.js": null,
      "db/new/b.js": "\nexport const b = process.env.B;",
    });
    const fixed = changed(moved, { "ui/a.js": `${start}export const ship = (orderId) => 1, pay = (order_id) => 1;` });

    expect(await Promise.all([moved, fixed, analysis].map(findingsOf))).toEqual([
      ["db/new/b.js:2 B shown", "ui/a.js:1 db/new/b.js shown"],
      ["db/new/b.js:2 B shown", "ui/a.js:1 order_id shown"],
      ["ui/b.js:1 B shown"],
    ]);
    expect((await fixed.check()).findings[1].fix.text).toBe("orderId");
    expect((await moved.graph()).importersOf(`${root}/db/new/b.js`)).toMatchObject([{ from: `${root}/all.js` }]);
    expect([readFile(root, "all.js"), fs.existsSync(`${root}/db`)]).toEqual([`export * from "./ui/b.js";`, false]);
  });
});

test("findings in a processor's code blocks have the lines of the page, and their own subjects", async () => {
  const schema = (name) => `\`\`\`js\nimport { z } from "zod";\nconst ${name} = z.object({});\n\`\`\`\n`;
  const { analysis } = opened(
    {
      "eslint.config.mjs": `import keel from "eslint-plugin-keel";
        import markdown from "@eslint/markdown";
        export default [keel.configs.recommended, { files: ["*.md"], plugins: { markdown }, processor: "markdown/markdown" }];`,
      "a.md": `${schema("First")}\n<!-- eslint-disable -->\n\n${schema("Second")}\n${schema("Third")}`,
    },
    ["@eslint"],
  );
  expect(await findingsOf(analysis)).toEqual(["a.md:3 First shown", "a.md:10 Second comment", "a.md:15 Third shown"]);
});

test("asked again, it sees new files and a new config, while the first answer stays", async () => {
  const { root, analysis } = opened({ "all.js": "export const a = 1;", "ui/a.js": `import { a } from "../all.js";` });
  expect(await findingsOf(analysis)).toEqual([]);

  writeFiles(root, { "all.js": `export * from "./db/a.js";`, "db/a.js": "export const a = process.env.A;" });
  const second = closedAfterTest(analysis.refreshed());
  expect(await findingsOf(second)).toEqual(["db/a.js:1 A shown", "ui/a.js:1 db/a.js shown"]);

  writeFiles(root, { ...configWith({}), "db/a.js": "export const a = process.env.B;" });
  expect(await findingsOf(closedAfterTest(second.refreshed()))).toEqual(["db/a.js:1 B shown"]);
  expect((await analysis.graph()).importsOf(`${root}/all.js`)).toEqual([]);
});

test("the graph knows each file's imports and importers", async () => {
  const { root, analysis } = opened({
    "a.js": `import "./c.js";\nimport "pg";`,
    "b.js": `export const load = () => import("./c");`,
    "c.js": "",
  });
  const graph = await analysis.graph();
  expect(graph.importsOf(`${root}/a.js`).map(({ target }) => graph.project.nameOf(target))).toEqual(["c.js", "pg"]);
  expect(graph.importersOf(`${root}/c.js`).map(({ from, edge }) => [from, edge.record.lazy])).toEqual([
    [`${root}/a.js`, false],
    [`${root}/b.js`, true],
  ]);
  expect(graph.importersOf(`${root}/a.js`)).toEqual([]);
});

test("a closed analysis says so", async () => {
  const { analysis } = opened({ "a.js": "" });
  await analysis.close();
  await expect(analysis.check()).rejects.toThrow("closed");
});
