import fs from "node:fs";
import { expect, test } from "vitest";
import { configWith, keel, keelInParallel, projectWith, run } from "../support/commands.js";
import { folderWith, readFile, REPOSITORY, writeFiles } from "../support/folder.js";

const CACHE = "node_modules/.cache/keel-cache";
const layers = [
  { name: "ui", files: "src/ui", mayImport: [] },
  { name: "db", files: "src/db" },
];
const FILES = {
  "keel.config.mjs": `import { isMainThread } from "node:worker_threads";
import keel from "eslint-plugin-keel";
if (!isMainThread) console.error("ESLint's thread");
export default [
  { ...keel.configs.recommended, files: ["src/**/*.js"] },
  { files: ["src/**/*.js"], settings: ${JSON.stringify({ keel: { layers } })} },
];`,
  "src/ui/view.js": 'import { a } from "../barrel.js";',
  "src/ui/a.js": "export const a = 1;",
  "src/db/a.js": "export const a = 1;",
  "src/barrel.js": 'export * from "./ui/a.js";',
};
const BREAK = { "src/barrel.js": 'export * from "./db/a.js";' };
const [FROM_CACHE, ANEW] = ["", "ESLint's thread\n"].map((stderr) => ({ status: 0, stdout: "", stderr }));

const check = (root, ...args) => keel(root, "check", "--cache", ...args);

test("a second run does not start ESLint, and an edit of a barrel reaches its importers", () => {
  const root = projectWith(FILES);
  expect([check(root), check(root)]).toEqual([ANEW, FROM_CACHE]);
  writeFiles(root, BREAK);
  expect(check(root).stdout).toMatch(/view\.js\n.*no-cross-layer-import/);
});

test("an edit that a partial run has seen still reaches the other files", () => {
  const root = projectWith(FILES);
  check(root, "src/db/a.js");
  check(root);
  writeFiles(root, { "src/barrel.js": `${FILES["src/barrel.js"]} // edited` });
  check(root, "src/db/a.js");
  writeFiles(root, { "src/ui/a.js": 'export { a } from "../db/a.js";' });
  expect(check(root, "--json").stdout).toBe(keel(root, "check", "--json").stdout);
});

test("it survives a fresh checkout in another place", () => {
  const [first, second] = [projectWith(FILES), projectWith(FILES)];
  check(first);
  writeFiles(second, { [CACHE]: fs.readFileSync(`${first}/${CACHE}`) });
  expect(check(second)).toEqual(FROM_CACHE);
  writeFiles(second, BREAK);
  expect(check(second).stdout).toContain(`${second}/src/ui/view.js`);
});

test.each([
  ["truncated", (text) => text.slice(0, text.length / 2)],
  ["empty", () => ""],
  ["altered", (text) => text.replace("view.js", "wiev.js")],
])("a cache that is %s is made anew", (_, damage) => {
  const root = projectWith(FILES);
  check(root);
  writeFiles(root, { [CACHE]: damage(readFile(root, CACHE)) });
  expect([check(root), check(root)]).toEqual([ANEW, FROM_CACHE]);
});

test("another version of keel does not use it", () => {
  const root = projectWith(FILES);
  const manifest = JSON.parse(readFile(REPOSITORY, "package.json"));
  const copy = folderWith({ "package.json": manifest, node_modules: { linkTo: `${REPOSITORY}/node_modules` } });
  fs.cpSync(`${REPOSITORY}/dist`, `${copy}/dist`, { recursive: true });
  const checkWithCopy = () => run(root, process.execPath, `${copy}/dist/src/cli/main.js`, "check", "--cache");
  writeFiles(root, { "node_modules/eslint-plugin-keel": null });
  writeFiles(root, { "node_modules/eslint-plugin-keel": { linkTo: copy } });
  expect([checkWithCopy(), checkWithCopy()]).toEqual([ANEW, FROM_CACHE]);
  writeFiles(copy, { "package.json": { ...manifest, version: "99.0.0" } });
  expect(checkWithCopy()).toEqual(ANEW);
});

test("runs at the same time leave one sound cache", async () => {
  const root = projectWith({ ...FILES, ...BREAK });
  const runs = await Promise.all([1, 2, 3, 4].map(() => keelInParallel(root, "check", "--cache")));
  const { stdout } = keel(root, "check");
  expect([...runs, check(root)].map((one) => one.stdout)).toEqual(Array(5).fill(stdout));
  expect(fs.readdirSync(`${root}/node_modules/.cache`)).toEqual(["keel-cache"]);
});

test("a location that cannot be written only costs time, and a source file is refused", () => {
  const root = projectWith({ ...FILES, blocked: "" });
  expect(check(root, "--cache-location", "blocked/cache")).toEqual(ANEW);
  expect(check(root, "--cache-location", "src/barrel.js").status).toBe(2);
  expect(readFile(root, "src/barrel.js")).toBe(FILES["src/barrel.js"]);
});

test("a file that is no cache is not overwritten", () => {
  const root = projectWith({ ...FILES, "notes.txt": "mine" });
  expect(check(root, "--cache-location", "notes.txt")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("overwrite"),
  });
  expect(readFile(root, "notes.txt")).toBe("mine");
});

test("diff and repair say the same with it", () => {
  const root = projectWith({ ...FILES, ".gitignore": "node_modules" });
  const git = (...args) => run(root, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Start"]]) git(...args);
  check(root);
  writeFiles(root, BREAK);
  for (const command of [["diff", "HEAD"], ["repair"]]) {
    const { stdout, status } = keel(root, ...command);
    expect(stdout).toContain("src/");
    for (const round of [1, 2]) expect(keel(root, ...command, "--cache"), `${round}`).toMatchObject({ stdout, status });
  }
});

test.each([
  ["a cycle", 'import "./ui/view.js";'],
  ["a forbidden chain", 'import "heavy";'],
])("%s that one edit makes or removes shows in the files that import the edited one", (_, line) => {
  const settings = { layers: [{ name: "ui", files: "src/ui", mayNotReach: { packages: ["heavy"] } }] };
  const root = projectWith({
    ...configWith(settings, { "keel/no-cycle": "error" }),
    "src/ui/view.js": 'import "../near.js";',
    "src/near.js": 'import "./far.js";',
    "src/far.js": "export {};",
  });
  expect(check(root).status).toBe(0);
  writeFiles(root, { "src/far.js": `${line}\nexport {};` });
  expect(check(root).stdout).toContain("view.js\n");
  keel(root, "freeze");
  expect(check(root).status).toBe(0);
  writeFiles(root, { "src/far.js": "export {};" });
  expect(check(root).stderr).toMatch(/fixed violation[^]*view\.js/);
});

const configOf = (...entries) => ({
  "keel.config.mjs": `import keel from "eslint-plugin-keel";\nexport default [${entries.join(", ")}];`,
});

test("a file that is a link follows the edits of what it imports", () => {
  const root = projectWith({
    ...configOf('{ plugins: { keel }, rules: { "keel/no-server-leak": "error" } }'),
    "shared/button.js": '"use client";\nimport "./format.js";',
    "shared/format.js": "export {};",
    "app/button.js": { linkTo: "shared/button.js" },
  });
  expect(check(root, "app").status).toBe(0);
  writeFiles(root, { "shared/format.js": 'import "server-only";\nexport {};' });
  expect(check(root, "app").stdout).toContain("no-server-leak");
});

test.each([
  ['files: ["**/src/**/*.js"]', "generated/src/b.js"],
  ['files: ["*/src/**"]', "generated/src/deep/b.js"],
  ['files: ["src/*.js", "**/*.unit.js"]', "generated/b.unit.js"],
  ['ignores: ["generated/**", "!generated/kept/**"]', "generated/kept/b.js"],
])("with %s, a new file in a folder that git ignores is checked", (selector, name) => {
  const root = projectWith({
    ...configOf(`{ ${selector}, plugins: { keel }, rules: { "keel/env-access-allowlist": "error" } }`),
    ".gitignore": "generated",
    "generated/README": "",
    "src/a.js": "",
    "app/src/a.js": "",
  });
  expect(check(root).status).toBe(0);
  writeFiles(root, { [name]: "process.env.A;" });
  expect(check(root).stdout).toContain(name);
});

test("a rule that is set to undefined is an error, also after a good run", () => {
  const root = projectWith({ ...configOf("keel.configs.recommended", "{ rules: {} }"), "a.js": "" });
  expect(check(root).status).toBe(0);
  writeFiles(root, configOf("keel.configs.recommended", '{ rules: { "keel/no-cycle": undefined } }'));
  expect(check(root).stderr).toContain("Expected severity");
});
