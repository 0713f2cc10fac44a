import { expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const projects = { cart: ["scope:shop", "type:feature"], dates: ["type:util"], admin: ["scope:admin"], bare: [] };
const checkWith = (...depConstraints) =>
  checkerOf("no-cross-layer-import", {
    settings: { depConstraints },
    files: Object.fromEntries(
      Object.entries(projects).flatMap(([name, tags]) => [
        [`libs/${name}/project.json`, { tags }],
        [`libs/${name}/index.ts`, ""],
      ]),
    ),
  });
const ANY = { sourceTag: "*", onlyDependOnLibsWithTags: ["*"] };

test.each([
  { sourceTag: "type:feature" },
  { sourceTag: "scope:s*" },
  { sourceTag: "/^type:f/" },
  { allSourceTags: projects.cart },
])("%j limits what cart imports", (source) =>
  checkWith(ANY, { ...source, onlyDependOnLibsWithTags: ["type:util"], because: "we say so" })({
    "libs/cart/a.ts": lines(
      `import "./index"; import "../dates"; import "../../main";`,
      `import "../admin"; // ✗ "admin" has "scope:admin" | we say so`,
      `import "../bare"; // ✗ no tag`,
    ),
    "libs/admin/a.ts": `import "../cart";`,
  }),
);

test("a project that no constraint applies to imports no other", () =>
  checkWith({ sourceTag: "type:util", onlyDependOnLibsWithTags: [] })({
    "libs/bare/a.ts": `import "../dates"; // ✗ Tag it\nimport "pg";`,
    "libs/dates/a.ts": `import "../bare";\nimport "../cart"; // ✗`,
  }));

test("a forbidden tag is found through other projects, and a new project needs no config", () =>
  checkWith(ANY, { sourceTag: "scope:shop", notDependOnLibsWithTags: ["scope:admin"] })(
    { "libs/cart/a.ts": `import "../dates";`, "libs/dates/a.ts": `import "../new";` },
    {
      edits: [
        {
          "libs/new/package.json": { name: "new", nx: { tags: ["scope:admin"] } },
          "libs/new/index.ts": "",
          "libs/cart/a.ts": `import "../dates"; // ✗ cart → dates → new`,
        },
      ],
    },
  ));

test("external imports", () =>
  checkWith(
    { sourceTag: "type:util", allowedExternalImports: ["date-fns*"] },
    { sourceTag: "*", bannedExternalImports: ["@nestjs/*"] },
  )({
    "libs/dates/a.ts": lines(`import "date-fns/locale"; import "node:path";`, `import "react"; // ✗ date-fns`),
    "libs/cart/a.ts": lines(`import "react";`, `import "@nestjs/core"; // ✗ banned`),
  }));

test.each([
  [{ onlyDependOnLibsWithTags: [] }, 'needs either "sourceTag"'],
  [{ sourceTag: "/(/" }, "not a valid regular expression"],
  [{ sourceTag: "a", onlyDependOnLibWithTags: [] }, 'Did you mean "onlyDependOnLibsWithTags"'],
])("%j is refused", (constraint, cause) => expect(checkWith(constraint)({})).rejects.toThrow(cause));

test("the aliases of tsconfig.base.json need no tsconfig, and a tool's config may extend the workspace's", () =>
  checkWith({ sourceTag: "*", onlyDependOnLibsWithTags: ["type:util"] })({
    "project.json": {},
    "tsconfig.base.json": { compilerOptions: { paths: { "@shop/admin": ["libs/admin/index.ts"] } } },
    "libs/cart/a.ts": `import "@shop/admin"; // ✗\nimport "../../vite.config"; // ✗`,
    "libs/cart/vite.config.ts": `import "../../vite.config";`,
  }));

test("except opens a barrel to a layer of another dimension", () =>
  checkerOf("no-cross-layer-import", {
    settings: {
      layers: [
        { name: "pages", dimension: "kind", files: "pages", mayNotImport: ["inner"], except: "cart/index.js" },
        { name: "inner", dimension: "depth", files: ["cart", "!cart/index.js"] },
      ],
    },
  })({
    "cart/index.js": `export * from "./total.js";`,
    "cart/total.js": "export const total = 0;",
    "pages/a.js": `import { total } from "../cart/index.js";\nimport "../cart/total.js"; // ✗`,
  }));
