// `init`, `check` and `freeze` in projects that have a linter of their own.
import { expect, test } from "vitest";
import { eslint, keel, projectWith } from "../support/commands.js";
import { readFile, writeFiles } from "../support/folder.js";

const TYPESCRIPT = ["typescript", "@typescript-eslint/parser"];
const BROKEN_CONFIG = `import "eslint-plugin-not-installed";`;
const CODE = {
  "src/ui/a.ts": `import "../db/a"; import "../db/b"; // eslint-disable-line other/rule`,
  "src/ui/b.ts": "",
  "src/db/a.ts": `import "../ui/b"; export const a: number = 1;`,
  "src/db/b.ts": "",
};

const reportsOf = (root, { stdout }) =>
  JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line }) => `${filePath.slice(root.length + 1)}:${line} ${ruleId}`),
  );

test("three commands enforce the layers beside configs that cannot be loaded, from any folder", () => {
  const root = projectWith(
    {
      ...CODE,
      ".eslintrc.json": {},
      ".eslintignore": "vendor",
      "src/db/eslint.config.mjs": BROKEN_CONFIG,
      "vendor/[x]/flow.js": "type A = {| a: 1 |};",
      "dist/a.js": "process.env.A;",
    },
    TYPESCRIPT,
  );
  expect(keel(root, "init")).toMatchObject({ status: 0, stderr: "", stdout: expect.stringContaining("flow.js") });
  const config = readFile(root, "keel.config.mjs");
  const first = keel(root, "check", "--json");
  expect([first.stderr, reportsOf(root, first)]).toEqual(["", ["src/db/a.ts:1 keel/no-cross-layer-import"]]);

  expect(keel(`${root}/src/db`, "freeze").status).toBe(0);
  expect(readFile(root, "keel-baseline.json")).toContain("src/db/a.ts");
  expect(keel(root, "check")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  writeFiles(root, { "src/db/b.ts": `import "../ui/b";` });
  const planted = keel(`${root}/src/db`, "check", "b.ts", "--json");
  expect(reportsOf(root, planted)).toEqual(["src/db/b.ts:1 keel/no-cross-layer-import"]);
  expect(JSON.parse(keel(`${root}/src/db`, "explain", "b.ts", "--json").stdout).layer).toBe("db");
  expect(keel(`${root}/src/db`, "graph")).toMatchObject({ status: 0, stderr: "" });
  expect(keel(root, "check", "--config", "src/db/eslint.config.mjs").stderr).toContain("not-installed");

  expect(keel(root, "init").stdout).toContain("already uses keel");
  expect(readFile(root, "keel.config.mjs")).toBe(config);
});

test("spread into ESLint's config, it gives the same reports and hides no file from other rules", () => {
  const own = `{ rules: { "no-debugger": "error" }, linterOptions: { noInlineConfig: false } }`;
  const files = { ...CODE, "src/ui/a.ts": `import "../db/a"; import "../db/b";`, "src/old/a.ts": "" };
  const root = projectWith(
    { ...files, "build/a.js": "debugger; process.env.A;", "eslint.config.js": `export default [${own}];` },
    TYPESCRIPT,
  );
  const [first, second] = keel(root, "init").stdout.match(/^ {2}(?:import|\.\.\.).*/gm);
  writeFiles(root, { "eslint.config.js": `${first}\nexport default [\n${second}\n${own}];`, "src/old": null });
  const keels = reportsOf(root, keel(root, "check", "--json"));
  expect(keels).toEqual([
    expect.stringMatching(/^keel\.config\.mjs:\d+ keel\/no-dead-config$/),
    "src/db/a.ts:1 keel/no-cross-layer-import",
  ]);
  expect(reportsOf(root, eslint(root, ".", "--format", "json"))).toEqual(["build/a.js:1 no-debugger", ...keels]);
});

test.each([[[]], [TYPESCRIPT]])("checks the scripts of components with no parser of theirs, beside %j", (installed) => {
  const root = projectWith({ "biome.json": {}, "src/ui/a.js": `import "../db/a.js";`, "src/db/a.js": "" }, installed);
  keel(root, "init");
  writeFiles(root, {
    "src/db/a.svelte": `<script module>let a</script>\r\n<p>é {a}</p>\r\n<script>\r\nimport "../ui/a.js"</script>`,
    "src/db/b.astro": `---\nimport "../ui/a.js";\n---\n<p />`,
    "src/db/c.vue": `<template><p /></template>\n<script>\nimport "../ui/a.js";\nnot a script\n</script>`,
  });
  expect(reportsOf(root, keel(root, "check", "--json"))).toEqual(
    ["a.svelte:4", "b.astro:2", "c.vue:3"].map((place) => `src/db/${place} keel/no-cross-layer-import`),
  );
});

test("the names of folders stay text", () => {
  const name = `a"b\n*{c}\u2028(d|e)`;
  const root = projectWith({
    "biome.json": {},
    [`src/${name}/a.js`]: `import "../db/a.js";`,
    "src/db/a.js": "",
  });
  expect(JSON.parse(keel(root, "init", "--json").stdout).layers.map((layer) => layer.name)).toEqual([name, "db"]);
  expect(keel(root, "check")).toMatchObject({ status: 0, stderr: "" });
});

test("run twice with no linter, it writes one config", () => {
  const root = projectWith({ "src/a/a.js": "", "src/b/b.js": "" });
  const written = () => JSON.parse(keel(root, "init", "--json").stdout).written;
  expect([written(), written()]).toEqual(["eslint.config.mjs", null]);
});
