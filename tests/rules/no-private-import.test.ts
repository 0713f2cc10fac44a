import { describe, test } from "vitest";
import { checkerOf } from "../support/lint.js";

const features = { name: "features", files: "src/<feature>", acrossSlices: ["features"], entry: "index.ts" };
const check = checkerOf("no-private-import", {
  settings: { layers: [{ name: "tests", files: "**/*.test.ts" }, features] },
  files: {
    "src/pay/index.ts": `export { pay, refund as undo, default as Form } from "./inner/pay";\nexport type { Card } from "./inner/pay";`,
    "src/pay/inner/pay.ts": "export const pay = 1, refund = 2, secret = 3;\nexport class Card {}\nexport default 4;",
  },
});

test("insiders, entries and loose files are free", () =>
  check({
    "src/pay/a.test.ts": `import "./inner/pay";`,
    "src/types.ts": "",
    "main.ts": `import "./src/pay";\nimport "./src/types";\nimport "./src/not-generated-yet";`,
  }));

test("the message says what to do", () =>
  check({
    "src/cart/a.ts": "",
    "a.ts": `import { secret } from "./src/pay/inner/pay"; // ✗ slice "pay" | after exporting \`secret\``,
    "b.ts": `import "./src/cart/a"; // ✗ Create src/cart/index.ts`,
  }));

test("an import that is forbidden anyway gets one report", () =>
  check(
    { "src/cart/a.ts": `import { secret } from "../pay/inner/pay"; // ✗ may not import` },
    {
      settings: { layers: [{ ...features, acrossSlices: [] }] },
      config: { rules: { "keel/no-cross-layer-import": "error" } },
    },
  ));

describe("the fix", () => {
  test.each([
    [`import { refund, pay as p } from './src/pay/inner/pay'`, `import { undo as refund, pay as p } from './src/pay'`],
    [`import Form from "./src/pay/inner/pay.ts";`, `import { Form } from "./src/pay/index.ts";`],
    [`import type { Card } from "./src/pay/inner/pay";`, `import type { Card } from "./src/pay";`],
    [`export { refund } from "./src/pay/inner/pay";`, `export { undo as refund } from "./src/pay";`],
    [`const { pay } = require("./src/pay/inner/pay");`, `const { pay } = require("./src/pay");`],
  ])("%s", (text, result) =>
    check({ "a.ts": `${text} // ✗ Import from src/pay/index.ts` }, { fixed: { "a.ts": result } }),
  );

  test.each([
    `import { Card } from "./src/pay/inner/pay";`,
    `import { pay, secret } from "./src/pay/inner/pay";`,
    `import "./src/pay/inner/pay";`,
    `import { pay } from "./src/pay/inner/pay?worker";`,
    `const { pay } = await import("./src/pay/inner/pay");`,
  ])("none for %s", (text) => check({ "a.ts": `${text} // ✗` }));

  test("a deep import of a workspace package goes to its name", () =>
    check(
      {
        "package.json": { workspaces: ["src/*"] },
        "src/pay/package.json": { name: "@acme/pay", main: "index.ts" },
        "a.ts": `import { pay } from "@acme/pay/inner/pay"; // ✗`,
      },
      { fixed: { "a.ts": `import { pay } from "@acme/pay";` } },
    ));

  test("only a suggestion from a package's source to its build", () =>
    check(
      {
        "package.json": { workspaces: ["src/*"] },
        "src/pay/package.json": { name: "@acme/pay", main: "dist/index.js" },
        "src/pay/tsconfig.json": { compilerOptions: { outDir: "dist", rootDir: "." } },
        "a.ts": `import { pay } from "@acme/pay/inner/pay"; // ✗`,
      },
      { suggested: { "a.ts": [`import { pay } from "@acme/pay";`] } },
    ));

  test("none to a name that the package does not export", () =>
    check({
      "package.json": { workspaces: ["src/*"] },
      "src/pay/package.json": { name: "@acme/pay", exports: { "./inner/*": "./inner/*.ts" } },
      "a.ts": `import { pay } from "@acme/pay/inner/pay"; // ✗`,
    }));

  test("a wildcard entry leads to the plain index, and only suggests one that is for the server", () =>
    check(
      {
        "src/pay/index.server.ts": `export * from "./inner/pay";`,
        "a.ts": `import { pay } from "./src/pay/inner/pay"; // ✗ from src/pay/index.ts instead`,
        "b.ts": `import { secret } from "./src/pay/inner/pay"; // ✗ from src/pay/index.server.ts instead`,
      },
      {
        settings: { layers: [{ ...features, entry: "index.*" }] },
        fixed: { "a.ts": `import { pay } from "./src/pay";` },
        suggested: { "b.ts": [`import { secret } from "./src/pay/index.server";`] },
      },
    ));

  const withSibling = (text) => ({
    "src/pay/index.ts": `export * from "./inner/pay";\nexport * from "./more";`,
    "src/pay/more.ts": text,
  });
  const importing = `import { pay } from "./src/pay/inner/pay"; // ✗\npay;`;
  const throughEntry = `import { pay } from "./src/pay";\npay;`;

  test.each([
    "export const a = 1, b = `${a}px`, c = { a, list: [b, -a] } as const, d = new Set([a]), e = Object.freeze({});",
    "export class A extends Error { static a = 1; b = run(); }\nexport enum E { A = 1 << 2, B = A | 1 }\nexport default () => run();",
    `import { pay } from "./inner/pay";\nimport { Pool } from "pg";\nexport const all: Pool[] = [pay];`,
  ])("through an entry that also loads %s", (text) =>
    check({ ...withSibling(text), "a.ts": importing }, { fixed: { "a.ts": throughEntry } }),
  );

  test("an import that is erased needs no proof", () =>
    check(
      { ...withSibling("setUp();"), "a.ts": `import { pay } from "./src/pay/inner/pay"; // ✗\nlet a: typeof pay;` },
      { fixed: { "a.ts": `import { pay } from "./src/pay";\nlet a: typeof pay;` } },
    ));

  test("an entry that is written for each platform", () =>
    check(
      {
        "src/pay/index.ts": null,
        "src/pay/index.ios.ts": `export * from "./inner/pay";`,
        "src/pay/index.android.ts": `export * from "./inner/pay";`,
        "a.ts": importing,
      },
      { fixed: { "a.ts": throughEntry } },
    ));

  test("a mock in a test that never loads the file is no matter", () =>
    check({ "a.ts": importing, "b.test.ts": `vi.mock("./src/pay");` }, { fixed: { "a.ts": throughEntry } }));

  test.each([
    [
      `import { Form } from "./src/pay";\nimport { refund } from "./src/pay/inner/pay"; // ✗\n[Form, refund];`,
      `import { Form, undo as refund } from "./src/pay";\n[Form, refund];`,
    ],
    [
      `import { pay } from "./src/pay/inner/pay"; // ✗\nimport "./b";\nimport { Form } from "./src/pay";\n[Form, pay];`,
      `import { Form, pay } from "./src/pay";\nimport "./b";\n[Form, pay];`,
    ],
    [
      `import type { Card } from "./src/pay";\nimport { pay } from "./src/pay/inner/pay"; // ✗\npay as Card;`,
      `import type { Card } from "./src/pay";\nimport { pay } from "./src/pay";\npay as Card;`,
    ],
    [
      `// Licence\nimport { pay } from "./src/pay/inner/pay"; // ✗\nimport { refund } from "./src/pay/inner/pay"; // ✗\n[pay, refund];`,
      `// Licence\nimport { pay, undo as refund } from "./src/pay";\n[pay, refund];`,
    ],
    [
      `import { Form } from './src/pay'\nimport './b'\nimport { pay } from './src/pay/inner/pay' // ✗\n\n;[pay as Form]`,
      `import './b'\nimport { Form, pay } from './src/pay'\n\n;[pay as Form]`,
    ],
    [
      `import { pay } from "./src/pay/inner/pay"; // ✗\npay;\nimport { Form } from "./src/pay";\nForm;`,
      `import { Form, pay } from "./src/pay";\npay;\nForm;`,
    ],
    [
      `import { Form } from "./src/pay" with { type: "macro" };\nimport { pay } from "./src/pay/inner/pay"; // ✗\n[Form, pay];`,
      `import { Form } from "./src/pay" with { type: "macro" };\nimport { pay } from "./src/pay";\n[Form, pay];`,
    ],
  ])("joins an import of the entry: %s", (text, result) =>
    check({ "a.ts": text, "b.ts": "" }, { fixed: { "a.ts": result } }),
  );

  test("an entry that is loaded already may do anything", () =>
    check(
      {
        ...withSibling("export const more = setUp();"),
        "src/pay/inner/pay.ts": `import "react";\nexport const pay = 1;`,
        "a.ts": `import { more } from "./src/pay";\n${importing}more;`,
      },
      { fixed: { "a.ts": `import { more, pay } from "./src/pay";\npay;more;` } },
    ));

  test("on request, through any entry that has the same binding", () =>
    check(
      { ...withSibling("setUp();"), "a.ts": importing },
      { options: { fix: "always" }, fixed: { "a.ts": throughEntry } },
    ));

  test.each([
    ["a directive", { "src/pay/index.ts": `"use client";\nexport * from "./inner/pay";` }],
    ["CommonJS", { "src/pay/index.ts": `module.exports = { ...require("./inner/pay") };` }],
    ["a platform file that lacks the name", { "src/pay/index.web.ts": "export {};" }],
    ["two stars that bring the name", withSibling("export const pay = 2;")],
    [
      "a copy of a variable",
      {
        "src/pay/index.ts": `export { default as pay } from "./copy";`,
        "src/pay/copy.ts": `import { pay } from "./inner/pay";\nexport default pay;`,
        "src/pay/inner/pay.ts": "export let pay = 1;\nexport const raise = () => pay++;",
      },
    ],
  ])("not even on request past %s", (_, files) =>
    check({ ...files, "a.ts": importing }, { options: { fix: "always" } }),
  );

  test.each([
    ["the entry acts on load", "", "inner/pay", { "src/pay/index.ts": `export * from "./inner/pay";\nsetUp();` }],
    [
      "the barrel that is passed by does",
      "",
      "polyfilled",
      { "src/pay/polyfilled.ts": `import "core-js";\nexport * from "./inner/pay";` },
    ],
    ["it loads a package", "", "inner/pay", withSibling(`import chart from "chart";\nexport const a = () => chart;`)],
    [
      "it loads a style sheet",
      "",
      "inner/pay",
      { ...withSibling(`import "./a.css";\nexport {};`), "src/pay/a.css": "" },
    ],
    ["it may load a package later", "", "inner/pay", withSibling(`export const a = () => import("server-only");`)],
    ["it loads code that does I/O", "", "inner/pay", withSibling(`export const a = () => fetch("/");`)],
    ["it reads the environment", "", "inner/pay", withSibling("export const a = process.env.A;")],
    ["it has a decorator", "", "inner/pay", withSibling("export class A { @Column() a; }")],
    ["it imports a name that is gone", "", "inner/pay", withSibling(`export { gone } from "./inner/pay";`)],
    ["the file loads a part on demand", `import("./src/pay");`, "inner/pay", {}],
    ["a set-up file mocks the entry", "", "inner/pay", { "vitest.setup.ts": `vi.mock(import("./src/pay"));` }],
    ["the entry has a stand-in", "", "inner/pay", { "src/pay/__mocks__/index.ts": "" }],
    [
      "it loads what lay behind a server action",
      `"use client";`,
      "inner/pay",
      {
        ...withSibling(`import "pg";\nexport {};`),
        "src/pay/inner/pay.ts": `"use server";\nimport "../more";\nexport const pay = 1;`,
      },
    ],
    [
      "a test's runner loads the file",
      "",
      "inner/pay",
      { "a.test.ts": `jest.mock("./src/pay");\njest.requireActual("./a");` },
    ],
    [
      "a test spies on the entry",
      "",
      "inner/pay",
      { "a.test.ts": `import "./a";\nimport * as all from "./src/pay";\nvi.spyOn(all, "pay");` },
    ],
    ["the file mocks modules", `jest.mock("./src/pay");`, "inner/pay", {}],
    [
      "client code would load the server's",
      `"use client";`,
      "inner/pay",
      {
        "src/pay/index.ts": `export * from "./inner/pay";\nexport * from "./db";`,
        "src/pay/db.ts": `import "server-only";`,
      },
    ],
  ])("only a suggestion where %s", (_, start, path, files) =>
    check(
      { ...files, "a.ts": `${start}import { pay } from "./src/pay/${path}"; // ✗` },
      { suggested: { "a.ts": [`${start}import { pay } from "./src/pay";`] } },
    ),
  );

  test("none where two fixes would close a cycle together", () =>
    check({
      "src/a/index.ts": `export * from "./uses";\nexport * from "./leaf";`,
      "src/a/uses.ts": `import { b } from "../b/leaf"; // ✗\nexport const useB = () => b;`,
      "src/a/leaf.ts": "export const a = 1;",
      "src/b/index.ts": `export * from "./uses";\nexport * from "./leaf";`,
      "src/b/uses.ts": `import { a } from "../a/leaf"; // ✗\nexport const useA = () => a;`,
      "src/b/leaf.ts": "export const b = 1;",
    }));
});

test("an entry may be named after its slice, and a module that escapes its mock is not redirected", () =>
  checkerOf("no-private-import")(
    {
      "parts/Menu/Menu.ts": `export { row } from "./Row";`,
      "parts/Menu/Row.ts": "export const row = 1;",
      "a.ts": `import { row } from "./parts/Menu/Row"; // ✗\nexport default row;`,
      "b.ts": `export const { row } = jest.requireActual("./parts/Menu/Row"); // ✗`,
    },
    {
      settings: { layers: [{ name: "parts", files: "parts/<part>", entry: "<part>.ts" }] },
      fixed: { "a.ts": `import { row } from "./parts/Menu/Menu";\nexport default row;` },
      suggested: { "b.ts": [] },
    },
  ));

test("a word that `entries` repeats stands for the same name", () =>
  checkerOf("no-private-import", { options: { entries: "parts/<part>/<part>.ts" } })({
    "parts/Menu/Menu.ts": "",
    "parts/Menu/Row.ts": "",
    "a.ts": `import "./parts/Menu/Menu";\nimport "./parts/Menu/Row"; // ✗`,
  }));
