import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

describe("between packages", () => {
  const workspaceWith = (db, dependencies = { "@shop/db": "*" }) =>
    checkerOf("import-paths", {
      files: {
        "package.json": { name: "shop", workspaces: ["packages/*"] },
        "packages/db/package.json": { name: "@shop/db", ...db },
        "packages/db/src/index.ts": "",
        "packages/db/src/tables/users.ts": "",
        "packages/ui/package.json": { name: "@shop/ui", dependencies },
      },
    });
  const FILE = "packages/ui/a.ts";
  const importOf = (path, mark) => ({ [FILE]: `import '../../db/src/${path}'; // ✗ ${mark}`.replace("../../", "../") });

  test.each([
    [{ main: "src/index.ts" }, "index", "@shop/db"],
    [{ main: "src/index.ts" }, "tables/users", "@shop/db/src/tables/users"],
    [{ exports: { "./users": "./src/tables/users.ts" } }, "tables/users", "@shop/db/users"],
    [{ exports: { "./*": "./src/tables/*.ts" } }, "tables/users.js", "@shop/db/users"],
  ])("with %j, %s is fixed to %s", (db, path, name) =>
    workspaceWith(db)(importOf(path, name), { fixed: { [FILE]: `import '${name}';` } }),
  );

  test("build output, or a package that is not declared, gets only a suggestion", async () => {
    const suggested = { [FILE]: ["import '@shop/db';"] };
    await workspaceWith({ exports: "./dist/index.js" })(importOf("index", "@shop/db"), { suggested });
    await workspaceWith({ exports: { development: "./src/index.ts", default: "./src/tables/users.ts" } })(
      importOf("index", "@shop/db"),
      { suggested },
    );
    await workspaceWith({ main: "src/index.ts" }, {})(importOf("index", "to package.json"), { suggested });
  });

  test("a file that is not exported has no edit", () =>
    workspaceWith({ exports: "./src/index.ts" })(importOf("tables/users", "Export the file"), {
      suggested: { [FILE]: [] },
    }));

  test("fixtures, and the tooling at the top, are reached by path", () =>
    workspaceWith({})({
      "shared.config.ts": "",
      "packages/ui/vite.config.ts": `import "../../shared.config";`,
      "packages/ui/fixtures/app/package.json": { name: "app" },
      [FILE]: lines(
        `import "./fixtures/app/main"; import "../../package.json";`,
        `import "../../shared.config"; // ✗ give it an alias`,
      ),
    }));
});

describe("inside a package", () => {
  const check = checkerOf("import-paths", {
    settings: { layers: [{ name: "features", files: "src/features/<feature>" }] },
    files: { "src/money/index.ts": "", "src/features/cart/lines.ts": "", "src/features/cart/icon.svg": "" },
  });
  const PATHS = { "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } } };
  const FILE = "src/features/cart/a.ts";

  test.each([
    [PATHS, "@/money"],
    [
      { "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"], $money: ["./src/money/index.ts"] } } } },
      "$money",
    ],
    [{ "tsconfig.json": { compilerOptions: { baseUrl: "src" } } }, "money"],
    [{ "package.json": { imports: { "#*": "./src/*/index.ts" } } }, "#money"],
    [{ "vite.config.ts": `export default { resolve: { alias: { "~": "/src" } } };` }, "~/money"],
  ])("with %j, a path out of a slice becomes %s", (config, alias) =>
    check(
      { ...config, [FILE]: `import "../../money"; // ✗ the slice "cart"\nimport "./lines";` },
      { options: { scope: "slices" }, fixed: { [FILE]: `import "${alias}";\nimport "./lines";` } },
    ),
  );

  test("inside decides the rest, and keeps a query", async () => {
    const [aliased, relative] = [`import "@/features/cart/icon.svg?raw";`, `import "./icon.svg?raw";`];
    await check(
      { ...PATHS, [FILE]: `${aliased} // ✗` },
      { options: { inside: "relative" }, fixed: { [FILE]: relative } },
    );
    await check(
      { ...PATHS, [FILE]: `${relative} // ✗`, "a.ts": `import "./b";`, "b.ts": "" },
      { options: { inside: "alias" }, fixed: { [FILE]: aliased } },
    );
  });

  test("a # import with conditions stays, and a path gets the extension that Node needs", () =>
    check(
      {
        "package.json": {
          type: "module",
          imports: { "#log": { browser: "./web.js", default: "./log.js" }, "#plain": "./log.js" },
        },
        "jsconfig.json": {},
        "web.js": "",
        "log.js": "",
        "a.js": `import "#log";\nimport "#plain"; // ✗`,
      },
      { options: { inside: "relative" }, fixed: { "a.js": `import "#log";\nimport "./log.js";` } },
    ));

  const EMITTING = { "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] }, outDir: "dist" } } };
  test.each([
    ["the compiler's own output", EMITTING, `import "./b";`, `import "@/b";`],
    [
      "a file that a config loads",
      { ...PATHS, "vite.config.ts": `import "./src/a";` },
      `import "./b";`,
      `import "@/b";`,
    ],
    [
      "a # import with no extension",
      { "package.json": { imports: { "#/*": "./src/*" } } },
      `require("./b");`,
      `require("#/b");`,
    ],
  ])("%s gets no alias on save", (_, config, before, after) =>
    check(
      { ...config, "src/a.ts": `${before} // ✗`, "src/b.ts": "" },
      { options: { inside: "alias" }, suggested: { "src/a.ts": [after] } },
    ),
  );

  test("an alias that the file already loads is proof", () =>
    check(
      { ...EMITTING, "src/a.ts": `import "@/money";\nimport "./b"; // ✗`, "src/b.ts": "" },
      { options: { inside: "alias" }, fixed: { "src/a.ts": `import "@/money";\nimport "@/b";` } },
    ));

  test("an Nx project with no package.json is left by its alias", () =>
    check(
      {
        "tsconfig.base.json": { compilerOptions: { paths: { "@shop/b": ["libs/b/index.ts"] } } },
        "libs/a/project.json": {},
        "libs/b/project.json": {},
        "libs/b/index.ts": "",
        "libs/a/a.ts": `import "../b"; // ✗ @shop/b`,
      },
      { fixed: { "libs/a/a.ts": `import "@shop/b";` } },
    ));

  test("JavaScript that Node may run gets no alias on save", () =>
    check(
      { "jsconfig.json": PATHS["tsconfig.json"], "src/a.js": `import "./b.js"; // ✗`, "src/b.js": "" },
      { options: { inside: "alias" }, suggested: { "src/a.js": [`import "@/b.js";`] } },
    ));
});
