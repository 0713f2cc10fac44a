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

  test("none to a name that the package does not export", () =>
    check({
      "package.json": { workspaces: ["src/*"] },
      "src/pay/package.json": { name: "@acme/pay", exports: { "./inner/*": "./inner/*.ts" } },
      "a.ts": `import { pay } from "@acme/pay/inner/pay"; // ✗`,
    }));

  test("a wildcard entry leads to the plain index", () =>
    check(
      {
        "src/pay/index.server.ts": `export * from "./inner/pay";`,
        "a.ts": `import { pay } from "./src/pay/inner/pay"; // ✗`,
        "b.ts": `import { secret } from "./src/pay/inner/pay"; // ✗`,
      },
      {
        settings: { layers: [{ ...features, entry: "index.*" }] },
        fixed: { "a.ts": `import { pay } from "./src/pay";` },
      },
    ));

  test.each([
    ["the entry acts on load", "", "inner/pay", { "src/pay/index.ts": `export * from "./inner/pay";\nsetUp();` }],
    [
      "the barrel that is passed by does",
      "",
      "polyfilled",
      { "src/pay/polyfilled.ts": `import "core-js";\nexport * from "./inner/pay";` },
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
      "src/a/uses.ts": `import { b } from "../b/leaf"; // ✗`,
      "src/a/leaf.ts": "export const a = 1;",
      "src/b/index.ts": `export * from "./uses";\nexport * from "./leaf";`,
      "src/b/uses.ts": `import { a } from "../a/leaf"; // ✗`,
      "src/b/leaf.ts": "export const b = 1;",
    }));
});
