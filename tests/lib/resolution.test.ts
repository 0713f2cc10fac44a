import { describe, expect, test } from "vitest";
import { linksAlong, namesThrough } from "../../lib/resolution/links.js";
import { empty, options, projectWith, resolves } from "../support/resolving.js";

test("relative specifiers", () =>
  resolves(
    empty(
      "src/b.ts",
      "src/b/index.ts",
      "src/c.mts",
      "src/d.tsx",
      "src/e.js",
      "src/e.d.ts",
      "src/f.css",
      "src/g.service.ts",
    ),
    {
      "./b": "src/b.ts",
      "./b/": "src/b/index.ts",
      "./c.mjs": "src/c.mts",
      "./d.js": "src/d.tsx",
      "./e": "src/e.js",
      "./f.css?inline": "src/f.css",
      "./g.service": "src/g.service.ts",
      "../gone": "? gone",
      "../node_modules/pg/lib": "# pg/lib",
    },
  ));

test("packages and what cannot be one", () =>
  resolves(
    {},
    {
      fs: "# node:fs",
      "@a/b/c": "# @a/b/c",
      "bun:test": "# bun:test",
      "@/x": "unmapped",
      "~/x": "unmapped",
      "#x": "unmapped",
    },
  ));

test("paths: the longest pattern, fallbacks, and a catch-all that leaves packages alone", () =>
  resolves(
    {
      "tsconfig.json": options({ paths: { "@/*": ["./src/*", "./gen/*"], "@/db/*": ["./db/*"], "*": ["./types/*"] } }),
      ...empty("gen/x.ts", "db/y.ts", "src/db/y.ts"),
    },
    { "@/x": "gen/x.ts", "@/db/y": "db/y.ts", "@/gone": "? src/gone", react: "# react" },
  ));

test("extends: a list, a package, and ${configDir}", () =>
  resolves(
    {
      "tsconfig.json": { extends: ["./first.json", "shared/base"] },
      "first.json": options({ paths: { "old/*": ["./src/*"] } }),
      "node_modules/shared/base.json": options({ paths: { "~/*": ["${configDir}/src/*"] } }),
      "src/b.ts": "",
    },
    { "~/b": "src/b.ts", "old/b": "# old/b" },
  ));

test("rootDirs and moduleSuffixes", () =>
  resolves(
    {
      "tsconfig.json": options({ rootDirs: ["src", "gen"], moduleSuffixes: [".ios", ""] }),
      ...empty("gen/types.ts", "src/b.ios.ts", "src/b.ts"),
    },
    { "./types": "gen/types.ts", "./b": "src/b.ios.ts of src/b.ios.ts src/b.ts" },
  ));

test("a module written for each platform is all of its versions", () =>
  resolves(
    {
      "tsconfig.json": options({ paths: { "@/*": ["./src/*"] } }),
      ...empty("src/b.ts", "src/b.web.tsx", "src/c.ios.ts", "src/c.android.ts", "src/d/index.native.js"),
      ...empty("src/e.d.ts", "src/e.ios.js", "src/f.ios.ts", "src/f/index.ts"),
    },
    {
      "./b": "src/b.ts of src/b.ts src/b.web.tsx",
      "./b.js": "src/b.ts",
      "./b.web": "src/b.web.tsx",
      "./b.web.js": "src/b.web.tsx",
      "@/c": "src/c.android.ts of src/c.android.ts src/c.ios.ts",
      "./d": "src/d/index.native.js of src/d/index.native.js",
      "./d/": "src/d/index.native.js of src/d/index.native.js",
      "./e": "src/e.d.ts of src/e.d.ts src/e.ios.js",
      "./f": "src/f/index.ts of src/f.ios.ts src/f/index.ts",
    },
  ));

test("package.json imports, with conditions and a built target", () =>
  resolves(
    {
      "package.json": {
        imports: { "#a": { browser: "./x.js", default: "./src/b.js" }, "#pg": "pg", "#built/*": "./dist/*.js" },
      },
      "tsconfig.json": options({ rootDir: "src", outDir: "dist" }),
      "src/b.ts": "",
    },
    { "#a": "src/b.ts", "#pg": "# pg", "#built/b": "src/b.ts", "#none": "unmapped" },
  ));

test("aliases from the settings", () =>
  resolves(
    empty("src/lib/index.ts", "src/lib/b.ts"),
    { $lib: "src/lib/index.ts", "$lib/b": "src/lib/b.ts" },
    { aliases: { $lib: "src/lib" } },
  ));

test("a link inside the project is the file it points to", () =>
  resolves({ "db/b.ts": "", "src/linked": { linkTo: "db" } }, { "./linked/b": "db/b.ts" }));

test("a glob knows a file by the links that it leads through", () => {
  const root = projectWith({
    ...empty("common/db/a.ts", "common/cart/a.ts"),
    "src/db": { linkTo: "common/db" },
    "src/features/cart": { linkTo: "common/cart" },
    "src/ui/db": { linkTo: "common/db" },
  });
  const links = linksAlong(root, ["src/db/**", "src/features/<feature>", "src/ui"]);
  expect(links.map(({ isNamed }) => isNamed)).toEqual([true, false]);
  expect(namesThrough(links, `${root}/common/db/a.ts`)).toEqual([`${root}/src/db/a.ts`]);
  expect(namesThrough(links, `${root}/common/cart/a.ts`)).toEqual([`${root}/src/features/cart/a.ts`]);
});

test("loaders, queries and fragments are not part of the path", () =>
  resolves(empty("src/b.ts", "src/c.svg", "src/wow!.ts", "src/C#Editor.ts", "src/c#/d.ts"), {
    "worker-loader?inline=fallback!./b": "src/b.ts",
    "!!style-loader!css-loader?{a:1}!./c.svg?x": "src/c.svg",
    "-!./my-loader.js!./b": "src/b.ts",
    "css-loader!normalize.css/a.css": "# normalize.css/a.css",
    "@svgr/webpack?-svgo!./c.svg": "src/c.svg",
    "./c.svg#icon": "src/c.svg",
    "./wow!.js": "src/wow!.ts",
    "./C#Editor.js": "src/C#Editor.ts",
    "./c#/d": "src/c#/d.ts",
  }));

test("an alias may start with a slash", () =>
  resolves(
    { "tsconfig.json": options({ paths: { "/@/*": ["./src/*"] } }), "src/b.ts": "" },
    { "/@/b": "src/b.ts", "/@/gone": "? src/gone", "/~/b": "src/b.ts", "/src/b": "src/b.ts" },
    { aliases: { "/~": "src" } },
  ));

test("under baseUrl, a namesake hides neither a module of Node nor a dependency", () =>
  resolves(
    {
      "package.json": { dependencies: { firebase: "8" } },
      "tsconfig.json": options({ baseUrl: ".", paths: { path: ["shim.ts"] } }),
      ...empty("crypto.ts", "fs/promises.ts", "constants/index.ts", "shim.ts", "firebase.json", "data.json"),
    },
    {
      crypto: "# node:crypto",
      "fs/promises": "# node:fs/promises",
      constants: "constants/index.ts",
      path: "shim.ts",
      firebase: "# firebase",
      "firebase.json": "firebase.json",
      data: "data.json",
    },
  ));

test("a path into node_modules is the same package before and after an install", () =>
  resolves(
    {
      "tsconfig.json": options({
        paths: { "*": ["./node_modules/*"], react: ["./node_modules/preact/compat"], pg: ["./node_modules/@types/pg"] },
      }),
    },
    { "zod/mini": "# zod/mini", react: "# preact/compat", pg: "# pg", "../node_modules/zod/mini": "# zod/mini" },
    {
      then: [
        empty(
          ...["zod/mini/index.js", "preact/compat/index.js", "@types/pg/index.d.ts"].map(
            (file) => `node_modules/${file}`,
          ),
        ),
      ],
    },
  ));

describe("workspaces", () => {
  const from = { from: "apps/web/a.ts" };
  const db = (manifest) => ({
    "libs/db/package.json": { name: "db", ...manifest },
    ...empty("libs/db/src/index.ts", "libs/db/src/users.ts"),
  });

  test.each([
    ["npm", { "package.json": { workspaces: ["libs/*"] } }],
    ["yarn", { "package.json": { workspaces: { packages: ["libs/**"] } } }],
    ["pnpm", { "pnpm-workspace.yaml": "packages:\n  - libs/*\n  - '!libs/old'" }],
    ["a link alone", { "apps/web/node_modules/db": { linkTo: "libs/db" } }],
    ["a file: range", { "apps/web/package.json": { dependencies: { db: "file:../../libs/db" } } }],
  ])("%s", (_, files) =>
    resolves(
      {
        ...db({ exports: { ".": { types: "./dist/index.d.ts", import: "./dist/index.mjs" }, "./*": "./dist/*.js" } }),
        ...files,
      },
      { db: "libs/db/src/index.ts", "db/users": "libs/db/src/users.ts" },
      from,
    ),
  );

  test("a build maps back to its source", () =>
    resolves(
      {
        "package.json": { workspaces: ["libs/*"] },
        ...db({ main: "build/cjs/index.js" }),
        "libs/db/build/cjs/index.js": "",
      },
      { db: "libs/db/src/index.ts" },
      from,
    ));

  test("a copy from the registry is a package, whatever the workspace holds", () =>
    resolves(
      {
        "package.json": { workspaces: ["libs/*"] },
        ...db({}),
        "apps/web/node_modules/db/package.json": { name: "db" },
      },
      { db: "# db" },
      from,
    ));
});
