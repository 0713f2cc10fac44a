import { expect, test } from "vitest";
import { openProject } from "../../src/api.js";
import { configWith, keel, projectWith, run } from "../support/commands.js";
import { writeFiles } from "../support/folder.js";

const layers = [
  { name: "features", files: "src/features/<feature>", entry: "index.ts", mayImport: [] },
  { name: "shared", files: "src/shared" },
  { name: "repos", dimension: "role", files: "**/*.repo.ts" },
];
const FILES = {
  ...configWith({ layers }),
  "README.md": "",
  "src/main.js": `import "./features/cart";\nexport const open = () => import("./view.vue");`,
  "src/view.vue": `<template>\n<p />\n</template>\n<script>\nimport "./main.js";\n</script>`,
  "src/features/cart/index.ts": `export * from "./cart.repo";\nexport { z as zod } from "zod";\nexport * as all from "./cart.repo";`,
  "src/features/cart/cart.repo.ts": [
    `import { readFile } from "fs/promises";`,
    `import { Money } from "../../shared/money";`,
    `import "./generated";`,
    `export const load = (): Money => readFile("");`,
    `export interface Cart {}`,
    `export default class Carts {}`,
  ].join("\n"),
  "src/shared/money.ts": `import "./rates"; export class Money {}`,
  "src/shared/rates.ts": `import "./money";`,
};
const pathsOf = (files) => files.map(({ path }) => path);
const picked = (items, ...keys) => items.map((item) => keys.map((key) => item[key]?.path ?? item[key]));

test("files, imports and exports", async () => {
  const project = await openProject(`${projectWith(FILES)}/src`);
  const [repo, entry] = project.files("src/features");
  expect(repo).toMatchObject({
    layer: "features",
    slice: "cart",
    isEntry: false,
    dimensions: { role: { layer: "repos" } },
    package: { name: "shop", path: "" },
  });
  expect(picked(repo.imports, "line", "to", "package", "names", "loads")).toEqual([
    [1, undefined, "node:fs", ["readFile"], "static"],
    [2, "src/shared/money.ts", undefined, ["Money"], "nothing"],
    [3, "src/features/cart/generated", undefined, [], "static"],
  ]);
  expect(repo.imports[2].to).toMatchObject({ exists: false, slice: "cart", imports: [] });
  expect(repo.importers).toEqual([entry.imports[0], entry.imports[2]]);
  expect(picked(entry.exports, "name", "kind", "definedIn", "line")).toEqual([
    ["zod", "unknown", undefined, 2],
    ["all", "namespace", repo.path, 3],
    ["load", "function", repo.path, 1],
    ["Cart", "interface", repo.path, 1],
  ]);
  expect(repo.exports.at(-1)).toMatchObject({ name: "default", kind: "class", declaredAs: "Carts", line: 6 });
  expect(repo.tree.body[3]).toMatchObject({ parent: { type: "Program" }, loc: { start: { line: 4 } } });
  expect(project.file("src/view.vue").imports[0].line).toBe(5);
  expect(() => repo.imports.push(1)).toThrow(TypeError);
});

test("globs, chains and cycles", async () => {
  const project = await openProject(projectWith(FILES));
  expect(pathsOf(project.files("*.md"))).toEqual(["README.md"]);
  expect(() => project.files(["src", "scr"])).toThrow('"scr" matches no source file');
  expect(project.file("src/none.js")).toBeUndefined();
  expect(picked(project.chain("src/main.js", "src/shared"), "from", "line")).toEqual([
    ["src/main.js", 1],
    ["src/features/cart/index.ts", 1],
    ["src/features/cart/cart.repo.ts", 2],
  ]);
  expect(project.chain("src/main.js", "src/view.vue")).toMatchObject([{ loads: "lazy" }]);
  expect(project.chain("src/shared", project.file("src/main.js"))).toBeUndefined();
  expect(project.cycles().map(pathsOf)).toEqual([["src/shared/money.ts", "src/shared/rates.ts"]]);
});

test("check leaves out what is frozen unless asked, and hides no file that does not parse", async () => {
  const root = projectWith({ ...configWith({}), "a.js": "export const a = process.env.A;" });
  const project = await openProject(root);
  const finding = { rule: "keel/env-access-allowlist", file: "a.js", line: 1, subject: "A" };
  expect(await project.check()).toMatchObject([{ ...finding, frozen: false }]);
  keel(root, "freeze");
  expect(await project.check()).toEqual([]);
  expect(await project.check({ includeFrozen: true })).toMatchObject([{ ...finding, frozen: true }]);
  writeFiles(root, { "b.js": "export {" });
  expect(await project.check()).toMatchObject([{ rule: "syntax-error", file: "b.js" }]);
  await expect(openProject(`${root}/none`)).rejects.toThrow("needs a folder");
});

test("require gives the same API, and nothing is left running", () => {
  const script = `const api = require("eslint-plugin-keel/api");
    api.openProject().then((project) => project.check()).then(async (findings) => {
      const { defineRule } = await import("eslint-plugin-keel/api");
      console.log(JSON.stringify([findings, defineRule === api.defineRule, process.report.getReport().workers]));
    });`;
  const { stdout } = run(
    projectWith({ ...configWith({}), "a.js": "" }),
    process.execPath,
    "--input-type=commonjs",
    "-e",
    script,
  );
  expect(JSON.parse(stdout)).toEqual([[], true, []]);
});
