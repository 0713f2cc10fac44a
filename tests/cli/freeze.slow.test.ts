// The baseline loses nothing, and hides nothing new.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { baselineTextOf, contentsOf } from "../../lib/baseline/format.js";
import { configWith, keel, projectWith } from "../support/commands.js";
import { readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import { commit, configOf, FORBIDDEN, LAYERS, repositoryWith, SHOP } from "../support/repositories.js";
import { FILES, RULES, SETTINGS } from "../support/violations.js";

const NAME = "keel-baseline.json";
const contentsIn = (root) => contentsOf(NAME, readFile(root, NAME));
const linesIn = (root) =>
  contentsIn(root).entries.map(({ file, subject, only = [] }) => [file, subject, ...only].join(" "));
const reading = (name) => `export const value = process.env.${name};`;

test.each(["uncommitted", "committed", "without git"])(
  "entries follow moved files, %s, and take in nothing new",
  (state) => {
    const root = repositoryWith(SHOP, { frozen: true });
    fs.renameSync(`${root}/src/features/cart`, `${root}/src/features/basket`);
    writeFiles(root, {
      ...FORBIDDEN,
      "src/db/users.js": null,
      "src/db/tables/users.js": SHOP["src/db/users.js"],
      "src/ui/old.js": SHOP["src/ui/old.js"].replace("db/", "db/tables/"),
    });
    if (state === "committed") commit(root);
    if (state === "without git") fs.rmSync(`${root}/.git`, { recursive: true });
    expect(keel(root, "freeze").stdout).toMatch(/carried 2 violations.*Not added.*src.ui.list.js/s);
    expect(linesIn(root)).toEqual([
      "src/features/basket/total.js src/db/pool.js",
      "src/ui/old.js src/db/tables/users.js",
    ]);
    expect(keel(root, "freeze", "--add").stdout).toMatch(
      /Added to the baseline:\n +src.ui.list.js: no-cross-layer-import, src.db.pool.js\n$/,
    );
  },
);

test("a file under a new name is known by its code, and a copy or a stranger gets no entry", () => {
  const root = repositoryWith(SHOP, { frozen: true });
  writeFiles(root, {
    "src/ui/old.js": null,
    "src/ui/count.js": SHOP["src/ui/old.js"],
    "src/ui/copy.js": `${SHOP["src/ui/old.js"]}\nexport const more = 1;`,
    "src/features/cart/total.js": null,
    "src/features/cart/other.js": `import { pool } from "../../db/pool.js";\nconsole.log(pool);`,
  });
  keel(root, "freeze");
  expect(linesIn(root)).toEqual(["src/ui/count.js src/db/users.js"]);
});

test.each([
  ["does not parse", "\nexport {", []],
  ["is outside the given paths", "", ["src/ui"]],
])("an entry follows a file that %s", (_, more, paths) => {
  const root = repositoryWith(SHOP, { frozen: true });
  writeFiles(root, { "src/ui/old.js": null, "src/shared/count.js": SHOP["src/ui/old.js"] + more });
  keel(root, "freeze", ...paths);
  expect(linesIn(root)).toContain("src/shared/count.js src/db/users.js");
});

test("a file of version 1 keeps its version until an entry is added, and then covers what it did", () => {
  const stored = readFile(REPOSITORY, "tests/baselines/version-1.txt");
  const twin = {
    "src/db/rows.table/index.js": "",
    "src/ui/list.js": `${FILES["src/ui/list.js"]}\nimport "../db/rows.table/index.js";`,
  };
  const rules = { ...RULES, "keel/file-placement": 0 };
  const root = projectWith({
    ...FILES,
    ...twin,
    "eslint.config.js": configWith(SETTINGS, rules)["eslint.config.mjs"],
    [NAME]: stored,
  });
  keel(root, "freeze", "--add");
  expect(readFile(root, NAME)).toBe(stored);
  writeFiles(root, { "src/open/new.js": reading("NEW") });
  keel(root, "freeze", "--add");
  expect(contentsIn(root)).toEqual({ version: 2, entries: expect.arrayContaining(contentsOf(NAME, stored).entries) });
  expect(keel(root, "check")).toMatchObject({ status: 0, stdout: "" });
});

test("a chain's entry lists all its ends, shrinks with them, and grows only with --add", () => {
  const root = projectWith({
    ...configWith({}),
    "a.unit.js": `import "./b.js";`,
    "b.js": `import "pg"; import "node:fs"; fetch("/");`,
  });
  keel(root, "freeze");
  expect(linesIn(root)).toEqual(["a.unit.js b.js fetch node:fs pg"]);
  writeFiles(root, { "b.js": `import "pg";` });
  keel(root, "freeze");
  writeFiles(root, { "b.js": `import "pg"; import "node:fs";` });
  keel(root, "freeze");
  expect(linesIn(root)).toEqual(["a.unit.js b.js pg"]);
});

test("entries stay while a tsconfig's base is missing, or a file on their chain does not parse", () => {
  const files = {
    ...SHOP,
    ...configOf(LAYERS, { "keel/no-server-leak": 2 }),
    "jsconfig.json": { extends: "./.generated/base.json" },
    ".generated/base.json": { compilerOptions: { paths: { "storage/*": ["../src/db/*"] } } },
    "src/ui/old.js": `import "storage/users.js";`,
    "src/ui/list.js": `"use client";\nimport "../shared/money.js";`,
    "src/shared/money.js": `require("pg");`,
  };
  const root = projectWith(files);
  keel(root, "freeze");
  writeFiles(root, {
    ".generated/base.json": null,
    "src/shared/money.js": `export { require("pg");`,
    "src/features/cart/total.js": "",
  });
  expect(keel(root, "freeze").stderr).toMatch(
    /money.js does not parse, so the baseline keeps 1.*jsconfig.json extends a config that is not/s,
  );
  expect(linesIn(root)).toEqual(["src/ui/list.js src/shared/money.js pg", "src/ui/old.js src/db/users.js"]);
});

test("runs at once lose no entry, keep the file's mode, and get past the lock of a killed run", async () => {
  const names = ["A", "B", "C", "D"];
  const root = projectWith({
    ...configWith({}),
    ...Object.fromEntries(names.map((name) => [`${name}.js`, reading(name)])),
    [NAME]: baselineTextOf([]),
    [`${NAME}.lock`]: "",
  });
  fs.chmodSync(`${root}/${NAME}`, 0o666);
  fs.utimesSync(`${root}/${NAME}.lock`, 1, 1);
  const freeze = (name) =>
    promisify(execFile)(process.execPath, [`${REPOSITORY}/dist/src/cli/main.js`, "freeze", "--add", `${name}.js`], {
      cwd: root,
    });
  await Promise.all(names.map(freeze));
  expect(linesIn(root)).toEqual(names.map((name) => `${name}.js ${name}`));
  expect([
    fs.statSync(`${root}/${NAME}`).mode & 0o777,
    fs.readdirSync(root).filter((name) => name.startsWith(NAME)),
  ]).toEqual([0o666, [NAME]]);
});

test("an interrupt in the middle of the write leaves no other file", async () => {
  const interrupter = `const fs = require("fs"), sync = fs.fsyncSync;
    fs.fsyncSync = (descriptor) => { process.kill(process.pid, "SIGINT"); sync(descriptor); };
    require("module").syncBuiltinESMExports();`;
  const root = projectWith({ ...configWith({}), "a.js": reading("A"), "../interrupt.cjs": interrupter });
  const args = ["--require", "../interrupt.cjs", `${REPOSITORY}/dist/src/cli/main.js`, "freeze"];
  await promisify(execFile)(process.execPath, args, { cwd: root }).catch(() => undefined);
  expect([linesIn(root), fs.readdirSync(root).filter((name) => name.startsWith(NAME))]).toEqual([["a.js A"], [NAME]]);
});
