import { describe, expect, test } from "vitest";
import { configWith, eslint, keel, projectWith } from "../support/commands.js";
import { folderWith } from "../support/folder.js";
import { lintFolder } from "../support/lint.js";
import { expectSameRuns } from "../support/parity.js";
import plugin from "../../src/index.js";

const FILES = {
  ".gitignore": "generated\n*.gen.ts",
  "README.md": "",
  "src/ui/list.ts": `import "../db/pool"; import type { Row } from "../types/row"; export class List {}`,
  "src/db/pool.ts": "",
  "src/types/row.ts": "export type Row = 1;",
  "src/parts/menu/index.ts": `import "../tabs";`,
  "src/parts/tabs/index.ts": "",
};

async function messagesFor({ layers, rules, options = { selectors: true }, config = "", files }) {
  const root = folderWith({ ...FILES, ...files, "eslint.config.mjs": config });
  const setup = { rules: { "keel/no-dead-config": ["error", options], ...rules }, settings: layers && { layers } };
  const [{ messages }] = await lintFolder(root, setup, ["eslint.config.mjs"]);
  return messages.filter(({ ruleId }) => ruleId === "keel/no-dead-config").map(({ message }) => message);
}
const only = (text) => [expect.stringContaining(text)];

describe("selectors", () => {
  const [ui, parts] = [
    { name: "ui", files: "src/ui" },
    { name: "parts", files: "src/parts/<part>" },
  ];

  test.each([
    [{ ...ui, files: ["src/ui", "src/iu"] }, '"src/iu" under files matches no file'],
    [{ ...ui, files: ["src/ui", "!src/ui/old"] }, "!src/ui/old"],
    [{ ...ui, except: ["src/db/pool", "src/generated", "**/*.gen.ts"] }, "full name is pool.ts"],
    [{ ...ui, packages: { deny: ["pg", "src/db"] } }, '"src/db" under packages.deny is a path'],
    [{ ...ui, packages: { allowTypes: "pg" } }, "limits no package"],
    [{ ...ui, mayNotReach: { layers: ["ui"] } }, "the layer itself"],
    [{ ...ui, acrossSlices: ["ui"] }, "capture no <word>"],
    [{ ...ui, fileNames: ["*.ts", "*.veiw.ts"] }, "*.veiw.ts"],
    [{ ...parts, entry: ["index", "<part>.ts"] }, "<part>.ts"],
    [{ ...parts, entry: "<slice>.ts" }, "do not capture"],
    [{ ...ui, packages: { deny: ["pg#{Pool,Client}", "@a/b", "pg@8"] } }, "pg@8"],
    [{ ...ui, lazyOnly: {} }, "is empty"],
    [{ ...parts, dedicated: "@x" }, "@x"],
    [{ name: "gone", files: "src/gone", except: "src/none" }, 'Layer "gone" matches no file'],
  ])("in the layer %j", async (layer, text) => expect(await messagesFor({ layers: [layer] })).toEqual(only(text)));

  test.each([
    ["env-access-allowlist", { allow: ["src/db", "src/confg"] }, "src/confg"],
    ["env-access-allowlist", { suggest: { from: "src/env", name: "env" } }, "suggest.from"],
    ["unit-file-no-io-import", { files: "*.md", ioFiles: "src/db" }, "not source code"],
    ["unit-test-no-mocks", { mockPackages: "./mocks" }, "is a path"],
    ["zod-explicit-strictness", { modules: ["src/db/pool", "@/zod"] }, "@/zod"],
    ["no-private-import", { entries: ["**/index", "**/main.ts"] }, "**/main.ts"],
    ["no-cycle", { except: [{ from: "src/ui", to: "src/bd" }] }, "except[0].to"],
    ["no-cycle", { scope: "slices" }, "needs layers"],
    ["require-sibling-test", { testRoots: "test" }, "testRoots"],
    ["require-sibling-test", { suffixes: { ".servise": ".test", pool: false } }, ".servise"],
    ["file-placement", { forbid: [{ files: "**/utils" }, { files: "*.md" }] }, "*.md"],
    ["capability-allowlist", { capabilities: [{ name: "time", globals: ["Date.now()", "crypto.*"] }] }, "Date.now()"],
    ["no-server-leak", { clientFiles: "src/routes" }, "src/routes"],
    [
      "capability-allowlist",
      { capabilities: [{ name: "network", notInside: ["useEffect()", "@(a|b)"] }] },
      "useEffect()",
    ],
    [
      "declaration-conventions",
      { conventions: [{ select: { name: "List" }, forbid: { returns: "Promise<any>" } }] },
      "Promise<any>",
    ],
    ["no-server-leak", {}, '"use client"'],
    ["declaration-conventions", { conventions: [{ select: { files: "src/iu" }, forbid: { name: "a" } }] }, "src/iu"],
    [
      "declaration-conventions",
      { conventions: ["List", "*Controler"].map((name) => ({ select: { name }, require: { modifiers: "exported" } })) },
      "conventions[1].select selects no declaration",
    ],
  ])("in %s: %j", async (rule, options, text) =>
    expect(await messagesFor({ rules: { [`keel/${rule}`]: ["error", options] } })).toEqual(only(text)),
  );

  test("a key whose rule is off", async () => {
    const rules = { "keel/no-cross-layer-import": "error" };
    expect(await messagesFor({ layers: [{ ...ui, fileNames: "*.ts" }], rules })).toEqual(only("keel/file-placement"));
  });

  test("a preset's own globs and permissions are not the user's", async () => {
    const layers = plugin.presets
      .featureSliced()
      .map((layer) => ({ ...layer, except: [layer.except ?? [], "src/old"].flat() }));
    const [files, options] = [{ "src/entities/a/model.ts": "" }, { selectors: true, permissions: true }];
    expect(await messagesFor({ layers, files, options, config: `({ mayImport: ["shared"] })` })).toEqual(
      only("src/old"),
    );
  });

  test("entries for other files count, at the line of the string, in eslint as in keel check", () => {
    const root = projectWith({
      "src/a.js": "",
      "eslint.config.mjs": `import keel from "eslint-plugin-keel";
const pages = "src/pages";
export default [
  { plugins: { keel }, rules: { "keel/no-dead-config": ["error", { selectors: true }] } },
  { files: ["src/**"], settings: { keel: { layers: [{ name: "all", files: "src", except: "src/b.js" }] } } },
  { files: ["src/**"], rules: { "keel/no-server-leak": ["error", { clientFiles: [pages] }] } },
  { files: ["src/a.js"], rules: { "keel/no-server-leak": "warn" } },
  { files: ["src/**"], rules: { "keel/no-stale-test-import": ["off", { files: "none" }] } },
];`,
    });
    const run = keel(root, "check", "--json");
    expectSameRuns(run, eslint(root, "--format", "json"));
    expect(JSON.parse(run.stdout).flatMap(({ messages }) => messages.map(({ line }) => line))).toEqual([2, 5]);
  });

  test("nothing is reported without the option", () => {
    const root = projectWith({
      "src/a.js": "",
      ...configWith({ layers: [{ name: "all", files: "src", except: "none" }] }),
    });
    expect(keel(root, "check").status).toBe(0);
  });
});

describe("permissions", () => {
  const others = ["db", "types"].map((name) => ({ name, files: `src/${name}` }));
  const unused = (layer, files) => messagesFor({ layers: [layer, ...others], options: { permissions: true }, files });

  test("each key counts the imports that need it", async () => {
    expect(await unused({ name: "ui", files: "src/ui", mayImport: ["db"], mayImportTypes: ["types", "db"] })).toEqual(
      only('"db" in mayImportTypes'),
    );
    expect(
      await unused({ name: "parts", files: "src/parts/<part>", acrossSlices: ["parts"], mayImport: ["db"] }),
    ).toEqual(only('"db" in mayImport'));
    const layer = { name: "parts", files: "src/parts/<part>", acrossSlices: ["parts"] };
    expect(await unused(layer, { "src/parts/menu/index.ts": `import "./index";` })).toEqual(only("acrossSlices"));
  });

  test("an import through a barrel needs its permission too", async () => {
    const files = {
      "src/all.ts": `export * from "./db/pool";`,
      "src/db/pool.ts": "export const a = 1;",
      "src/ui/list.ts": `import { a } from "../all";`,
    };
    expect(await unused({ name: "ui", files: "src/ui", mayImport: ["db"] }, files)).toEqual([]);
  });
});
