// Aliases that are read from the configs of build tools and of Deno.
import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("no-cross-layer-import", {
  settings: {
    layers: [
      { name: "ui", files: "src/ui", mayImport: [] },
      { name: "db", files: "src/db" },
    ],
  },
  files: { "src/db/pool.ts": "", "src/db/index.ts": "" },
});
const reaches = (specifier, file = "pool") => ({ "src/ui/a.js": `import "${specifier}"; // ✗ src/db/${file}.ts` });
const vite = (alias, start = "") => ({
  "vite.config.ts": `${start}\nexport default defineConfig(() => ({ resolve: { alias: ${alias} } }));`,
});

test.each([
  ["a URL", vite(`{ "@db": fileURLToPath(new URL("./src/db", import.meta.url)) }`)],
  ["a template", vite("{ '@db/': `${root}/db/` }", `const root = path.join(process.cwd(), "src");`)],
  ["a helper", vite(`{ "@db": at("db") }`, `const at = (...parts) => resolve(__dirname, "src", ...parts);`)],
  ["a path from the root", vite(`[{ find: "@db", replacement: "/src/db" }]`)],
  ["a pattern", vite(`[{ find: /^@(\\w+)\\//, replacement: resolve("src") + "/$1/" }]`)],
  [
    "another file",
    {
      ...vite("{ ...shared }", `import { shared } from "./tools/aliases";`),
      "tools/aliases.ts": `export const shared = { "@db": resolve(import.meta.dirname, "../src/db") };`,
    },
  ],
  [
    "webpack",
    {
      "config/webpack.base.js": `module.exports = { resolve: { alias: { "@db": path.resolve(__dirname, "../src/db") } } };`,
    },
  ],
  [
    "an assignment",
    {
      "next.config.js": `module.exports = { webpack(config) { config.resolve.alias["@db"] = path.join(__dirname, "src/db"); } };`,
    },
  ],
  [
    "a chain",
    {
      "vue.config.js": `module.exports = { chainWebpack: ({ resolve }) => resolve.alias.set("a", "b").set("@db", "./src/db") };`,
    },
  ],
  ["Babel", { ".babelrc": `{ "plugins": [["module-resolver", { "alias": { "@db": "./src/db" } }]] }` }],
  [
    "a Babel pattern",
    {
      "babel.config.js": `module.exports = () => ({ plugins: [["module-resolver", { alias: { "^@db/(.+)": "./src/db/\\\\1" } }]] });`,
    },
  ],
  [
    "Jest",
    {
      "jest.config.js": `module.exports = { rootDir: "src", moduleNameMapper: { "\\\\.css$": "<rootDir>/stub.js", "^@(db|ui)/(.*)$": "<rootDir>/$1/$2" } };`,
    },
  ],
  ["package.json", { "package.json": { jest: { moduleNameMapper: { "^@db/(.*)$": "<rootDir>/src/db/$1" } } } }],
])("an alias in %s", (_, config) => check({ ...config, ...reaches("@db/pool") }));

test.each([
  { "webpack.config.js": `module.exports = { resolve: { modules: [path.resolve("src"), "node_modules"] } };` },
  { "babel.config.json": { plugins: [["module-resolver", { root: ["./src/**"] }]] } },
  { "jest.config.json": { modulePaths: ["<rootDir>/src"] } },
])("a root for modules in %j", (config) => check({ ...config, ...reaches("db/pool") }));

test("a changed config is read again", () =>
  check(
    { ...vite("{}"), "src/ui/a.js": `import "@db/pool";` },
    { edits: [{ ...vite(`{ "@db": "./src/db" }`), ...reaches("@db/pool") }] },
  ));

test("a tool's alias for a dependency, for Node's module or to a mock changes nothing", () =>
  check({
    ...vite(
      `{ pg: "./src/db/pool.ts", crypto: "./src/db/pool.ts", vscode: "./src/db/__mocks__/vscode.ts", react: "preact" }`,
    ),
    "package.json": { dependencies: { pg: "8" } },
    "src/db/__mocks__/vscode.ts": "",
    "src/ui/a.js": `import "pg"; import "crypto"; import "vscode"; import "react";`,
  }));

test("a config is never run, and one that cannot be worked out is no error", () =>
  check(
    {
      ...vite(`{ "@a": a, "@b": run() }`, `process.exit(3); const a = b + b, b = a + a, run = () => run();`),
      "jest.config.js": "module.exports = { moduleNameMapper: { '(': '$1' }, ",
      "src/ui/a.js": `import "@a/pool"; import "@b/pool";`,
    },
    { lint: ["src"] },
  ));

test("a # import may name a folder", () =>
  check({ "package.json": { imports: { "#*": "./src/*" } }, ...reaches("#db", "index") }));

test("a tsconfig base that git ignores need not exist yet", () =>
  check({ ".gitignore": "made.json", "tsconfig.json": { extends: "./made" }, ...reaches("../db/pool") }));

describe("Deno", () => {
  test.each([
    [{ "deno.jsonc": `// Imports\n{ "imports": { "db/": "./src/db/" } }` }, "db/pool.ts"],
    [
      { "deno.json": { importMap: "maps/all.json" }, "maps/all.json": { imports: { pool: "../src/db/pool.ts" } } },
      "pool",
    ],
    [{ "src/import_map.json": { imports: { "@/": "./" } } }, "@/db/pool.ts"],
    [
      {
        "deno.json": { workspace: ["./src/*"] },
        "src/ui/deno.json": {},
        "src/db/deno.json": { name: "@shop/db", exports: { "./pool": "./pool.ts" } },
      },
      "jsr:@shop/db@1/pool",
    ],
  ])("%j maps %s", (config, specifier) => check({ ...config, ...reaches(specifier) }));

  test("a package is the same under a mapped name or a URL", () =>
    checkerOf("unit-file-no-io-import")({
      "deno.json": {
        imports: {
          store: "npm:pg@8",
          cloud: "https://esm.sh/@supabase/supabase-js@2",
          axios: "https://example.com/a.js",
        },
      },
      "a.unit.ts": lines(
        ...[
          "store",
          "store/lib/pool",
          "cloud",
          "axios",
          "https://esm.sh/v135/stripe@14?target=deno",
          "https://cdn.jsdelivr.net/npm/@supabase/supabase-js/+esm",
          "https://deno.land/x/postgres@v0.19.3/mod.ts",
          "https://deno.land/std@0.224.0/fs/mod.ts",
        ].map((specifier) => `import "${specifier}"; // ✗`),
        `import "https://esm.sh/ms@2"; import "https://example.com/pg";`,
      ),
    }));
});
