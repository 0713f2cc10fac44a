import { expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const ui = { name: "ui", files: "ui", mayImport: [], packages: { deny: ["node:*"] } };
const layers = (more = {}) => ({
  settings: {
    layers: [
      { ...ui, ...more },
      { name: "db", files: "db" },
    ],
  },
});
const check = checkerOf("no-cross-layer-import", { ...layers(), files: { "db/rows.ts": "export type Row = 1;" } });

test("in JSDoc", async () => {
  const results = await check({
    "ui/a.js": lines(
      `/** @import { Row } from "../db/rows" */ // ✗ db`,
      "/**",
      " * @import {",
      " *   Row as Same,",
      ` * } from '../db/rows' // ✗`,
      " * @param {{",
      ` *   row: import("../db/rows").Row, // ✗`,
      ` * }} input as in import("../db/rows")`,
      ` * @param other {import("../db/rows").Row} // ✗`,
      ` * @template [T=import("../db/rows").Row] // ✗`,
      ` * @example () => { import("../db/rows") }`,
      " */",
      `/* @type {import("../db/rows").Row} */`,
      `// /** @import { Row } from "../db/rows" */`,
      `const text = '/** @type {import("../db/rows").Row} */';`,
    ),
    "ui/b.ts": `/** @type {import("../db/rows").Row} */\nexport let row;`,
  });
  expect(results.find(({ name }) => name === "ui/a.js").messages[0]).toMatchObject({ column: 26, endColumn: 38 });
});

test("in a reference at the top of a file, and inside declare module", () =>
  check({
    "ui/a.ts": lines(
      `/// <reference path="../db/rows.ts" /> // ✗ db`,
      `/// <reference types="node" />`,
      "export {};",
      `/// <reference path="../db/rows.ts" />`,
    ),
    "ui/b.d.ts": `declare module "x" {\n  export * from "../db/rows"; // ✗\n  import rows = require("../db/rows"); // ✗\n}`,
  }));

test("all of those are types", () =>
  check(
    {
      "ui/a.js": `/// <reference path="../db/rows.ts" />\n/** @import { Row } from "../db/rows" */`,
      "ui/b.d.ts": `declare module "x" {\n  import { Row } from "../db/rows";\n}`,
    },
    layers({ mayImportTypes: ["db"], mayNotReach: { layers: ["db"] } }),
  ));

test("and count in files on disk", () =>
  checkerOf("no-cycle", { options: { includeTypes: true }, lint: ["a.ts"] })({
    "a.ts": `import "./b"; // ✗\nimport "./c"; // ✗\nimport "./d"; // ✗`,
    "b.js": `/** @import * as a from "./a" */\nexport {};`,
    "c.ts": `/// <reference path="a.ts" />\nexport {};`,
    "d.ts": `export {};\ndeclare module "x" {\n  import "./a";\n}`,
  }));

test("by Node's other loaders", () =>
  check({
    "ui/a.ts": lines(
      `process.getBuiltinModule("fs"); // ✗ node:fs`,
      `globalThis.process?.getBuiltinModule?.("node:os"); // ✗`,
      `const { getBuiltinModule: get } = process;`,
      `get("path"); // ✗`,
      `createRequire(import.meta.url)("../db/rows"); // ✗`,
      `createRequire(findPackage("ajv"))("../db/rows");`,
      `createRequire(findPackage("ajv"))("fs"); // ✗ node:fs`,
      `module.require("../db/rows"); // ✗`,
      `import("../db/rows" as string); // ✗`,
      `(globalThis as any).process.getBuiltinModule("fs"); // ✗`,
      `function f() { const load = make(import.meta.url); load("../db/rows"); } // ✗`,
      `const { createRequire: make } = somehow();`,
      `process.getBuiltinModule("../db/rows");`,
      `export const own = (process) => process.getBuiltinModule("fs");`,
    ),
    "ui/b.ts": `import { getBuiltinModule } from "node:process"; // ✗\ngetBuiltinModule("fs"); // ✗`,
  }));

test("in the declaration of a type, also where it is the file's only import", () =>
  check({
    "ui/a.ts": `export type A = import("../db/rows").Row; // ✗`,
    "ui/b.ts": `export interface B { rows: typeof import("../db/rows") } // ✗`,
  }));
