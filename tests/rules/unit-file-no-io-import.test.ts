import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { checkerOf, lines, lintFolder } from "../support/lint.js";

const check = checkerOf("unit-file-no-io-import", { files: { "pay.api.ts": "export class Pay {}" } });

test("adapters and packages, but not their pure neighbours", () =>
  check({
    "a.unit.ts": lines(
      `import "./pay.api"; // ✗ pay.api.ts | .orchestration`,
      `import "./not-yet.integration"; // ✗`,
      `export { readFile } from "fs/promises"; // ✗ node:fs/promises`,
      `require("@google-cloud/storage"); // ✗`,
      `import "drizzle-orm/node-postgres"; // ✗`,
      `import "drizzle-orm";`,
      `import "@aws-sdk/util-dynamodb";`,
      `import "node:crypto";`,
      `import type { Pool } from "pg";`,
    ),
    "a.unit.test.ts": `import "node:fs";`,
  }));

test("globals, however reached", () =>
  check({
    "a.unit.ts": lines(
      `new WebSocket("/"); // ✗ WebSocket`,
      `window.localStorage.getItem("a"); // ✗ localStorage`,
      `const { fetch: get } = globalThis; get("/"); // ✗ fetch`,
      `navigator.sendBeacon("/"); // ✗`,
      `Bun.file("a"); // ✗`,
      `if (typeof fetch === "function") cache.fetch(navigator.language);`,
      `let socket: WebSocket;`,
      `globalThis.fetch = stub;`,
      `document.cookie = "a"; // ✗`,
    ),
  }));

test("its own files and I/O files", () =>
  check(
    {
      "core/a.ts": `import "../db/b"; // ✗\nimport "../pay.api";`,
      "core/a.test.ts": `import "../db/b";`,
      "db/b.ts": "",
    },
    { options: { files: "core", ioFiles: "db" } },
  ));

describe("chains", () => {
  test("end at a helper that calls a global, and not at one that was handed it", () =>
    check({
      "a.unit.ts": `import "./get"; // ✗ a.unit.ts → get.ts, which uses fetch\nimport "./handed";`,
      "get.ts": `export const get = () => globalThis.fetch("/");`,
      "handed.ts": `// fetch("/")\nexport const get = (fetch) => fetch("/");\nexport const has = typeof window.fetch;\nlet a: WebSocket;`,
    }));

  test.each([
    [`const get = fetch; export const load = () => get("/");`, true],
    ["export const load = (urls) => urls.map(fetch);", true],
    [`const { localStorage: store } = window; export const load = () => store.getItem("a");`, true],
    [`const { sendBeacon } = navigator; export const load = () => sendBeacon("/");`, true],
    [`const key = "fetch"; export const load = () => globalThis[key]("/");`, true],
    [`import { file } from "bun"; export const load = () => file("a");`, true],
    ["export const load = () => WebSocket.OPEN;", false],
    ["export const load = () => typeof localStorage;", false],
    ["export const load = (stub) => { globalThis.fetch = stub; };", false],
  ])("see a global in a helper as in the unit file: %s", (code, isIo) => {
    const mark = isIo ? " // ✗" : "";
    return check({ "direct.unit.ts": code + mark, "helper.ts": code, "via.unit.ts": `import "./helper";${mark}` });
  });

  test("count a barrel's own effects for every name", () =>
    check({
      "a.unit.ts": `import { sum } from "./all"; // ✗\nexport default sum;`,
      "all.ts": `import "./pay.api";\nexport * from "./sum";`,
      "sum.ts": "export const sum = 1;",
    }));

  test("pass through components and workspace packages, and stop at allowed ones", () =>
    check(
      {
        "package.json": { workspaces: ["libs/*"] },
        "libs/db/package.json": { name: "db", main: "index.ts" },
        "libs/db/index.ts": `import "pg";`,
        "libs/log/package.json": { name: "log", main: "index.ts" },
        "libs/log/index.ts": `import "node:fs";`,
        "View.vue": `<template><p>import "nothing"</p></template>\n<script setup lang="ts">\nimport "db";\n</script>`,
        "a.unit.ts": `import "./View.vue"; // ✗ View.vue → libs/db/index.ts → pg\nimport "log";`,
      },
      { options: { allowPackages: "log" } },
    ));

  const typed = (mark) => ({
    "a.unit.ts": `import { Client } from "./client";${mark}\nexport let a: Client;`,
    "b.unit.ts": `import "./typed";${mark}`,
    "typed.ts": `import { Client } from "./client";\nexport let a: Client;`,
    "client.ts": `import "pg";\nexport class Client {}`,
  });

  test("do not run through an import that the compiler drops", () => check(typed("")));

  test("do where it keeps it, and import type cuts them", () =>
    check(
      { "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } }, ...typed(" // ✗ pg") },
      { suggested: { "a.unit.ts": [`import type { Client } from "./client";\nexport let a: Client;`] } },
    ));

  test("are found behind a shorter one that is erased", () =>
    check({
      "a.unit.ts": `import "./b"; // ✗ a.unit.ts → b.ts → c.ts → d.ts → mysql2`,
      "b.ts": `import { Pool } from "pg";\nimport "./c";\nexport let a: Pool;`,
      "c.ts": `import { Redis } from "ioredis";\nimport "./d";\nexport let a: Redis;`,
      "d.ts": `import "mysql2";`,
    }));

  test("take from a namespace only the members that are read, in any file", () =>
    check({
      "a.unit.ts": `import "./sums";\nimport "./pays"; // ✗ pay.api`,
      "sums.ts": `import * as all from "./all";\nexport const { sum } = all;\nexport let pay: all.Pay;`,
      "pays.js": `import * as all from "./all";\nnew all.Pay();`,
      "all.ts": `export * from "./pay.api";\nexport * from "./sum";`,
      "sum.ts": "export const sum = 1;",
    }));

  test("count what a component's template uses, and not what only its types do", () => {
    const component = (template) =>
      `<script setup lang="ts">\nimport { PayForm } from "./form";\nlet a: PayForm;\n</script>\n<template>${template}</template>`;
    return check({
      "a.unit.ts": `import "./Shown.vue"; // ✗ form.ts\nimport "./Typed.vue";`,
      "Shown.vue": component("<pay-form />"),
      "Typed.vue": component("<p />"),
      "form.ts": `import "pg";\nexport class PayForm {}`,
    });
  });

  test("keep to one platform", () =>
    check({
      "a.unit.ts": `import "./store"; // ✗ store.native.ts → pg\nimport "./view";`,
      "b.unit.web.ts": `import "./store";`,
      "store.ts": "",
      "store.native.ts": `import "pg";`,
      "view.web.ts": `import "./store";`,
    }));

  test("run into a worker, and not into a file that is taken as data", () =>
    check({
      "a.unit.ts": lines(
        `import a from "./db?worker"; // ✗ pg`,
        `import b from "./db?raw";`,
        `import c from "./pay.api.ts?url";`,
        `import d from "!!raw-loader!./db";`,
        `import e from "./db.ts" with { type: "text" };`,
        `import { text } from "./texts";`,
        "export default [a, b, c, d, e, text];",
      ),
      "texts.ts": `export { default as text } from "./db?raw";`,
      "db.ts": `import "pg";\nexport default 1;`,
    }));

  test("end at server actions once they are in the browser", () =>
    check({
      "a.unit.ts": `import "./form";\nimport "./helper"; // ✗ pg`,
      "form.ts": `// A form.\n'use client'\nimport "./helper";`,
      "helper.ts": `import "./save";`,
      "save.ts": `"use server";\nimport "pg";`,
    }));
});

describe("awkward files on a chain", () => {
  const behind = (content, mark) =>
    check({ "a.unit.ts": `import "./b";${mark}`, "b.ts": content }, { lint: ["a.unit.ts"] });
  const nested = (depth) => `require("pg");\nconst a = ${"[".repeat(depth)}${"]".repeat(depth)};`;

  test("half-typed: its finished imports count", () =>
    behind(`import "pg";\nconst a = require(\nfunction {`, " // ✗ pg"));
  test("binary", () => behind(Buffer.from([0x47, 0, 0xff, 0xfe, 0, 0x80, 0x81]), ""));
  test("huge", () => behind(`//${"x".repeat(9 * 2 ** 20)}`, " // ✗ b.ts is over keel's limit of 8 MB"));
  test("nested 5,000 deep", () => behind(nested(5000), " // ✗ b.ts → pg"));
  test("nested far past the limit", () => behind(nested(400_000), " // ✗ nested past keel's limit"));

  test.skipIf(process.getuid?.() === 0 || process.platform === "win32")("closed to us", async () => {
    const root = folderWith({ "a.unit.ts": `import "./b";`, "b.ts": "" });
    fs.chmodSync(`${root}/b.ts`, 0);
    const [{ messages }] = await lintFolder(root, { rules: { "keel/unit-file-no-io-import": 2 } }, ["a.unit.ts"]);
    expect(messages[0].message).toContain("cannot be read (EACCES)");
  });
});

test("what only has to do with I/O", () =>
  check({
    "a.unit.ts": `import "./pay.api.schema";\nimport "./spec.api.json";\na instanceof WebSocket && a.readyState === WebSocket.OPEN;`,
    "pay.api.schema.ts": "",
    "spec.api.json": {},
  }));

test("a helper that is too deep for scope analysis does not pass as free of I/O", () =>
  checkerOf("unit-file-no-io-import")(
    {
      "a.unit.js": `import { load } from "./deep.js"; // ✗ deep.js\nload();`,
      "deep.js": `export const text = ${'"a" + '.repeat(4500)}"";\nexport const load = () => fetch("/");`,
    },
    { lint: ["a.unit.js"] },
  ));
