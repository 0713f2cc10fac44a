import ts from "typescript";
import { describe, expect, test } from "vitest";
import { liveStore } from "../../lib/disk/cells.js";
import { relativePath } from "../../lib/disk/paths.js";
import { readTsconfig } from "../../lib/resolution/tsconfig-file.js";
import { compiles } from "../../lib/resolution/tsconfig-inclusion.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import { writeFiles } from "../support/folder.js";
import { empty, options, projectWith, resolves } from "../support/resolving.js";

const references = (...paths) => ({ references: paths.map((path) => ({ path })) });
const ownerIn = (root, file) => relativePath(root, tsconfigOf(`${root}/${file}`).path);

test("a config takes in the files that TypeScript lists for it", () => {
  const files = [
    ...["a.ts", "b.js", ".c.ts", "src/a.ts", "src/a.test.ts", "src/b.jsx", "src/[id]/(x)/p.tsx", "src/.gen/a.ts"],
    ...["src/deep/er/a.mts", "src/node_modules/x/a.ts", "srcs/a.ts", "out/a.ts", "{a,b}/c.ts"],
  ].map((file) => `app/${file}`);
  const configs = [
    {},
    options({ allowJs: true, outDir: "out" }),
    options({ checkJs: true }, { include: ["src"] }),
    { files: ["a.ts"] },
    { files: ["src/a.test.ts"], include: ["src/**/*"], exclude: ["**/*.test.ts"] },
    { include: ["*.ts", "src/*/*/*"] },
    { include: ["src/[id]", "{a,b}", "src/.gen", "sr?s"] },
    { include: ["**/*.ts", "../other"], exclude: ["src"] },
    { include: ["."], exclude: ["*/deep", "src/**/p.*"] },
    { include: [] },
  ];
  const all = [...files, "other/a.ts"];
  const root = projectWith({
    ...empty(...all),
    ...Object.fromEntries(configs.map((one, i) => [`app/${i}.json`, one])),
  });
  for (const [i, json] of configs.entries()) {
    const config = readTsconfig(`${root}/app/${i}.json`);
    const ours = all.map((file) => `${root}/${file}`).filter((file) => compiles(config, file));
    const { fileNames } = ts.parseJsonConfigFileContent(json, ts.sys, `${root}/app`);
    expect(ours.sort(), JSON.stringify(json)).toEqual(fileNames.sort());
  }
});

describe("the owner of a file", () => {
  test.each([
    [
      "a reference before a root that takes everything",
      "src/a.ts",
      "app.json",
      { "tsconfig.json": references("./app.json"), "app.json": { include: ["src"] } },
    ],
    [
      "the root for what no reference takes",
      "b.ts",
      "tsconfig.json",
      { "tsconfig.json": references("./app.json"), "app.json": { include: ["src"] } },
    ],
    [
      "a reference of a reference",
      "src/a.ts",
      "b.json",
      {
        "tsconfig.json": references("./a.json"),
        "a.json": references("./b.json", "./tsconfig.json"),
        "b.json": { include: ["src"] },
      },
    ],
    ["the jsconfig for JavaScript", "src/a.js", "jsconfig.json", { "tsconfig.json": {}, "jsconfig.json": {} }],
    [
      "the tsconfig that allows JavaScript",
      "src/a.js",
      "tsconfig.json",
      { "tsconfig.json": options({ allowJs: true }), "jsconfig.json": {} },
    ],
    [
      "a config further up",
      "web/test/a.ts",
      "tsconfig.json",
      { "tsconfig.json": {}, "web/tsconfig.json": { include: ["src"] } },
    ],
    [
      "no config of another repository",
      "web/a.ts",
      "web/tsconfig.json",
      { "tsconfig.json": {}, "web/.git/HEAD": "", "web/tsconfig.json": { include: ["src"] } },
    ],
    [
      "the nearest, below a broken one",
      "web/a.ts",
      "web/tsconfig.json",
      { "tsconfig.json": "{ no", "web/tsconfig.json": { include: ["src"] } },
    ],
    [
      "a sound config beside a broken jsconfig",
      "src/a.ts",
      "tsconfig.json",
      { "tsconfig.json": {}, "jsconfig.json": "{ no" },
    ],
    [
      "a sound reference beside a broken one",
      "src/a.ts",
      "app.json",
      { "tsconfig.json": references("./old.json", "./app.json"), "old.json": "{ no", "app.json": { include: ["src"] } },
    ],
    [
      "the root, where a broken reference is for other files",
      "src/a.ts",
      "tsconfig.json",
      { "tsconfig.json": references("./old.json"), "old.json": { extends: "./gone", include: ["tools"] } },
    ],
  ])("is %s", (_, file, owner, files) => expect(ownerIn(projectWith(files), file)).toBe(owner));

  test("is named when it is broken, until it is fixed", () => {
    const root = projectWith({ "tsconfig.json": references("./app.json"), "app.json": '{ "include": ["src"], no }' });
    expect(() => ownerIn(root, "src/a.ts")).toThrow(/^keel: \S+app\.json is not valid JSON/);
    writeFiles(root, { "app.json": { include: ["src"] } });
    liveStore.nextEpoch();
    expect(ownerIn(root, "src/a.ts")).toBe("app.json");
  });
});

test("a test that its package's config leaves out keeps that config's aliases", () =>
  resolves(
    {
      "tsconfig.json": options({ paths: { "@db/*": ["./db/*"], "@/*": ["./*"] } }),
      "web/tsconfig.json": options({ paths: { "@/*": ["./src/*"] } }, { include: ["src"] }),
      ...empty("db/pool.ts", "web/src/b.ts"),
    },
    { "@db/pool": "db/pool.ts", "@/b": "web/src/b.ts", react: "# react" },
    { from: "web/test/a.ts" },
  ));

describe("a base that is not there yet", () => {
  const configWith = (json, files) => readTsconfig(`${projectWith({ "tsconfig.json": json, ...files })}/tsconfig.json`);

  test.each([
    [{ extends: "./.svelte-kit/tsconfig.json" }, true],
    [{ extends: "./.nuxt/tsconfig.json" }, true],
    [{ files: [], ...references("./.nuxt/tsconfig.app.json") }, true],
    [{ extends: ["@tsconfig/node22", "@vue/tsconfig/tsconfig.dom.json"] }, true],
    [{ extends: "astro/tsconfigs/strict" }, true],
    [{ extends: "./node_modules/@tsconfig/svelte/tsconfig.json" }, true],
    [options({ verbatimModuleSyntax: false }, { extends: "@tsconfig/bun" }), false],
    [{ extends: "@acme/tsconfig" }, false],
  ])("%j keeps imports: %s", (json, keepsImports) =>
    expect(configWith(json)).toMatchObject({ hasMissingBase: true, emit: { keepsImports } }),
  );

  test("gives way to the installed one", () =>
    expect(configWith({ extends: "@vue/tsconfig" }, { "node_modules/@vue/tsconfig/tsconfig.json": {} })).toMatchObject({
      hasMissingBase: false,
      emit: { keepsImports: false },
    }));
});
