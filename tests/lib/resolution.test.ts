import { describe, expect, test } from "vitest";
import { nextEpoch } from "../../lib/disk/cells.js";
import { relativePath, toPath } from "../../lib/disk/paths.js";
import { Resolver } from "../../lib/resolution/resolver.js";
import { folderWith } from "../support/folder.js";

/** `expected` maps each specifier to a file, `? path` for a missing one, `# name` for a package, or `unmapped`. */
function resolves(files, expected, { from = "src/a.ts", aliases = {} } = {}) {
  const root = toPath(folderWith({ [from]: "", ...files }));
  nextEpoch();
  const resolve = new Resolver(root, aliases).from(`${root}/${from}`);
  const describeTarget = ({ kind, path, exists, packageSpecifier, twins }) =>
    kind === "file"
      ? `${exists ? "" : "? "}${relativePath(root, path)}${twins ? ` of ${twins.map((twin) => relativePath(root, twin)).join(" ")}` : ""}`
      : kind === "package"
        ? `# ${packageSpecifier}`
        : kind;
  expect(Object.fromEntries(Object.keys(expected).map((one) => [one, describeTarget(resolve(one))]))).toEqual(expected);
}
const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const options = (compilerOptions, more) => ({ compilerOptions, ...more });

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
