import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { entriesIn, updatedBaselineText, baselineTextOf } from "../lib/baseline/format.js";
import keel from "../src/index.js";
import { run } from "./support/commands.js";
import { FILES, RULES, SETTINGS } from "./support/violations.js";
import { folderWith, writeFiles } from "./support/folder.js";
import { lintFolder } from "./support/lint.js";

// Users have stored this. It may never be edited: a later release must go on honouring it.
const STORED = fs.readFileSync(path.join(import.meta.dirname, "baselines/version-1.txt"), "utf8");
const NAME = "keel-baseline.json";
const setup = { rules: RULES, settings: SETTINGS };

const indebted = (baseline = STORED) =>
  folderWith({ "package.json": { type: "module" }, "eslint.config.js": "", ...FILES, [NAME]: baseline });
const reportsIn = async (root) =>
  (await lintFolder(root, setup)).flatMap(({ name, messages }) => messages.map(({ message }) => `${name} ${message}`));

test("a stored baseline covers every rule, and --fix leaves it all alone", async () => {
  const root = indebted(null);
  const results = await lintFolder(root, setup);
  const broken = new Set(results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId)));
  expect([...broken].sort()).toEqual(Object.keys(RULES).sort());
  expect(results.filter(({ fixableErrorCount }) => fixableErrorCount > 0)).toHaveLength(3);

  writeFiles(root, { [NAME]: STORED });
  expect(await reportsIn(root)).toEqual([]);
  expect((await lintFolder(root, { ...setup, fix: true })).filter(({ output }) => output)).toEqual([]);
  expect(Object.keys(keel.rules)).toEqual(expect.arrayContaining(entriesIn(NAME, STORED).map(({ rule }) => rule)));
});

test.each([
  ["version 2", fs.readFileSync(path.join(import.meta.dirname, "baselines/version-2.txt"))],
  ["CRLF and a BOM", `\uFEFF${STORED.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\uFEFF${STORED}`, "utf16le")],
  ["another layout, and accents apart", JSON.stringify(JSON.parse(STORED)).normalize("NFD")],
])("it opens with %s", async (_, text) => {
  expect(await reportsIn(indebted(text))).toEqual([]);
});

test("it survives moved lines, respelt specifiers, a build and a longer loop", async () => {
  const root = indebted();
  const moved = Object.entries(FILES).map(([name, text]) => [
    name,
    `\n\n${text.replace(/(from |import |mock\()"(\..*)\.js"/g, "$1'./$2'")}`,
  ]);
  writeFiles(root, Object.fromEntries(moved));
  writeFiles(root, { "src/db/generated.table.js": "", "src/db/generated/index.d.ts": "" });
  expect(await reportsIn(root)).toEqual([]);

  writeFiles(root, { "src/open/b.js": `import "./c.js";`, "src/open/c.js": `import "./é.js";` });
  expect((await reportsIn(root)).map((report) => report.split(" ")[0])).toEqual(["src/open/b.js", "src/open/c.js"]);
});

test.each([
  ["src/ui/list.js", "{ rows }", "{ keys }", "keys.js"],
  ["src/ui/list.js", "{ rows }", "{ rows, keys }", "keys.js"],
  ["src/open/misc.js", "HOST", "HOME", "HOME"],
  ["src/open/sum.unit.js", "node:fs", "node:sqlite", "node:sqlite"],
  ["src/open/tax.unit.test.js", "./b.js", "./user.js", "vi.mock"],
  ["src/open/tax.unit.test.js", "const spy", "const other", "vi.fn"],
  ["src/open/user.js", "address", "phone", "unknown keys"],
])("in %s, swapping %s for %s fails", async (name, old, fresh, phrase) => {
  const root = indebted();
  writeFiles(root, { [name]: FILES[name].replace(old, fresh) });
  expect(await reportsIn(root)).toEqual([expect.stringContaining(phrase)]);
});

test.each([
  [STORED.replace("\n\n", "\n<<<<<<< HEAD\n=======\n>>>>>>> other\n"), "merge conflict at line 5"],
  [STORED.replace(`"version": 1`, `"version": 99`), "Update eslint-plugin-keel"],
  [STORED.slice(0, 300), "not valid JSON"],
  ["", "not valid JSON"],
  ["{}", `needs "version"`],
  [STORED.replace(`"subject"`, `"line"`), `"line"`],
])("a broken one stops the run, and is named (%#)", async (text, cause) => {
  const failure = lintFolder(indebted(text), setup, ["src/db/rows.table.js"]);
  await expect(failure).rejects.toThrow(NAME);
  await expect(failure).rejects.toThrow(cause);
});

test("a frozen import hides no chain that it starts later", async () => {
  const root = indebted();
  writeFiles(root, { "src/db/rows.table.js": `import "pg";\n${FILES["src/db/rows.table.js"]}` });
  expect(await reportsIn(root)).toEqual([expect.stringMatching(/^src.ui.list.js .*may not load the package "pg"/)]);
});

test("no other rule's fix changes a frozen line, or the name of a frozen violation", async () => {
  const root = folderWith({
    "a.js": `import { z } from "zod";\nconst userSchema = z.strictObject({\n  address: z.object({}),\n});\nconst uid = 1;\nconsole.log(userSchema, uid);`,
    "b.js": `import { q } from "./data/q.js";\nq;`,
    "data/index.js": `export * from "./q.js";`,
    "data/q.js": "export const q = 1;",
    [NAME]: baselineTextOf([
      { file: "a.js", rule: "zod-explicit-strictness", subject: "userSchema.address" },
      { file: "b.js", rule: "no-cross-layer-import", subject: "mayNotReach: data/q.js" },
    ]),
  });
  const concepts = [
    { name: "account", variants: ["userSchema"] },
    { name: "userId", variants: ["uid"] },
  ];
  const rules = {
    "keel/zod-explicit-strictness": 2,
    "keel/naming-variants": [2, { concepts }],
    "keel/no-cross-layer-import": 2,
    "keel/no-private-import": [2, { entries: "**/index.js", fix: "always" }],
  };
  const layers = [
    { name: "b", files: "b.js", mayNotReach: { layers: ["q"] } },
    { name: "q", files: "data/q.js" },
  ];
  const [a, b] = await lintFolder(root, { rules, settings: { layers }, fix: true });
  expect([a.output.match(/userSchema|userId/g), b.output, b.errorCount]).toEqual([
    ["userSchema", "userId", "userSchema", "userId"],
    undefined,
    1,
  ]);
});

test("a frozen private import holds up no other fix, under whichever name the rule is registered", async () => {
  const root = folderWith({
    "a.js": 'import { p } from "./data/p.js";\nimport { q } from "./data/q.js";\np(q);',
    "data/index.js": 'export * from "./p.js";\nexport * from "./q.js";',
    "data/p.js": "export const p = 1;",
    "data/q.js": "export const q = 1;",
    [NAME]: baselineTextOf([{ file: "a.js", rule: "team/entries", subject: "data/p.js" }]),
  });
  const overrideConfig = {
    plugins: { team: { rules: { entries: keel.rules["no-private-import"] } } },
    rules: { "team/entries": [2, { entries: "**/index.js", fix: "always" }] },
  };
  const [{ output }] = await new ESLint({ cwd: root, overrideConfigFile: true, overrideConfig, fix: true }).lintFiles(
    "a.js",
  );
  expect(output).toBe('import { p } from "./data/p.js";\nimport { q } from "./data/index.js";\np(q);');
});

test.each([
  ["// eslint-disable-next-line keel/env-access-allowlist -- meant\nprocess.env.A;", 1],
  ["process.env.A; /* eslint-disable-line */", 1],
  ["/* eslint-disable keel/env-access-allowlist */\nprocess.env.A;\n/* eslint-enable */", 1],
  ["// eslint-disable-next-line no-console\nconsole.log(process.env.A);", 0],
])("a disable comment on a frozen subject stays in use: %s", async (text, suppressed) => {
  const entry = { file: "a.js", rule: "env-access-allowlist", subject: "A" };
  const root = folderWith({ "a.js": `${text}\nprocess.env.A;`, [NAME]: baselineTextOf([entry]) });
  const [{ messages, suppressedMessages }] = await lintFolder(root, {
    rules: { "keel/env-access-allowlist": 2, "no-console": 2 },
  });
  expect([messages, suppressedMessages.filter(({ ruleId }) => ruleId.startsWith("keel/")).length]).toEqual([
    [],
    suppressed,
  ]);
});

test("an entry is added in its place, and the empty lines of earlier removals stay", () => {
  const [a, b, c, d] = entriesIn(NAME, STORED);
  const shrunk = updatedBaselineText(NAME, baselineTextOf([a, b, c]), [a, c]);
  const grown = updatedBaselineText(NAME, shrunk, [d, c, b, a]);
  expect([entriesIn(NAME, grown), grown.split("\n").length]).toEqual([[a, b, c, d], shrunk.split("\n").length + 4]);
  expect(updatedBaselineText(NAME, JSON.stringify(JSON.parse(shrunk)), [a])).toBe(baselineTextOf([a]));
});

test("branches that mend different entries merge, neighbours and the last included", () => {
  const entries = entriesIn(NAME, STORED).slice(0, 4);
  const base = baselineTextOf(entries);
  for (let choice = 0; choice < 3 ** entries.length; choice++) {
    const menderOf = (index) => Math.floor(choice / 3 ** index) % 3;
    const [ours, theirs] = [1, 2].map((side) => entries.filter((_, index) => menderOf(index) !== side));
    const root = folderWith({
      base,
      ours: updatedBaselineText(NAME, base, ours),
      theirs: updatedBaselineText(NAME, base, theirs),
    });
    const { status, stdout } = run(root, "git", "merge-file", "--stdout", "ours", "base", "theirs");
    expect([status, entriesIn(NAME, stdout)]).toEqual([0, ours.filter((entry) => theirs.includes(entry))]);
  }
});

const reportsUnder = async (entries, files, options, version) => {
  const root = folderWith({ ...files, [NAME]: baselineTextOf(entries, version) });
  return (await lintFolder(root, options)).flatMap(({ messages }) => messages.map(({ message }) => message));
};
const LAYERED = {
  rules: { "keel/no-cross-layer-import": 2 },
  settings: {
    layers: [
      { name: "ui", files: "ui", mayImport: [] },
      { name: "db", files: "db" },
    ],
  },
};
const POOL = { file: "ui/a.ts", rule: "no-cross-layer-import", subject: "db/pool.ts" };

test("an entry covers the index of a folder beside its file only in version 1", async () => {
  const files = {
    "db/pool.ts": "",
    "db/pool/index.ts": "",
    "ui/a.ts": `import "../db/pool"; import "../db/pool/index";`,
  };
  expect(await reportsUnder([POOL], files, LAYERED, 1)).toEqual([]);
  expect(await reportsUnder([POOL], files, LAYERED, 2)).toEqual([expect.stringContaining("db/pool/index.ts")]);
  expect(await reportsUnder([POOL], { ...files, "db/pool.ts": null }, LAYERED, 2)).toEqual([]);
});

test.each([
  [`import type { Pool } from "../db/pool";`, 0],
  [`import { Row, type Pool } from "../db/pool";`, 0],
  [`import { Row, value } from "../all";`, 0],
  [`import { Row, Pool } from "../all";`, 1],
  [`import { Pool } from "../db/pool";`, 1],
  [`import type { Pool } from "../db/pool"; import "../db/pool";`, 1],
])("an entry for types, under %s, leaves %i reports", async (text, count) => {
  const files = {
    "db/pool.ts": "export class Pool {}\nexport interface Row {}",
    "all.ts": `export * from "./db/pool"; export const value = 1;`,
    "ui/a.ts": text,
  };
  expect(await reportsUnder([{ ...POOL, only: ["types"] }], files, LAYERED)).toHaveLength(count);
  expect(await reportsUnder([POOL], files, LAYERED)).toEqual([]);
});

test.each([
  [{}, undefined],
  [{ "helper.js": `import "./deeper.js";`, "deeper.js": `import "fs/promises";` }, undefined],
  [
    { "helper.js": `import "node:fs"; import "./deeper.js";`, "deeper.js": `import "pg";` },
    "helper.js → deeper.js → pg",
  ],
  [{ "db.server.js": `import "./keys.server.js";` }, undefined],
  [{ "db.server.js": `import "pg";` }, "db.server.js → pg"],
  [{ "helper.js": `import "node:fs"; import "./keys.server.js";` }, "helper.js → keys.server.js"],
])("a frozen leak, after %j, reports %s", async (change, chain) => {
  const files = {
    "a.js": `"use client";\nimport "./helper.js";`,
    "helper.js": `import "node:fs"; import "./db.server.js";`,
    "db.server.js": "",
    "keys.server.js": "",
  };
  const entry = { file: "a.js", rule: "no-server-leak", subject: "helper.js", only: ["db.server.js", "node:fs"] };
  expect(await reportsUnder([entry], { ...files, ...change }, { rules: { "keel/no-server-leak": 2 } })).toEqual(
    chain ? [expect.stringContaining(chain)] : [],
  );
});
