import markdown from "@eslint/markdown";
import parser from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import { defineConfig } from "eslint/config";
import { expect, test } from "vitest";
import keel from "../src/index.js";
import { cachedLinting } from "./support/caching.js";
import { folderWith, writeFiles } from "./support/folder.js";

const { recommended, cached } = keel.configs;
const CHAIN = { "a.unit.js": `import "./b.js";`, "b.js": "", "c.js": "" };
const IO = `import "node:fs";`;
const layered = ({ ui, entry }) => ({
  settings: {
    keel: {
      layers: [
        { name: "ui", files: "ui", ...ui },
        { name: "db", files: "db", entry },
      ],
    },
  },
});

/** `b.js` gains I/O and loses it again, which only `file` is reported for. */
async function expectToFollow(file, files, config, options) {
  const root = folderWith({ "b.js": "", "c.js": "", ...files });
  const lint = cachedLinting(root, config, options);
  expect((await lint()).reported).toEqual([]);
  expect((await lint()).linted).toEqual([]);
  for (const [text, reported] of [
    [IO, [file]],
    ["", []],
  ]) {
    writeFiles(root, { "b.js": text });
    expect(await lint()).toMatchObject({ reported, linted: [file, "b.js"].sort() });
  }
}

test.each(
  Object.entries({
    last: [recommended, cached],
    first: [cached, recommended],
    twice: [cached, recommended, cached],
    "in extends": defineConfig({ files: ["**/*.js"], extends: [recommended, cached] }),
    "by name": defineConfig({ plugins: { keel }, extends: ["keel/recommended", "keel/cached"] }),
    "under another name": [{ plugins: { arch: keel }, rules: { "arch/unit-file-no-io-import": 2 } }, cached],
  }),
)("a report that another file causes comes and goes, with the config given %s", (_, config) =>
  expectToFollow("a.unit.js", CHAIN, config),
);

const everywhere = { rules: { "keel/unit-file-no-io-import": [2, { files: "a.*" }] } };

test.each([
  ["a Markdown block", "a.md", '```js\nimport "./b.js";\n```', [...markdown.configs.processor, everywhere]],
  [
    "a file that only its own parser reads",
    "a.ts",
    `import "./b.js";`,
    [
      {
        files: ["*.ts"],
        languageOptions: { parser: { meta: { name: "other" }, parseForESLint: parser.parseForESLint } },
      },
      everywhere,
    ],
  ],
  [
    "a rule that a comment sets",
    "a.js",
    `/* eslint keel/unit-file-no-io-import: [2, { files: "a.js" }] */ import "./b.js";`,
    [],
  ],
  [
    "a disabled report",
    "a.unit.js",
    `import "./b.js"; // eslint-disable-line keel/unit-file-no-io-import`,
    [{ linterOptions: { reportUnusedDisableDirectives: 0 } }],
  ],
])("%s is followed, and is not linted while its reports stay the same", (_, file, text, config) =>
  expectToFollow(file, { [file]: text }, [recommended, cached, ...config]),
);

test("a file that git ignores is followed", () =>
  expectToFollow("a.unit.js", { ...CHAIN, ".gitignore": "*.js" }, [recommended, cached]));

test("a rule that a comment turns off is followed where comments do not count", () =>
  expectToFollow(
    "a.unit.js",
    { "a.unit.js": `/* eslint keel/unit-file-no-io-import: 0 */ import "./b.js";` },
    [recommended, cached],
    { allowInlineConfig: false },
  ));

test("an edit that changes no other file's reports leaves the others in the cache", async () => {
  const root = folderWith({ ...CHAIN, "b.js": IO });
  const lint = cachedLinting(root, [recommended, cached]);
  expect((await lint()).linted).toEqual(Object.keys(CHAIN));
  for (const text of [
    `\n${IO}`,
    `// Why.\n${IO}`,
    `import "./c.js";\n${IO}`,
    `${IO}\nimport "./c.js";`,
    `${IO}process.env.A;`,
  ]) {
    writeFiles(root, { "b.js": text });
    expect((await lint()).linted).toEqual(["b.js"]);
  }
});

test("an instance that lints again and again follows a message's words", async () => {
  const root = folderWith(CHAIN);
  const lint = cachedLinting(root, [recommended, cached]);
  await lint({ keepsInstance: true });
  for (const name of ["node:fs", "node:net"]) {
    writeFiles(root, { "b.js": `import "${name}";` });
    const { reports } = await lint({ keepsInstance: true, patterns: ["a.unit.js"] });
    expect(reports).toMatchObject([{ message: expect.stringContaining(name) }]);
  }
});

const PRIVATE = { "ui/a.js": `import { x } from "../db/x.js";\nx();`, "db/x.js": "export function x() {}" };
const ENTRY = `export { x } from "./x.js";`;

test("a fix turns into a suggestion when another file makes it unsafe", async () => {
  const root = folderWith({ ...PRIVATE, "db/index.js": ENTRY });
  const lint = cachedLinting(root, [recommended, cached, layered({ entry: "index.js" })]);
  expect((await lint()).reports).toMatchObject([{ fix: {} }]);
  writeFiles(root, { "db/index.js": `${ENTRY}\nconnect();` });
  expect((await lint()).reports).toMatchObject([{ suggestions: [{}] }]);
});

test("under --quiet, a report that a warning would have covered is followed", async () => {
  const root = folderWith({ ...PRIVATE, "db/index.js": "" });
  const config = [
    recommended,
    cached,
    layered({ entry: "index.js", ui: { mayImport: [], except: "db/index.js" } }),
    { rules: { "keel/no-cross-layer-import": 1 } },
  ];
  const lint = cachedLinting(root, config, { ruleFilter: ({ severity }) => severity === 2 });
  const before = await lint();
  writeFiles(root, { "db/index.js": ENTRY });
  expect((await lint()).reports).not.toEqual(before.reports);
});

test.each([
  ["naming-variants", { scope: "package" }, "export default (user_id) => 1;", "b.js", "", "export let userId;"],
  ["env-access-allowlist", { allow: "*", declaredIn: ".env" }, "process.env.PORT;", ".env", "PORT=", "HOST="],
])("%s follows the rest of the project, with %j", async (rule, options, text, other, clean, faulty) => {
  const root = folderWith({ "package.json": {}, "a.js": text, [other]: clean });
  const lint = cachedLinting(root, [recommended, cached, { rules: { [`keel/${rule}`]: [2, options] } }]);
  expect((await lint()).reported).toEqual([]);
  writeFiles(root, { [other]: faulty });
  expect((await lint()).reported).toEqual(["a.js"]);
  writeFiles(root, { [other]: `${faulty}\n` });
  expect((await lint()).linted).not.toContain("a.js");
  writeFiles(root, { [other]: clean });
  expect((await lint()).reported).toEqual([]);
});

test("a diagram that breaks stops a cached run too", async () => {
  const root = folderWith({ "ui/a.js": "", "layers.mmd": "flowchart TD\nui --> db" });
  const lint = cachedLinting(root, [
    recommended,
    cached,
    layered({}),
    { settings: { keel: { diagram: "layers.mmd" } } },
  ]);
  await lint();
  writeFiles(root, { "layers.mmd": null });
  await expect(lint()).rejects.toThrow(`settings.keel.diagram is "layers.mmd"`);
});

test("a config that is hashed past the hooks matches no earlier hash", async () => {
  const eslint = new ESLint({ cwd: folderWith({}), overrideConfigFile: true, overrideConfig: [recommended, cached] });
  const config = await eslint.calculateConfigForFile("a.js");
  expect(JSON.stringify(config)).not.toBe(JSON.stringify(config));
});
