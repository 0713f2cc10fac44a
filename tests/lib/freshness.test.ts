import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { configWith, projectWith, run } from "../support/commands.js";
import { folderWith, writeFiles } from "../support/folder.js";
import { checkerOf, lintFolder } from "../support/lint.js";

const check = checkerOf("no-cross-layer-import", {
  lint: ["ui/a.ts"],
  settings: {
    layers: [
      { name: "ui", files: "ui", mayImport: [] },
      { name: "db", files: "db" },
    ],
  },
  files: { "db/index.ts": "export const a = 1;", "ok/index.ts": "export const a = 1;" },
});
const importing = (specifier, isWrong) => ({ "ui/a.ts": `import { a } from "${specifier}";${isWrong ? " // ✗" : ""}` });

test("a barrel is edited to the same length, renamed and deleted", () =>
  check(
    { "all.ts": `export * from "./ok";`, ...importing("../all", false) },
    {
      edits: [
        { "all.ts": `export * from "./db";`, ...importing("../all", true) },
        { "all.ts": null, "all/index.ts": `export * from "../ok";`, ...importing("../all", false) },
        { "all.tsx": `export * from "./db";`, ...importing("../all", true) },
        { "all.tsx": null, all: null, ...importing("../all", false) },
      ],
    },
  ));

test("a tsconfig's base changes, and a nearer one appears", () => {
  const mapping = (folder) => ({ compilerOptions: { paths: { x: [folder] } } });
  return check(
    { "tsconfig.json": { extends: "./base.json" }, "base.json": mapping("./ok"), ...importing("x", false) },
    {
      edits: [
        { "base.json": mapping("./db"), ...importing("x", true) },
        { "ui/tsconfig.json": mapping("../ok"), ...importing("x", false) },
      ],
    },
  );
});

test("a package joins the workspace, and is renamed", () =>
  check(
    { "db/package.json": { name: "x" }, ...importing("x", false) },
    {
      edits: [
        { "package.json": { workspaces: ["db"] }, ...importing("x", true) },
        { "db/package.json": { name: "y" }, ...importing("x", false) },
      ],
    },
  ));

test("a fixed tsconfig stops being an error", async () => {
  const root = folderWith({ "tsconfig.json": "{ oops", "a.ts": `import "./a";` });
  const lint = () => lintFolder(root, { rules: { "keel/no-cycle": 2 } });
  await expect(lint()).rejects.toThrow("tsconfig.json");
  writeFiles(root, { "tsconfig.json": {} });
  expect((await lint())[0].errorCount).toBe(1);
});

test("a file's first lint sees changes that are a second old", async () => {
  const root = folderWith({ "a.unit.ts": `import "./c";`, "b.unit.ts": `import "./c";`, "c.ts": "" });
  const errorsIn = async (name) =>
    (await lintFolder(root, { rules: { "keel/unit-file-no-io-import": 2 } }, [name]))[0].errorCount;
  expect(await errorsIn("a.unit.ts")).toBe(0);
  writeFiles(root, { "c.ts": `import "pg";` });
  await setTimeout(1000);
  expect(await errorsIn("b.unit.ts")).toBe(1);
});

test.each([
  ["--mcp", 1],
  ["--quiet", 0],
])("a process that is started as eslint %s sees %i new reports", (flag, reports) => {
  const root = projectWith({
    ...configWith({}),
    "a.unit.js": `import "./b.js";`,
    "b.js": "",
    // Stands for the versions of ESLint that serve from their own process.
    "tools/eslint/bin/package.json": { type: "commonjs" },
    "tools/eslint/bin/eslint.js": `const { ESLint } = require("eslint");
      const lint = () => new ESLint().lintFiles("a.unit.js");
      lint()
        .then(() => require("fs").writeFileSync("b.js", 'import "pg";'))
        .then(lint)
        .then(([{ errorCount }]) => console.log(String(errorCount)));`,
  });
  expect(run(root, process.execPath, "tools/eslint/bin/eslint.js", flag).stdout).toBe(`${reports}\n`);
});
