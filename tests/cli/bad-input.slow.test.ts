// What an ordinary working folder may hold, and where output may go.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { configWith, eslint, keel, projectWith } from "../support/commands.js";
import { REPOSITORY, writeFiles } from "../support/folder.js";

const MAIN = `${REPOSITORY}/dist/src/cli/main.js`;
const READ = "process.env.A;";
const project = (files) => projectWith({ ...configWith({}), "a.js": READ, ...files });

test("a generated file with 5,000 imports is checked", () => {
  const imports = Array.from({ length: 5000 }, (_, index) => `import { a${index} } from "p${index}";`);
  const root = project({ "a.js": [...imports, READ].join("\n") });
  expect(keel(root, "check")).toMatchObject({ status: 1, stdout: expect.stringContaining("5001:1") });
});

test("links that lead to no file, and an editor's lock files, are left out", () => {
  const root = project({
    "gone.js": { linkTo: "nowhere.js" },
    "folder.js": { linkTo: "lib" },
    "lib/.#b.js": { linkTo: "someone@host.123" },
    "lib/.#c.js": "someone@host.123",
  });
  const { status, stdout, stderr } = keel(root, "check", "--json");
  expect(JSON.parse(stdout).flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId))).toEqual([
    "keel/env-access-allowlist",
  ]);
  expect([status, stderr]).toEqual([1, "keel: skipped broken symbolic links: folder.js and gone.js.\n"]);
});

// The superuser can read anything, and another user may be unable to read this repository.
const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};
const canRunUnprivileged = spawnSync(process.execPath, [MAIN, "--version"], user).status === 0;

test.runIf(canRunUnprivileged)("an unreadable folder is named, unless git ignores it", () => {
  const root = project({ "data/b.js": "" });
  const check = () => spawnSync(process.execPath, [MAIN, "check"], { cwd: root, encoding: "utf8", ...user });
  fs.chmodSync(`${root}/..`, 0o755);
  fs.chmodSync(`${root}/data`, 0);
  const before = check();
  writeFiles(root, { ".gitignore": "data" });
  const after = check();
  fs.chmodSync(`${root}/data`, 0o755);
  expect(before).toMatchObject({ status: 2, stderr: expect.stringMatching(/^keel: \S+data cannot be read \(EACCES/) });
  expect(after).toMatchObject({ status: 1, stderr: "" });
});

test("a config that cannot read a file is still blamed", () => {
  const root = project({ "eslint.config.mjs": `import fs from "node:fs";\nfs.readFileSync("gone.json");` });
  expect(keel(root, "check").stderr).toMatch(/eslint\.config\.mjs cannot be loaded.*gone\.json/);
});

test.runIf(fs.existsSync("/dev/full"))("a full output device is exit 2, with the cause", () => {
  const full = fs.openSync("/dev/full", "w");
  const { status, stderr } = spawnSync(process.execPath, [MAIN, "check"], {
    cwd: project(),
    stdio: ["ignore", full, "pipe"],
    encoding: "utf8",
  });
  fs.closeSync(full);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^keel: standard output cannot be written \(ENOSPC[^\n]*\n$/),
  ]);
});

test.each([[["--color"]], [["--color", "--no-color"]], [["--exit-on-fatal-error"]]])(
  "%j does what it does in ESLint",
  (flags) => {
    const root = project({ "b.js": "const = 1;" });
    expect(keel(root, "check", ...flags)).toEqual(eslint(root, ...flags));
  },
);

test("suppressions may be kept in a folder", () => {
  const [root, flags] = [project({ "kept/.keep": "" }), ["--suppressions-location", "kept"]];
  expect(keel(root, "check", ...flags)).toMatchObject({ status: 2, stderr: expect.stringContaining("--suppress-all") });
  eslint(root, "--suppress-all", ...flags);
  expect(keel(root, "check", ...flags).status).toBe(0);
});

test("the entries of a file under an older install of keel are left as they are", () => {
  const root = project();
  keel(root, "freeze");
  const baseline = fs.readFileSync(`${root}/keel-baseline.json`, "utf8");
  writeFiles(root, {
    "eslint.config.mjs": `const keel = { meta: { name: "eslint-plugin-keel" }, rules: { "env-access-allowlist": { create: () => ({}) } } };
      export default [{ plugins: { keel }, rules: { "keel/env-access-allowlist": 2 } }];`,
  });
  expect(keel(root, "freeze").stderr).toContain("an older install of keel");
  expect(fs.readFileSync(`${root}/keel-baseline.json`, "utf8")).toBe(baseline);
});
