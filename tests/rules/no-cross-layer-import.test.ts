import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const [ui, services, db] = ["ui", "services", "db"].map((name) => ({ name, files: `src/${name}` }));
const layers = (...list) => ({ settings: { layers: list } });
const check = checkerOf("no-cross-layer-import", {
  ...layers({ ...ui, mayImport: ["services"] }, services, db),
  files: { "src/db/users.ts": "export class Users {}\nexport type User = 1;\nexport default class Store {}" },
});

describe("what counts as an import", () => {
  test("every form", () =>
    check({
      "src/ui/a.cts": lines(
        `import { Users } from "../db/users"; // ✗ Layer "ui" | src/db/users.ts | layer "db" | Go through "services"`,
        `import type { User } from "../db/users"; // ✗`,
        `export * as all from "../db/users"; // ✗`,
        `export type { User as Person } from "../db/users"; // ✗`,
        `import old = require("../db/users"); // ✗`,
        `export import older = require("../db/users"); // ✗`,
        "function f() { return require(`../db/users`); } // ✗",
        `class A { @decorate(() => import(/* chunk */ "../db/users")) b; } // ✗`,
        `type T = typeof import("../db/users"); // ✗`,
      ),
      "src/ui/b.mjs": lines(
        `import { createRequire } from "node:module";`,
        `const load = createRequire(import.meta.url);`,
        `load("../db/users"); // ✗`,
      ),
    }));

  test("look-alikes", () =>
    check({
      "src/ui/a.ts": lines(
        `/* require("../db/users") */`,
        `loader.require("../db/users");`,
        `require.resolve("../db/users");`,
        `{ const require = (id) => id; require("../db/users"); }`,
        "import(`../db/${name}`);",
      ),
    }));
});

describe("the keys of a layer", () => {
  test("mayNotImport and except", () =>
    check(
      { "src/db/port.ts": "", "src/ui/a.ts": `import "../db/port";\nimport "../db/users"; // ✗` },
      layers({ ...ui, mayNotImport: ["db"], except: ["src/db", "!**/users.ts"] }, db),
    ));

  test("importedBy shuts out files in no layer, and gives its own layer's reason", () =>
    check(
      {
        "src/main.ts": `import "./db/users"; // ✗ A file in no layer | Only "services" | Why: rows stay private.`,
        "src/ui/a.ts": `import "../db/users"; // ✗ Why: rows stay private.`,
        "src/services/a.ts": `import "../db/users";`,
      },
      layers({ ...ui, because: "screens are dumb" }, services, {
        ...db,
        importedBy: ["services"],
        because: "rows stay private",
      }),
    ));

  test.each(["(pool)", "pool as object", "pool satisfies object", "pool!", "<object>pool"])(
    "export default %s passes an import on",
    (value) =>
      check(
        {
          "src/db/pool.ts": "export const pool = {};",
          "src/services/index.ts": `import { pool } from "../db/pool";\nexport default ${value};`,
          "src/ui/a.ts": `import pool from "../services"; // ✗ src/db/pool.ts\npool;`,
        },
        layers({ ...ui, mayImport: ["services"] }, services, db),
      ),
  );

  test("slices, with a loose file and a missing one", () =>
    check(
      {
        "src/f/index.ts": `export * from "./a/x";`,
        "src/f/a/x.ts": `import "../b/y"; // ✗ Slice "a" | slice "b" | "db"\nimport "../c"; // ✗ slice "c"\nimport "./deep/z";`,
        "src/f/b/y.ts": "",
      },
      layers({ name: "features", files: "src/f/<feature>" }, db),
    ));

  test("different words capture different things", () =>
    check(
      { "src/pages/home/a.ts": `import "../../widgets/nav/b";`, "src/widgets/nav/b.ts": "" },
      layers({ name: "pages", files: "src/pages/<page>" }, { name: "widgets", files: "src/widgets/<widget>" }),
    ));

  test("packages", () =>
    check(
      {
        "src/ui/a.ts": `import "react/jsx-runtime";\nimport "path";\nimport "node:fs"; // ✗ "node:fs" | only react and node:path`,
        "src/db/a.ts": `import "@ui/kit/button"; // ✗\nimport "@ui/tokens";\nimport "npm:@ui/kit@2"; // ✗`,
      },
      layers(
        { ...ui, packages: { allow: ["react", "node:path"] } },
        { ...db, packages: { deny: ["@ui/*", "!@ui/tokens"] } },
      ),
    ));

  test("an empty list allows no package", () =>
    check({ "src/ui/a.ts": `import "react"; // ✗ no package` }, layers({ ...ui, packages: { allow: [] } })));

  test("an unmapped alias is reported in layered files only", () =>
    check({
      "src/ui/a.ts": `import "~/x"; // ✗ settings.keel.aliases\nimport "virtual:pwa";`,
      "src/main.ts": `import "~/x";`,
    }));

  test("the rule's own reason", () =>
    check(
      { "src/ui/a.ts": `import "../db/users"; // ✗ Why: see {{the}} handbook.` },
      { options: { because: "see {{the}} handbook" } },
    ));
});

describe("barrels", () => {
  const barrel = {
    "src/services/index.ts": `export * from "./all";\nexport const own = 1;`,
    "src/services/all.ts": `export { Users as People } from "../db/users";`,
  };

  test("a name is followed through renames and stars", () =>
    check({
      ...barrel,
      "src/ui/a.ts": `import { own, People } from "../services"; // ✗ \`People\` | src/services/index.ts → src/services/all.ts → src/db/users.ts`,
      "src/ui/b.ts": `import { own } from "../services";\nimport "../services";`,
      "src/ui/c.ts": `export * from "../services"; // ✗`,
      "src/ui/d.cjs": `const { own } = require("../services");\nrequire("../services").People; // ✗`,
    }));

  test("a namespace counts for the members in use", () =>
    check({
      ...barrel,
      "src/ui/a.ts": `import * as s from "../services";\ns.own;`,
      "src/ui/b.ts": `import * as s from "../services"; // ✗\nlet p: s.People = s.own;`,
      "src/ui/c.ts": `import * as s from "../services"; // ✗\npass(s);`,
      "src/ui/d.ts": `import("../services").then(({ own }) => own);\nimport("../services").then((s) => s.People); // ✗`,
    }));

  test("a CommonJS barrel that spreads", () =>
    check({
      "src/all.cjs": `module.exports = { ...require("./db/users") };`,
      "src/ui/a.cjs": `const { Users } = require("../all.cjs"); // ✗ Wrap it`,
    }));

  test("a barrel in violation answers alone", () =>
    check(
      {
        "src/services/index.ts": `export * from "../db/users"; // ✗`,
        "src/ui/a.ts": `import { Users } from "../services";`,
      },
      layers({ ...ui, mayImport: ["services"] }, { ...services, mayImport: [] }, db),
    ));

  test("types that a barrel may pass on are still denied to its users", () =>
    check(
      {
        "src/services/index.ts": `export type { User } from "../db/users";`,
        "src/ui/a.ts": `import type { User } from "../services"; // ✗`,
      },
      layers({ ...ui, mayImport: ["services"] }, { ...services, mayImport: [], mayImportTypes: ["db"] }, db),
    ));

  test("a denied package behind a barrel, unless another may be the source", () =>
    check(
      {
        "src/one.ts": `export * from "pg";`,
        "src/two.ts": `export * from "pg";\nexport * from "zod";`,
        "src/ui/a.ts": `import { Pool } from "../one"; // ✗ "pg"\nimport { z } from "../two";`,
      },
      layers({ ...ui, packages: { deny: "pg" } }),
    ));
});

describe("mayNotReach", () => {
  const reach = layers({ ...ui, mayNotReach: { layers: ["db"], packages: ["fs"] } }, services, db);

  test("shows the shortest chain, from the layer's last file", () =>
    check(
      {
        "src/services/long.ts": `import "./longer";\nimport "./short";`,
        "src/services/longer.ts": `import "./short";`,
        "src/services/short.ts": `export const later = () => import("node:fs/promises");`,
        "src/ui/a.ts": `import "./b";\nimport "../db/users"; // ✗ layer "db"`,
        "src/ui/b.ts": `import "../services/long"; // ✗ src/ui/b.ts → src/services/long.ts → src/services/short.ts → node:fs/promises`,
      },
      reach,
    ));

  test("what a barrel imports for its own code counts for every name", () =>
    check(
      {
        "src/services/own.ts": `import fs from "fs";\nexport const log = fs.openSync("a");\nexport * from "./sum";`,
        "src/services/passing.ts": `import fs from "fs";\nexport { fs };\nexport * from "./sum";`,
        "src/services/sum.ts": "export const sum = 1;",
        "src/ui/a.ts": `import { sum } from "../services/own"; // ✗ node:fs\nimport { sum as same } from "../services/passing";\nexport default [sum, same];`,
      },
      reach,
    ));

  test("types load nothing, with or without the keyword", () =>
    check(
      {
        "src/services/a.ts": `import { User } from "../db/users";\nexport const a = (user: User) => user;`,
        "src/ui/a.ts": `import { a } from "../services/a";\nimport type { Users } from "../db/users";`,
      },
      reach,
    ));
});

describe("the import type fix", () => {
  const typesCross = layers({ ...ui, mayImport: [], mayImportTypes: ["db"] }, db);
  const from = ` from "../db/users";`;

  test.each([
    ["import { Users, type User }", "let a: Users | User;", "import type { Users, User }"],
    [
      "import Store, { Users }",
      "class A implements Store { b: typeof Users; }",
      "import type { default as Store, Users }",
    ],
    ["import * as all", "interface A extends all.Users {}", "import type * as all"],
    ["import { Users }", "export type { Users };", "import type { Users }"],
    ["import { Users }", "@Injectable() class A { b(users: Users) {} }", "import type { Users }"],
  ])("%s with %s", (clause, use, result) =>
    check(
      { "src/ui/a.ts": `${clause}${from} // ✗ import type\n${use}` },
      { ...typesCross, fixed: { "src/ui/a.ts": `${result}${from}\n${use}` } },
    ),
  );

  test.each([
    "",
    "export { Users };",
    "class A extends Users {}",
    "let a: Users = new Users();",
    "import Alias = Users.Inner;",
    "class A { @Column() b: Users; }",
    "class A { b(@Body() c: string, d: Users) {} }",
    "class A { @Get() b(): Users {} }",
    "class A { @Input() get b() {} set b(c: Users) {} }",
    "@Injectable() class A { constructor(b: Users) {} }",
  ])("no fix with %j", (use) => check({ "src/ui/a.ts": `import { Users }${from} // ✗\n${use}` }, typesCross));

  test("only a suggestion where the compiler would have kept the import", () =>
    check(
      {
        "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
        "src/ui/a.ts": `import { Users }${from} // ✗\nlet a: Users;`,
      },
      { ...typesCross, suggested: { "src/ui/a.ts": [`import type { Users }${from}\nlet a: Users;`] } },
    ));

  test("no fix for the JSX factory", () =>
    check(
      {
        "tsconfig.json": { compilerOptions: { jsxFactory: "Users" } },
        "src/ui/a.tsx": `import { Users }${from} // ✗\nlet a: Users = <p />;`,
      },
      typesCross,
    ));

  test("no fix where types are denied too", () =>
    check({ "src/ui/a.ts": `import { User }${from} // ✗\nlet a: User;` }));
});

test("two slices of one name, captured by different words, each get their own result", () =>
  check(
    {
      "src/features/pay/index.ts": "export const pay = 1;",
      "src/areas/cart/a.ts": `import "../../features/pay";`,
      "src/features/cart/a.ts": `import "../pay"; // ✗ Slice "cart"`,
      "src/pages/cart/a.ts": `import "../../features/pay";`,
    },
    layers({ name: "ui", files: ["src/features/<feature>", "src/{areas,pages}/<page>"], entry: "index.ts" }),
  ));

test("a layer may forbid its own files to import each other", () =>
  checkerOf("no-cross-layer-import")(
    {
      "pages/a.ts": `import "./b"; // ✗ may not import each other\nimport "./shell";`,
      "pages/b.ts": "",
      "pages/shell.ts": "",
    },
    { settings: { layers: [{ name: "pages", files: "pages", mayNotImport: ["pages"], except: "pages/shell.ts" }] } },
  ));

test("loading a module past its mock imports it, once", () =>
  checkerOf("no-cross-layer-import")(
    {
      "db/pool.ts": "",
      "ui/a.test.ts": [
        `import { vi as v } from "vitest";`,
        `jest.requireActual("../db/pool"); // ✗`,
        `await v.importActual<typeof import("../db/pool")>("../db/pool"); // ✗`,
        `(jest) => jest.requireActual("../db/pool");`,
      ].join("\n"),
    },
    {
      settings: {
        layers: [
          { name: "ui", files: "ui", mayImport: [] },
          { name: "db", files: "db" },
        ],
      },
    },
  ));
