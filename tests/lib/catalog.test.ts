import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("unit-file-no-io-import");
const drizzle = (modules, mark = "") => modules.split(" ").map((name) => `import "drizzle-orm/${name}";${mark}`);

test("drizzle's drivers do I/O, and the modules named like them do not", () =>
  check({
    "a.unit.ts": lines(
      ...drizzle("bun-sql/mysql aws-data-api/pg pg-proxy gel singlestore effect-sqlite-bun d1/migrator", " // ✗"),
      ...drizzle("pg-core gel-core singlestore-core effect-core effect-schema neon supabase sql zod cache/core"),
    ),
  }));

test("Bun's I/O, as a global, as an import and behind another file", () =>
  check({
    "a.unit.ts": lines(
      `import { RedisClient, udpSocket, hash } from "bun";`,
      `import "./store"; // ✗ Bun.S3Client`,
      `import "./match";`,
      `new RedisClient(); // ✗`,
      `udpSocket({}); // ✗`,
      `Bun.secrets.get({}); // ✗`,
      `hash("a");`,
    ),
    "store.ts": "export const store = new Bun.S3Client();",
    "match.ts": `export const isText = new Bun.Glob("*.txt").match("a");`,
  }));

test("an env folder may read the environment", () =>
  checkerOf("env-access-allowlist")({
    "src/env/server.ts": "export const url = process.env.URL;",
    "src/envelope/a.ts": "export const url = process.env.URL; // ✗",
  }));

test("a vendor's family of packages does I/O, apart from its pure members", () =>
  check({
    "a.unit.ts": lines(
      ..."@anthropic-ai/claude-agent-sdk @openai/agents @prisma/adapter-neon @upstash/vector @mikro-orm/libsql"
        .split(" ")
        .map((name) => `import "${name}"; // ✗`),
      `import "@prisma/client/runtime/index-browser"; import "@ai-sdk/provider"; import "@mikro-orm/core";`,
    ),
  }));
