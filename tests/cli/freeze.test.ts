import fs from "node:fs";
import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";
import { FILES, RULES, SETTINGS } from "../support/violations.js";
import { readFile, REPOSITORY, writeFiles } from "../support/folder.js";

const NAME = "keel-baseline.json";
const subjectsIn = (root, name = NAME) =>
  JSON.parse(readFile(root, name)).violations.flatMap(({ subject }) => subject ?? []);
const reading = (name) => `export const value = process.env.${name};`;

test("it writes the stored format, and the report shows the frozen violations", () => {
  const root = projectWith({ ...FILES, "eslint.config.js": configWith(SETTINGS, RULES)["eslint.config.mjs"] });
  expect(keel(root, "freeze")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Froze \d+ violations/) });
  expect(readFile(root, NAME)).toBe(readFile(REPOSITORY, "tests/baselines/version-2.txt"));

  const { violations, frozen, layers, tangles } = JSON.parse(keel(root, "report", "--json").stdout);
  expect([violations, frozen.length]).toEqual([[], subjectsIn(root).length]);
  expect(frozen).toContainEqual({
    file: "src/ui/list.js",
    rule: "no-cross-layer-import",
    subject: "knex",
    layer: "ui",
  });
  expect(layers.arrows).toContainEqual({ from: "ui", to: "db", imports: 2, violations: 2, frozen: 2 });
  expect(tangles.files.map(({ cuts }) => cuts.length)).toEqual([1]);
});

test("the baseline only shrinks, and what a run has not checked is kept", () => {
  const root = projectWith({
    ...configWith({}),
    "a/fixed.js": reading("FIXED"),
    "a/deleted.js": reading("DELETED"),
    "a/broken.js": reading("BROKEN"),
    "a/inline.js": `/* eslint keel/no-cycle: 2 */\n${reading("INLINE")}`,
    "a/disabled.js": `// eslint-disable-next-line keel/env-access-allowlist\n${reading("DISABLED")}`,
    "b/other.js": reading("OTHER"),
    "b/lost.js": reading("LOST"),
  });
  keel(root, "freeze");
  writeFiles(root, { "a/fixed.js": "", "a/deleted.js": null, "b/other.js": "", "b/lost.js": null });
  const { status, stdout, stderr } = keel(`${root}/b`, "check", "../a");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/lists 2 fixed violations.*keel freeze.*DELETED.*FIXED\n$/s);

  writeFiles(root, { "a/broken.js": "export {", "a/new.js": reading("NEW") });
  expect(keel(root, "freeze", "a").stdout).toMatch(/removed 2 fixed.*1 new violation.*--add.*NEW/s);
  expect(subjectsIn(root)).toEqual(["BROKEN", "INLINE", "LOST", "OTHER"]);
  keel(root, "freeze", "--add");
  expect(subjectsIn(root)).toEqual(["BROKEN", "INLINE", "NEW"]);
});

test("a package with its own config has its own baseline", () => {
  const config = configWith({})["eslint.config.mjs"];
  const root = projectWith({
    "a/eslint.config.mjs": config,
    "a/x.js": reading("A"),
    "b/eslint.config.mjs": config,
    "b/x.js": reading("B"),
  });
  keel(root, "freeze");
  expect([subjectsIn(root, `a/${NAME}`), subjectsIn(root, `b/${NAME}`)]).toEqual([["A"], ["B"]]);
});

test("a newer baseline is never overwritten", () => {
  const newer = `{ "version": 99 }`;
  const root = projectWith({ ...configWith({}), "a.js": reading("A"), [NAME]: newer });
  expect(keel(root, "freeze", "--add")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${NAME} has version 99`),
  });
  expect(readFile(root, NAME)).toBe(newer);
});

// Root may write anywhere.
test.skipIf(process.getuid?.() === 0)("a read-only folder gets an error, and loses nothing", () => {
  const empty = `{ "version": 1, "violations": [] }`;
  const root = projectWith({ ...configWith({}), "a.js": reading("A"), [NAME]: empty });
  fs.chmodSync(root, 0o555);
  const outcome = keel(root, "freeze", "--add");
  fs.chmodSync(root, 0o755);
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining(`${NAME} cannot be written (EACCES`) });
  expect(readFile(root, NAME)).toBe(empty);
});
