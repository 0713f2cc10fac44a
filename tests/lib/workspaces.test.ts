import ts from "typescript";
import { describe, expect, test } from "vitest";
import { Resolver } from "../../lib/resolution/resolver.js";
import { empty, options, projectWith, resolves } from "../support/resolving.js";

const from = "apps/web/a.ts";
const npm = (more) => ({ "package.json": { workspaces: ["libs/**", "apps/*"], ...more } });
const pnpm = (more = "") => ({ "pnpm-workspace.yaml": `packages: [libs/**, apps/*]\n${more}` });
const web = (dependencies) => ({ "apps/web/package.json": { name: "web", dependencies } });
const db = (manifest) => ({
  "libs/db/package.json": { name: "db", version: "1.2.0", ...manifest },
  ...empty("libs/db/src/index.ts", "libs/db/src/pg/pool.ts"),
});
const INDEX = "libs/db/src/index.ts";
const POOL = "libs/db/src/pg/pool.ts";
const linked = (name = "db", linkTo = "libs/db") => ({ [`apps/web/node_modules/${name}`]: { linkTo } });
const fetched = (name = "db") => ({
  "node_modules/.pnpm/db@2/node_modules/db/package.json": { name: "db" },
  ...linked(name, "node_modules/.pnpm/db@2/node_modules/db"),
});

describe("a range means the same before and after an install", () => {
  test.each([
    ["^1.0.0", npm(), linked()],
    [">=1 <2 || 3", npm(), linked()],
    ["*", pnpm(), linked()],
    ["^1.0.0", pnpm("linkWorkspacePackages: true"), linked()],
    ["^1.0.0", { ...pnpm(), ".npmrc": "link-workspace-packages=deep" }, linked()],
    ["^1.0.0", { ...pnpm(), "package.json": { packageManager: "pnpm@8.15.0" } }, linked()],
    ["workspace:^", pnpm(), linked("db", "libs/db/src")],
    ["workspace:1.x", pnpm(), fetched()],
    ["file:../../libs/db", {}, fetched()],
    ["catalog:", pnpm("catalog: { db: 'workspace:*' }"), linked()],
    ["^9.0.0", npm({ resolutions: { db: "workspace:*" } }), linked()],
  ])("%s is the workspace's (%#)", (range, root, install) =>
    resolves({ ...root, ...db(), ...web({ db: range }) }, { db: INDEX }, { from, then: [install] }),
  );

  test.each([
    ["^2.0.0", npm()],
    ["latest", npm()],
    ["^1.0.0", pnpm()],
    ["npm:db@2", npm()],
    ["npm:^2.0.0", npm()],
    ["github:acme/db", npm()],
    ["acme/db#main", npm()],
    ["file:../db-2.tgz", npm()],
    ["patch:db@npm%3A2.0.0#~/.yarn/patches/db.patch", npm()],
    ["catalog:next", pnpm("catalogs: { next: { db: ^2.0.0 } }")],
    ["catalog:", npm({ workspaces: { packages: ["libs/*"], catalog: { db: "^2.0.0" } } })],
  ])("%s is from outside (%#)", (range, root) =>
    resolves({ ...root, ...db(), ...web({ db: range }) }, { db: "# db" }, { from, then: [fetched()] }),
  );

  test.each(["workspace:db@*", "workspace:../../libs/db", "workspace:libs/db", "link:../../libs/db", "../../libs/db"])(
    "%s is an alias of the workspace's",
    (range) =>
      resolves(
        { ...pnpm(), ...db(), ...web({ store: range }) },
        { store: INDEX, "store/pg/pool": POOL },
        { from, then: [linked("store")] },
      ),
  );

  test.each(["npm:@a/pg@8", "npm:@a/pg", "catalog:", "patch:store@npm%3A@a/pg@8#./a.patch"])(
    "%s has two names",
    (range) =>
      resolves(
        { ...pnpm("catalog: { store: 'npm:@a/pg@8' }"), ...web({ store: range }) },
        { "store/lib": "# store@npm:@a/pg/lib" },
        { from, then: [fetched("store")] },
      ),
  );
});

describe("a package leads to the same source before and after a build", () => {
  test.each([
    [
      "a bundle named after it",
      { exports: { types: "./dist/db.d.ts", import: "./dist/db.es.js" } },
      { db: INDEX },
      ["dist/db.d.ts", "dist/db.es.js"],
    ],
    [
      "such a bundle as main",
      { main: "dist/db.js" },
      { db: INDEX, "../../libs/db": INDEX, "../../libs/db/dist/db.js": INDEX },
      ["dist/db.js"],
    ],
    [
      "a folder for each format",
      { exports: { "./*": "./dist/esm/src/*.js" } },
      { "db/pg/pool": POOL },
      ["dist/esm/src/pg/pool.js"],
    ],
    [
      "types that name the source",
      { exports: { types: "./src/pg/pool.ts", default: "./dist/index.js" } },
      { db: POOL },
      ["dist/index.js"],
    ],
    ["types beside main", { main: "dist/index.js", types: "src/pg/pool.ts" }, { db: POOL }, ["dist/index.js"]],
    [
      "typesVersions into the build",
      { typesVersions: { "*": { "*": ["dist/pg/*.d.ts"] } } },
      { "db/pool": POOL },
      ["dist/pg/pool.d.ts"],
    ],
    ["output with no source", { exports: { "./x": "./dist/x.js" } }, { "db/x": "? libs/db/src/x" }, ["dist/x.js"]],
    ["a field for a platform", { browser: "dist/pg/pool.js" }, { db: POOL }, ["dist/pg/pool.js"]],
  ])("%s", (_, manifest, expected, output) =>
    resolves({ ...npm(), ".gitignore": "dist", ...db(manifest) }, expected, {
      from,
      then: [linked(), empty(...output.map((file) => `libs/db/${file}`))],
    }),
  );

  test.each([{ name: "db", main: "index.js" }, { type: "module" }])("with %j in its output", (copy) =>
    resolves(
      { ...npm(), ...db({ main: "dist/index.js" }) },
      { db: INDEX, "../../libs/db/dist/index.js": INDEX, "../../libs/db/": INDEX },
      { from, then: [{ "libs/db/dist/package.json": copy, "libs/db/dist/index.js": "" }] },
    ),
  );

  test("without a src folder", () =>
    resolves(
      { ...npm(), "libs/db/package.json": { name: "db", main: "dist/index.js" }, "libs/db/index.ts": "" },
      { db: "libs/db/index.ts" },
      { from, then: [empty("libs/db/dist/index.js")] },
    ));

  test("with a version for another platform", () =>
    resolves(
      {
        ...npm(),
        ...db({ main: "dist/index.js", "react-native": "src/index.native.ts" }),
        "libs/db/src/index.native.ts": "",
      },
      { db: `${INDEX} of libs/db/src/index.native.ts ${INDEX}` },
      { from },
    ));
});

test("typesVersions are read as TypeScript reads them", () => {
  const typesVersions = {
    "<4": { "*": ["old/*"] },
    ">=4.2": { "index.d.ts": ["src/index.ts"], pool: ["gone.ts", "src/pg/pool.ts"], "x/*": ["src/pg/*"] },
  };
  const root = projectWith({
    ...npm(),
    ...db({ types: "index.d.ts", typesVersions }),
    ...linked(),
    "libs/db/old/pool.ts": "",
  });
  const resolve = new Resolver(root, {}).from(`${root}/${from}`);
  for (const specifier of ["db", "db/pool", "db/x/pool"]) {
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      `${root}/${from}`,
      { module: ts.ModuleKind.Preserve },
      ts.sys,
    );
    expect(resolve(specifier).path).toBe(resolvedModule.resolvedFileName);
  }
});

test("TypeScript in a folder named like output is source", () =>
  resolves(
    { "package.json": { imports: { "#build/*": "./build/*.js" } }, ...empty("build/env.ts", "src/env.ts") },
    { "#build/env": "build/env.ts" },
  ));

describe("what is broken", () => {
  const files = {
    ...npm(),
    ...db({ main: "dist/index.js" }),
    ...web({ lost: "workspace:*" }),
    "libs/db/tsconfig.old.json": options({}, { extends: "./gone.json" }),
    "libs/old/package.json": '{ "name": "old", }',
    "libs/db/fixtures/package.json": "<<<",
  };

  test("stops nothing while it is not used", () => resolves(files, { db: INDEX, pg: "# pg" }, { from }));

  test.each([
    ["old", /libs\/old\/package\.json is not valid JSON/],
    ["lost", /fixtures\/package\.json is not valid JSON/],
  ])("is named when %s is imported", (specifier, error) =>
    expect(() => resolves(files, { [specifier]: "" }, { from })).toThrow(error),
  );
});
