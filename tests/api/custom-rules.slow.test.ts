// Custom rules, and keel's rules under other names, in `eslint` and in the `keel` command.
import { ESLint } from "eslint";
import { describe, expect, test } from "vitest";
import { defineRule } from "../../src/api.js";
import { eslint, keel, projectWith } from "../support/commands.js";
import { folderWith, readFile, writeFiles } from "../support/folder.js";
import { expectSameRuns } from "../support/parity.js";

const configOf = (rules, entries, more = "") => ({
  "eslint.config.mjs": `import keel from "eslint-plugin-keel";
import { defineRule } from "eslint-plugin-keel/api";
export default [keel.configs.recommended, { plugins: { team: { rules: { ${rules} } } }, rules: ${JSON.stringify(entries)} }, ${more}];`,
});
const reportsOf = ({ stdout }) =>
  JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, line }) => `${filePath.replace(/.*\//, "")}:${line} ${ruleId}`),
  );
const baselineOf = (root) => JSON.parse(readFile(root, "keel-baseline.json")).violations.filter((one) => one.rule);

describe("a custom rule", () => {
  const RULES = `
    places: defineRule({ description: "", options: { name: { type: "string" } }, *check(file, project, { name }) {
      if (file.path !== "a.js") return;
      yield { message: "file {{" + name + "}}" };
      yield { message: "import", at: file.imports[0] };
      for (const at of file.exports) yield { message: "export", at };
    } }),
    nodes: defineRule({ description: "", check: (file) => file.path === "b.js" ? [{ message: "node", at: file.tree.body[1].declaration }] : [] }),
    other: { create: (context) => ({ Program: (node) => context.report({ node, message: "not keel's" }) }) }`;
  const FILES = {
    ...configOf(RULES, { "team/places": ["error", { name: "x", because: "we say so" }], "team/nodes": "warn" }),
    "a.js": `\nimport "./b.js";\nexport const one = 1;\n// eslint-disable-next-line team/places\nexport const two = 2;\nexport * from "./b.js";`,
    "b.js": "1;\nexport function three() { return 3; }",
  };

  test("reports the same in both, is frozen under its own id, and is explained", () => {
    const root = projectWith(FILES);
    const run = keel(root, "check", "--json");
    expectSameRuns(run, eslint(root, "--format", "json"));
    expect(reportsOf(run)).toEqual([...[1, 2, 3, 6].map((line) => `a.js:${line} team/places`), "b.js:2 team/nodes"]);
    expect(run.stdout).toContain("file {{x}} Why: we say so");

    keel(root, "freeze");
    expect(
      baselineOf(root)
        .map(({ rule, subject }) => `${rule} ${subject}`)
        .sort(),
    ).toEqual([
      "team/nodes (top level): three",
      ...["(file)", "b.js", "export one", "export three"].map((subject) => `team/places ${subject}`),
    ]);
    writeFiles(root, { "b.js": "2;\n\nexport function three() { return 4; }" });
    expect([keel(root, "check"), eslint(root)].map(({ status, stdout }) => [status, stdout])).toEqual([
      [0, ""],
      [0, ""],
    ]);
    expect(JSON.parse(keel(root, "explain", "a.js", "--json").stdout).rules).toContain("team/places");
  });

  test("may point at a line, a comment, or a node that it has kept from another file's turn", () => {
    const rule = `a: defineRule({ description: "", check: (file, project) => {
      globalThis.kept ??= project.files("src").map((one) => [one.path, one.tree.body[0]]);
      return [{ line: 3 }, file.tree.comments[0], new Map(kept).get(file.path)].map((at) => ({ at, message: "here" }));
    } })`;
    const text = "// a\r\nexport const a = 1;\r\nlet b;";
    const root = projectWith({ ...configOf(rule, { "team/a": 2 }), "src/a.js": text, "src/b.js": text });
    expect(reportsOf(keel(root, "check", "src", "--json"))).toEqual(
      ["a", "b"].flatMap((name) => [1, 2, 3].map((line) => `${name}.js:${line} team/a`)),
    );
  });

  test("leaves the other rules of its plugin to ESLint", () => {
    expect(keel(projectWith({ ...configOf(RULES, { "team/other": 2 }), "a.js": "" }), "check").status).toBe(0);
  });

  test("needs the user's parser only for the tree", () => {
    const parser = `{ files: ["**/*.ts"], languageOptions: { parser: { meta: { name: "typescript-eslint/parser" }, parse() { throw new Error("parsed"); } } } }`;
    const outputOf = (read) => {
      const rule = `a: defineRule({ description: "", *check(file) { try { ${read}; } catch {} yield { message: "checked" }; } })`;
      return keel(
        projectWith({ ...configOf(rule, { "team/a": 2 }, parser), "a.ts": "export const a = 1;" }),
        "check",
        "a.ts",
      ).stdout;
    };
    expect(outputOf("file.exports[0].kind")).toContain("checked");
    expect(outputOf("file.tree")).toContain("parsed");
  });

  test.each([
    ["check() { throw new Error('boom'); }", "boom"],
    ["async check() {}", "may not be async"],
    ["check: () => ['text']", 'needs a "message"'],
    [
      "check: (file, project) => [{ message: 'a', at: project.file('eslint.config.mjs').imports[0] }]",
      "of the file that is being checked",
    ],
    ["check: (file, project) => void project.files('scr')", "matches no source file"],
  ])("with %s names its id and the file", (check, cause) => {
    const root = projectWith({
      ...configOf(`a: defineRule({ description: "", ${check} })`, { "team/a": 2 }),
      "a.js": "",
    });
    const { status, stderr } = keel(root, "check", "a.js");
    expect({ status, stderr }).toEqual({
      status: 2,
      stderr: expect.stringMatching(`"team/a" failed on a.js: .*${cause}`),
    });
  });

  test("is not stale under eslint --cache", () => {
    const rule = `used: defineRule({ description: "", check: (file) => (file.path === "a.js" && file.importers.length === 0 ? [{ message: "unused" }] : []) })`;
    const root = projectWith({
      ...configOf(rule, { "team/used": 2 }, "keel.configs.cached"),
      "a.js": "",
      "b.js": `import "./a.js";`,
    });
    expect(eslint(root, "--cache").status).toBe(0);
    writeFiles(root, { "b.js": "" });
    expect(eslint(root, "--cache").stdout).toContain("unused");
  });

  test("sees unsaved text, and other files as they are now", async () => {
    const root = folderWith({ "a.js": "", "b.js": "" });
    const rule = defineRule({
      description: "",
      check: (file, project) => [
        {
          message: JSON.stringify([
            file.importers.map(({ from }) => from),
            project.file("b.js").importers.length,
            project.cycles(),
            file.exports.map(({ name }) => name),
          ]),
        },
      ],
    });
    const editor = new ESLint({
      cwd: root,
      overrideConfigFile: true,
      overrideConfig: { plugins: { team: { rules: { rule } } }, rules: { "team/rule": 2 } },
    });
    const seenIn = async (text) =>
      JSON.parse((await editor.lintText(text, { filePath: "a.js" }))[0].messages[0].message);
    expect(await seenIn("")).toEqual([[], 0, [], []]);
    writeFiles(root, { "b.js": `import "./a.js";` });
    expect(await seenIn("")).toEqual([["b.js"], 0, [], []]);
    expect(await seenIn(`import "./b.js"; export const a = 1;`)).toEqual([["b.js"], 1, [["a.js", "b.js"]], ["a"]]);
    expect(await seenIn("")).toEqual([["b.js"], 0, [], []]);
  });

  test("with a misspelt key is refused", () => {
    expect(() => defineRule({ description: "", check() {}, schema: {} })).toThrow('not "schema"');
  });
});

test.each(["no-folder-cycle", "no-cycle"])("no-cycle as team/%s has its own severity and baseline entries", (name) => {
  const root = projectWith({
    ...configOf(`"${name}": keel.rules["no-cycle"]`, {
      "keel/no-cycle": 2,
      [`team/${name}`]: [1, { scope: "folders" }],
    }),
    "a/x.js": `import "../b/y.js";`,
    "b/y.js": `import "../a/x.js"; // eslint-disable-line team/${name}`,
  });
  const run = keel(root, "check", "--json");
  expectSameRuns(run, eslint(root, "--format", "json"));
  expect(reportsOf(run).sort()).toEqual(["x.js:1 keel/no-cycle", `x.js:1 team/${name}`, "y.js:1 keel/no-cycle"]);
  keel(root, "freeze");
  expect(
    baselineOf(root)
      .map(({ rule }) => rule)
      .sort(),
  ).toEqual(["no-cycle", "no-cycle", `team/${name}`]);
  expect(eslint(root).stdout).toBe("");
  writeFiles(root, { "b/y.js": "" });
  expect(keel(root, "freeze").stdout).toContain("removed 3 fixed");
});
