import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { entriesIn, textKeeping, baselineTextOf } from "../lib/baseline/format.js";
import keel from "../src/index.js";
import { run } from "./support/commands.js";
import { FILES, RULES, SETTINGS } from "./support/debts.js";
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
  [STORED.replace(`"version": 1`, `"version": 2`), "Update eslint-plugin-keel"],
  [STORED.slice(0, 300), "not valid JSON"],
  ["", "not valid JSON"],
  ["{}", `needs "version"`],
  [STORED.replace(`"subject"`, `"line"`), `"line"`],
])("a broken one stops the run, and is named (%#)", async (text, cause) => {
  const failure = lintFolder(indebted(text), setup, ["src/db/rows.table.js"]);
  await expect(failure).rejects.toThrow(NAME);
  await expect(failure).rejects.toThrow(cause);
});

test("branches that mend different entries merge, neighbours and the last included", () => {
  const entries = entriesIn(NAME, STORED).slice(0, 4);
  const base = baselineTextOf(entries);
  for (let choice = 0; choice < 3 ** entries.length; choice++) {
    const menderOf = (index) => Math.floor(choice / 3 ** index) % 3;
    const [ours, theirs] = [1, 2].map((side) => entries.filter((_, index) => menderOf(index) !== side));
    const root = folderWith({ base, ours: textKeeping(NAME, base, ours), theirs: textKeeping(NAME, base, theirs) });
    const { status, stdout } = run(root, "git", "merge-file", "--stdout", "ours", "base", "theirs");
    expect([status, entriesIn(NAME, stdout)]).toEqual([0, ours.filter((entry) => theirs.includes(entry))]);
  }
});
