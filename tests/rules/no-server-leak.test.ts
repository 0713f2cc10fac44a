import { expect, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const files = {
  "src/db.ts": `import "server-only"; export const db = {}; export class Row {}`,
  "src/save.server.ts": `"use server"; import { db } from "./db"; export const save = async () => db;`,
};
const check = checkerOf("no-server-leak", { files });
const client = (...code) => lines(`"use client";`, ...code);

test("the nearest client file answers for every chain, and for all of a barrel", () =>
  check({
    "src/shop/index.ts": `export { format } from "./format"; export * from "../db";`,
    "src/shop/format.ts": `export const format = String;`,
    "src/later.ts": `export const open = () => import("pg");`,
    "src/typed.ts": `import { Row } from "./db"; export const idOf = (row: Row) => row;`,
    "src/inner.tsx": client(
      `import { format } from "./shop"; // ✗ src/inner.tsx → src/shop/index.ts → src/db.ts → server-only | server action`,
      `import "./later"; // ✗ src/later.ts → pg`,
      `import "next/headers"; // ✗ may not import next/headers | import type | pass the data down`,
      `import "./typed";`,
      `import "./save.server";`,
      `import { Row } from "./db";`,
      `export default (row: Row) => format(row);`,
    ),
    "src/outer.tsx": client(`import "./inner";`),
    "src/page.tsx": `import "./db"; import "./outer";`,
  }));

test("it knows server code from what has a build for the browser", () =>
  check({
    "next/package.json": { dependencies: { next: "16" } },
    "next/a.tsx": client(`import "https";`, `import "fs/promises"; // ✗`),
    "src/prisma.ts": `import { PrismaClient } from "@prisma/client"; export default new PrismaClient();`,
    "src/roles.ts": `import { PrismaClient, Role } from "@prisma/client"; export default (db: PrismaClient) => Role;`,
    "src/lib/server/limits.ts": "",
    "src/users.remote.ts": `import "./db";`,
    "src/.server/keys.ts": "",
    "src/a.tsx": client(
      `import "path"; import "crypto"; import "firebase/app"; import "drizzle-orm/pg-core"; import "./roles";`,
      `import "./lib/server/limits";`,
      `import "https"; // ✗`,
      `import "./prisma"; // ✗ @prisma/client`,
      `import "./.server/keys"; // ✗`,
      `import "./generated.server"; // ✗`,
      `import "./users.remote"; // ✗`,
    ),
  }));

test("the options add to the lists and take from them", () =>
  check(
    {
      "src/billing/keys.ts": "",
      "src/ui/icon.server.ts": "",
      "src/ui/session.server.ts": `import "pg";`,
      "src/ui/a.test.ts": `import "pg";`,
      "src/ui/a.ts": lines(
        `import "../billing/keys"; // ✗`,
        `import "stripe"; // ✗`,
        `import "./session.server"; // ✗`,
        `import "./icon.server"; import "fs"; import "../save.server";`,
      ),
    },
    {
      options: {
        clientFiles: "src/ui",
        serverFiles: ["src/billing", "!**/icon.server.ts"],
        serverPackages: "stripe",
        allowPackages: "fs",
      },
    },
  ));

test("a route's exports for the server take along what only they use", () =>
  check(
    {
      "routes/a.tsx": lines(
        `import { db, Row } from "../src/db";`,
        `import pg from "pg";`,
        `import fs from "fs"; // ✗`,
        `import net from "net"; // ✗`,
        `import tls from "tls"; // ✗`,
        `import "dns"; // ✗`,
        `export { action } from "./a.server";`,
        `const find = () => db, read = () => fs;`,
        `const socket = net.connect();`,
        `export const helper = () => tls;`,
        `export const loader = async () => [find(), read(), helper(), await import("redis")];`,
        `loader.pool = pg;`,
        `const props = () => pg;`,
        `export { props as getServerSideProps };`,
        `export default ({ db }: { db: typeof loader; row: Row }) => <p>{[db, read()]}</p>;`,
      ),
      "routes/b.tsx": client(`import pg from "pg"; // ✗`, `export const loader = () => pg;`),
      "routes/c.tsx": lines(`import pg from "pg"; // ✗`, `export const clientLoader = () => pg, loader = () => pg;`),
    },
    { options: { clientFiles: "routes" } },
  ));

test("a page of Next.js is stripped even if it has the directive", () =>
  check({
    "package.json": { dependencies: { next: "16" } },
    "pages/a.tsx": client(`import pg from "pg";`, `export const getServerSideProps = () => pg;`),
    "src/b.tsx": client(`import pg from "pg"; // ✗`, `export const getServerSideProps = () => pg;`),
  }));

test("a branch that only the server takes loads nothing, in the file or behind it", () => {
  const guarded = lines(
    `import { browser } from "$app/environment";`,
    `const isServer = typeof window === "undefined";`,
    `if (isServer && cached) require("fs");`,
    `export const a = import.meta.env.SSR ? import("pg") : null;`,
    `export const b = browser || import("net");`,
    `export function c() { if (typeof window !== "undefined") return; return import("tls"); }`,
    `if (process.env.NEXT_RUNTIME === "nodejs") import("dns");`,
    `import(/* webpackIgnore: true */ "redis"); process.getBuiltinModule("v8");`,
  );
  return check({
    "src/guarded.ts": guarded,
    "src/half.ts": `if (import.meta.env.SSR) import("fs"); else import("fs");`,
    "src/a.ts": client(
      guarded,
      `import "./guarded";`,
      `import "./half"; // ✗`,
      `if (!isServer) import("fs"); // ✗`,
      `if (isServer || cached) import("fs"); // ✗`,
      `export const d = (browser) => browser || import("fs"); // ✗`,
    ),
  });
});

test("SvelteKit's names hold in its own packages, by version", () => {
  const app = (folder, version, mark) => ({
    [`${folder}/package.json`]: { devDependencies: { "@sveltejs/kit": version } },
    [`${folder}/src/lib/server/db.ts`]: "",
    [`${folder}/src/lib/data/server/db.ts`]: "",
    [`${folder}/src/routes/server/+server.ts`]: `import "pg";`,
    [`${folder}/src/routes/posts.remote.ts`]: `import "$app/server";`,
    [`${folder}/src/routes/+page.ts`]: lines(
      `import "./posts.remote"; import "$env/static/public";`,
      `import "$env/dynamic/private"; // ✗`,
      `import "./server/+server"; // ✗`,
      `import "../lib/server/db"; // ✗`,
      `import "../lib/data/server/db"; ${mark}`,
    ),
  });
  return check(
    { ...app("two", "^2.5.0", ""), ...app("three", "^3.0.0", "// ✗") },
    { options: { clientFiles: "*/src/routes" } },
  );
});

test("a package's build for the browser is the one that counts", () => {
  const member = (name, manifest, browser = "") => ({
    [`packages/${name}/package.json`]: { name, ...manifest },
    [`packages/${name}/node.js`]: `import "fs";`,
    [`packages/${name}/page.js`]: browser,
  });
  const exports = { browser: "./page.js", default: "./node.js" };
  return check({
    "package.json": {
      workspaces: ["packages/*"],
      imports: { "#log": { node: "./src/db.ts", default: "./src/log.ts" } },
    },
    ...member("by-exports", { exports }),
    ...member("by-field", { main: "node.js", browser: "page.js" }),
    ...member("by-table", { main: "node.js", browser: { "./node.js": "./page.js", net: false } }, `import "net";`),
    ...member("leaky", { exports }, `import "pg";`),
    "src/log.ts": "",
    "src/a.ts": client(
      `import "by-exports"; import "by-field"; import "by-table"; import "#log";`,
      `import "leaky"; // ✗ packages/leaky/page.js → pg`,
    ),
  });
});

test("an import of types that the compiler keeps gets a suggestion, and a long chain a short message", async () => {
  const name = (index) => `a-file-with-a-rather-long-name-${index}`;
  const chain = Array.from({ length: 20 }, (_, at) => [
    `src/${name(at)}.ts`,
    `import "./${at < 19 ? name(at + 1) : "db"}";`,
  ]);
  const results = await check(
    {
      ...Object.fromEntries(chain),
      "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
      "src/a.ts": client(`import { Row } from "./db"; // ✗`, `export let row: Row;`),
      "src/b.ts": client(`import "./${name(0)}"; // ✗ more) | server-only`),
    },
    {
      lint: ["src/{a,b}.ts"],
      suggested: { "src/a.ts": [client(`import type { Row } from "./db";`, `export let row: Row;`)] },
    },
  );
  expect(results[1].messages[0].message.length).toBeLessThanOrEqual(600);
});

test("the entry fix of no-private-import brings no server code", () => {
  const slice = (name, other) => ({
    [`src/${name}/index.ts`]: `export { price } from "./price"; export { key } from "./${other}";`,
    [`src/${name}/price.ts`]: `export const price = 1;`,
    [`src/${name}/${other}.ts`]: `export const key = "";`,
    [`src/${name}-page.ts`]: `import { price } from "./${name}/price"; // ✗\nexport default price;`,
  });
  return checkerOf("no-private-import")(
    {
      ...slice("plain", "key"),
      ...slice("named", "key.server"),
      ...slice("listed", "secret"),
      ...slice("action", "key.server"),
      "src/action/price.ts": `"use server"; import { key } from "./key.server"; export const price = async () => key;`,
    },
    {
      options: { entries: "src/*/index.ts" },
      config: { rules: { "keel/no-server-leak": ["error", { serverFiles: "**/secret.ts" }] } },
      fixed: { "src/plain-page.ts": `import { price } from "./plain";\nexport default price;` },
    },
  );
});
