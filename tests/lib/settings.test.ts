import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { checkerOf, lintFolder } from "../support/lint.js";

const ui = { name: "ui", files: "ui" };
const check = checkerOf("no-cross-layer-import", {
  settings: {
    layers: [
      { ...ui, mayImport: [] },
      { name: "db", files: "db" },
    ],
  },
});

test.each([
  [[], "settings.keel must be an object"],
  [{ layer: [] }, 'settings.keel has the unknown key "layer". Did you mean "layers"?'],
  [{ layers: { ui } }, "settings.keel.layers must be a list of layers, but is an object"],
  [{ layers: [{ name: "ui" }] }, 'settings.keel.layers[0] needs "files"'],
  [{ layers: [{ ...ui, files: [] }] }, "layers[0].files is empty"],
  [{ layers: [{ ...ui, files: "/src/ui" }] }, "absolute path"],
  [{ layers: [{ ...ui, files: "<a>/<a>" }] }, "twice"],
  [{ layers: [{ ...ui, mayImport: "ui" }] }, 'layers[0].mayImport must be a list of layer names, but is "ui"'],
  [
    { layers: [{ ...ui, mayNotReach: { layers: ["iu"] } }] },
    'mayNotReach.layers[0] names the unknown layer "iu". Did you mean "ui"?',
  ],
  [{ layers: [{ ...ui, packages: { denied: [] } }] }, 'Did you mean "deny"?'],
  [{ layers: [{ ...ui, files: "src/ui", entry: "src/ui/index.ts" }] }, 'Write "index.ts"'],
  [{ layers: [ui, ui] }, 'layers[1] repeats the layer name "ui"'],
  [{ aliases: { $a: 1 } }, 'aliases["$a"] must be a string'],
  [{ root: "scr" }, 'is not a folder. Did you mean "src"?'],
])("%j stops any rule", async (settings, message) => {
  const run = lintFolder(folderWith({ "src/a.ts": "" }), { rules: { "keel/naming-variants": 2 }, settings });
  await expect(run).rejects.toThrow(message);
  await expect(run).rejects.toHaveProperty("stack", expect.not.stringContaining("    at "));
});

describe("a broken file is named, with the cause", () => {
  test.each([
    [
      { "tsconfig.json": `{\n "compilerOptions": { "paths" {} } }` },
      /tsconfig\.json is not valid JSON: colon expected at line 2/,
    ],
    [{ "tsconfig.json": { extends: "./gone" } }, /tsconfig\.json.*\.\/gone/],
    [{ "tsconfig.json": { extends: "./b.json" }, "b.json": { extends: "./tsconfig.json" } }, /extends/],
    [{ "tsconfig.json": { compilerOptions: { paths: { "@/*": "src/*" } } } }, /paths.*tsconfig\.json/],
    [{ "ui/package.json": "{ name: 1 }" }, /ui\/package\.json is not valid JSON/],
    [{ "pnpm-workspace.yaml": "packages: [a" }, /pnpm-workspace\.yaml is not valid YAML/],
  ])("%j", (files, message) => expect(check({ ...files, "ui/a.ts": `import "left-pad";` })).rejects.toThrow(message));
});

describe("the root", () => {
  test("is the folder of the nearest config, not the working directory", () =>
    check({ "app/eslint.config.mjs": "", "app/ui/a.ts": `import "../db/b"; // ✗ import db/b` }));

  test("can be set, relative to the config", () =>
    check(
      { "eslint.config.mjs": "", "src/ui/a.ts": `import "../db/b"; // ✗` },
      {
        settings: {
          root: "src",
          layers: [
            { ...ui, mayImport: [] },
            { name: "db", files: "db" },
          ],
        },
      },
    ));
});
