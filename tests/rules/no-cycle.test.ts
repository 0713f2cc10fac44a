import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { checkerOf, eslintIn } from "../support/lint.js";

const check = checkerOf("no-cycle");

test("each import shows its own shortest loop", () =>
  check({
    "a.ts": `import "./b"; // ✗ a.ts → b.ts → a.ts\nimport "./c"; // ✗ a.ts → c.ts → b.ts → a.ts`,
    "b.ts": `require("./a"); // ✗`,
    "c.ts": `export * from "./b"; // ✗`,
    "d.ts": `import "./d"; // ✗ imports itself`,
  }));

test("what is loaded later, or never, binds nothing", () =>
  check({
    "a.ts": `import "./b";\nimport "./c";\nimport "./d";\nexport type A = 1;\nexport const a = 1;`,
    "all.ts": `export * from "./a";`,
    "b.ts": `export const later = () => require("./a");`,
    "c.ts": `import { type A } from "./a";\nexport type { A as Same } from "./a";`,
    "d.ts": `import { A } from "./all";`,
  }));

test("a class that is used as a type binds only where the compiler keeps the import", async () => {
  const files = (mark) => ({
    "a.ts": `import { B } from "./b";${mark}\nlet b: B;`,
    "b.ts": `import "./a";${mark}\nexport class B {}`,
  });
  await check(files(""));
  await check(
    { ...files(" // ✗"), "tsconfig.json": { compilerOptions: { importsNotUsedAsValues: "preserve" } } },
    { suggested: { "a.ts": [`import type { B } from "./b";\nlet b: B;`] } },
  );
});

test("a loop is shown without the imports that are erased", () =>
  check({
    "a.ts": `import "./b"; // ✗ a.ts → b.ts → c.ts → a.ts\nexport class A {}`,
    "b.ts": `import { A } from "./a";\nimport "./c"; // ✗\nexport let a: A;`,
    "c.ts": `import "./a"; // ✗`,
  }));

test.each([
  ["^5.9.0", " // ✗"],
  ["~6.0.0", ""],
])("under TypeScript %s, strictness is at its default for metadata", (typescript, mark) =>
  check({
    "package.json": { devDependencies: { typescript } },
    "tsconfig.json": { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
    "a.ts": `import { B } from "./b";${mark}\nexport class A { @Column() b: B | null; }`,
    "b.ts": `import "./a";${mark}\nexport class B {}`,
  }),
);

test("Angular injects by type with no metadata", () =>
  check({
    "a.ts": `import { Injectable } from "@angular/core";\nimport { B } from "./b"; // ✗\n@Injectable() export class A { constructor(b: B) {} }`,
    "b.ts": `import "./a"; // ✗\nexport class B {}`,
  }));

test("a loop holds the files of one platform", () =>
  check({
    "a.ios.ts": `import "./b";`,
    "a.android.ts": "",
    "b.ios.ts": "",
    "b.android.ts": `import "./a";`,
    "c.ts": `import "./d"; // ✗ c.ts → d.web.ts → c.ts`,
    "d.ts": "",
    "d.web.ts": `import "./c"; // ✗`,
  }));

test("a module may name itself, but not pass itself on", () =>
  check({ "a.ts": `export * as A from "./a";`, "b.ts": `export * from "./b"; // ✗ imports itself` }));

test("a client file and its server actions are no cycle", () =>
  check({ "form.ts": `"use client";\nimport "./save";`, "save.ts": `"use server";\nimport "./form";` }));

test.each([
  ["", ""],
  ['"use client";', ""],
  ["", '"use server";'],
])("a shorter loop across client and server does not hide a real one, with %j and %j on it", (first, second) =>
  check({
    "a.ts": `import "./b"; // ✗ a.ts → b.ts → c.ts → d.ts → e.ts → a.ts`,
    "b.ts": `import "./save";\nimport "./c"; // ✗`,
    "save.ts": `"use server";\nimport "./form";`,
    "form.ts": `"use client";\nimport "./a";`,
    "c.ts": `${first}import "./d"; // ✗`,
    "d.ts": `${second}import "./e"; // ✗`,
    "e.ts": `import "./a"; // ✗`,
  }),
);

test("unsaved text closes a cycle", async () => {
  const root = folderWith({ "a.ts": "", "b.ts": `import "./a";` });
  const [{ messages }] = await eslintIn(root, { rules: { "keel/no-cycle": 2 } }).lintText(`import "./b";`, {
    filePath: "a.ts",
  });
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining("a.ts → b.ts → a.ts")]);
});

test("a loop of 5,000 files overflows nothing", () => {
  const files = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [`${n}.ts`, `import "./${(n + 1) % 5000}";`]),
  );
  return check({ ...files, "0.ts": `import "./1"; // ✗ (4991 more)` }, { lint: ["0.ts"] });
});

describe("round a barrel", () => {
  const barrel = `export * from "./a"; // ✗\nexport * from "./b";\nexport { default as c } from "./c";`;

  test("one import for each defining file", () =>
    check(
      {
        "index.ts": barrel,
        "a.ts": `import { b, c as d } from './index.js'; // ✗ b.ts and c.ts\nb + d;`,
        "b.ts": "export const b = 1;",
        "c.ts": "export default 1;",
      },
      { suggested: { "a.ts": [`import { b } from './b.js';\nimport { default as d } from './c.js';\nb + d;`] } },
    ));

  test("to all of a module's platform files", () =>
    check(
      {
        "index.ts": `export * from "./a"; // ✗\nexport * from "./b";`,
        "a.ts": `import { b } from "."; // ✗\nb;`,
        "b.ios.ts": "export const b = 1;",
        "b.android.ts": "export const b = 2;",
      },
      { suggested: { "a.ts": [`import { b } from "./b";\nb;`] } },
    ));

  test("not where the defining file leads back too", () =>
    check(
      {
        "index.ts": `export * from "./b"; // ✗`,
        "a.ts": `import { b } from "."; // ✗\nb;`,
        "b.ts": `import "./a"; // ✗\nexport const b = 1;`,
      },
      { suggested: { "a.ts": [] } },
    ));
});

test("slices and layers, through a barrel in no layer", () =>
  check(
    {
      "all.ts": `export * from "./shared/x";`,
      "features/cart/a.ts": `import { x } from "../../all"; // ✗ features/cart → shared → features/cart | shared/y.ts\nx;`,
      "features/cart/b.ts": "",
      "features/pay/a.ts": `import "../../shared/x";`,
      "shared/x.ts": "export const x = 1;",
      "shared/y.ts": `import "../features/cart/b"; // ✗`,
      "shared/y.test.ts": `import "../features/pay/a";`,
    },
    {
      options: { scope: "slices" },
      settings: {
        layers: [
          { name: "features", files: "features/<feature>" },
          { name: "shared", files: "shared" },
        ],
      },
    },
  ));

test("inline types load their module under verbatimModuleSyntax", () =>
  check({
    "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
    "a.ts": `import { type B } from "./b"; // ✗\nimport type { B as Same } from "./b";`,
    "b.ts": `import "./a"; // ✗\nexport type B = 1;`,
  }));

describe("between slices", () => {
  const slices = {
    options: { scope: "slices" },
    settings: { layers: [{ name: "parts", files: "<part>" }] },
    lint: ["a"],
  };
  const files = { "a/1.ts": `import "../b/1";`, "a/2.ts": "export class A {}", "b/1.ts": "" };
  const broken = { "b/old/tsconfig.json": "{ oops", "b/old/1.ts": `import "../../a/2";` };

  test("an erased import is no way back", () =>
    check({ ...files, "b/2.ts": `import { A } from "../a/2";\nexport let a: A;` }, slices));

  test("a broken config that nothing uses stops nothing, and counts once it is fixed", () =>
    check(
      { ...files, ...broken },
      { ...slices, edits: [{ "b/old/tsconfig.json": {}, "a/1.ts": `import "../b/1"; // ✗` }] },
    ));

  test("one that is in use is named", () =>
    expect(check({ ...files, ...broken, "b/1.ts": `import "./old/1";` }, slices)).rejects.toThrow(
      "b/old/tsconfig.json",
    ));
});

test("a ring of 300 slices with long names fits a message", async () => {
  const name = (n) => `a-slice-with-a-rather-long-name-${n % 300}`;
  const files = Array.from({ length: 300 }, (_, n) => [
    `${name(n)}/index.ts`,
    `import "../${name(n + 1)}";${n ? "" : " // ✗ more"}`,
  ]);
  const setup = { settings: { layers: [{ name: "parts", files: "<part>" }] }, lint: [name(0)] };
  for (const scope of ["files", "slices"]) {
    const [{ messages }] = await check(Object.fromEntries(files), { ...setup, options: { scope } });
    expect(messages[0].message.length).toBeLessThanOrEqual(600);
  }
});

test("a function that is called on the spot loads at once, until it waits", () =>
  check({
    "a.js": `(function () { require("./b"); }).call(this); // ✗\n(async () => { await 0; require("./b"); })();`,
    "b.js": `require("./a"); // ✗`,
  }));

test("no loop runs through both sides of the network", () =>
  check({
    "form.ts": `"use client";\nimport "./api";`,
    "api.ts": `import "./save";`,
    "save.ts": `"use server";\nimport "./form";`,
  }));

describe("folders", () => {
  const options = { scope: "folders" };

  test("siblings at any depth, with a file for each step back, and without types or tests", () =>
    check(
      {
        "src/read/a/1.ts": `import "../../write/1"; // ✗ src/read → src/write → src/log.ts → src/read | src/write/2.ts and src/log.ts`,
        "src/write/1.ts": "export class Pen {}",
        "src/write/2.ts": `import "../log"; // ✗`,
        "src/log.ts": `import "./read/b/2"; // ✗\nimport "./ink/1";`,
        "src/read/b/2.ts": "",
        "src/ink/1.ts": `import { Pen } from "../write/1";\nexport let pen: Pen;\nimport("../log");`,
        "src/ink/1.test.ts": `import "../log";`,
      },
      { options },
    ));

  test("an excepted import ties no folders", () =>
    check(
      { "a/1.ts": `import "../b/1";`, "a/2.ts": "", "b/1.ts": "", "b/2.ts": `import "../a/2";` },
      {
        options: { ...options, except: [{ from: "b", to: "a/2.ts" }] },
        edits: [{ "a/1.ts": `import "../b/1"; // ✗`, "b/2.ts": `import "../a/2";\nimport "../a/1"; // ✗` }],
      },
    ));
});

test("no way round a barrel is offered that the layers deny", () =>
  check(
    {
      "ui/a.ts": `import { q } from "../api"; // ✗ Move what\nq;`,
      "api/index.ts": `export * from "../db/q";\nimport "../ui/a"; // ✗`,
      "db/q.ts": "export const q = 1;",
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

test("an import for its effects counts, whatever comment it holds", () =>
  check({ "a.ts": `import /* sets up the store */ "./b"; // ✗`, "b.ts": `import "./a"; // ✗` }));

test.each([
  [`await import("./b.js");`, true],
  [`const [b] = await Promise.all([import("./b.js").then(String)]);`, true],
  [`const loading = import("./b.js"); await loading;`, true],
  [`async function boot() { await import("./b.js"); } await boot();`, true],
  [`await (async () => { await import("./b.js"); })(); export {};`, true],
  [`async function boot() { await import("./b.js"); } boot(); await 1;`, false],
  [`setTimeout(async () => { await import("./b.js"); }); await 1;`, false],
  [`await [import("./b.js")];`, false],
  [`import("./b.js");`, false],
  [`export const load = async () => await import("./b.js");`, false],
  [`await { later: import("./b.js") };`, false],
])("%s closes a cycle exactly if Node cannot finish loading it", async (code, hangs) => {
  const mark = hangs ? " // ✗" : "";
  const [{ filePath }] = await checkerOf("no-cycle")({ "a.js": code + mark, "b.js": `import "./a.js";${mark}` });
  expect(spawnSync(process.execPath, [filePath]).status).toBe(hangs ? 13 : 0);
});
