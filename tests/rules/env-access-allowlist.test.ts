import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("env-access-allowlist");

test("the default allowlist", () =>
  check({
    ...Object.fromEntries(
      ["env.ts", "a/env.server.ts", "a/db.env.js", "config.ts", "a/b/next.config.mjs", "a/config/b/c.ts"].map(
        (name) => [name, "process.env.A;"],
      ),
    ),
    "configure.ts": "process.env.A; // ✗ variable A | config/ folder",
    "configs/a.ts": "process.env.A; // ✗",
  }));

test("however process was obtained", () =>
  check({
    "a.ts": lines(
      `import * as node from "node:process";`,
      `import legacy = require("process");`,
      `node.default.env.A; // ✗ A`,
      `legacy.env.B; // ✗ B`,
      `(await import("node:process")).env.C; // ✗ C`,
      `import("process").then(({ env }) => env.D); // ✗ D`,
      `(<any>window).process!.env["E"]; // ✗ E`,
      `const { process: { env: { F } } } = globalThis; // ✗ F`,
      `const safe = typeof process === "undefined" ? {} : process.env;`,
      `safe.G; // ✗ G`,
      `const KEY = "H"; (globalThis.process?.env ?? {})[KEY]; // ✗ H`,
      `let late; late = process; late.env.I; // ✗ I`,
    ),
    "b.ts": `declare const process: any;\nprocess.env.A; // ✗\nexport {};`,
    "node.ts": `export { default as proc } from "node:process";`,
    "c.ts": `import { proc } from "./node";\nproc.env.A; // ✗`,
  }));

test("every kind of access", () =>
  check({
    "a.ts": lines(
      `const { A, B: b = 1 } = process.env; // ✗ variables A and B`,
      `const { X, ...rest } = process.env; // ✗ X`,
      `delete process.env.C; // ✗ C`,
      `"D" in process.env; // ✗ D`,
      `process.env.hasOwnProperty("E"); // ✗ variable E`,
      `Object.keys(process.env); // ✗ environment variables`,
      `export const all = process.env; // ✗`,
      `export { env } from "node:process"; // ✗`,
      `process.env = {}; // ✗`,
    ),
  }));

test("other runtimes and frameworks", () =>
  check({
    "a.ts": lines(
      `import { env } from "$env/dynamic/public";`,
      `import { env as worker, DurableObject } from "cloudflare:workers";`,
      `import { env as bun } from "bun";`,
      `import { A, B } from "astro:env/server"; // ✗ A and B`,
      `import * as all from "$env/static/public"; all.C; // ✗ C`,
      `env.D; // ✗ D`,
      `worker.E; // ✗ E`,
      `bun.F; // ✗ F`,
      `Deno.env.set("G", "1"); // ✗ G`,
      `Deno.env.toObject(); // ✗ environment variables`,
      `const meta = import.meta; meta.env.H; // ✗ H`,
    ),
  }));

test("look-alikes, probes and types", () =>
  check({
    "env.ts": `export { env } from "node:process";`,
    "a.ts": lines(
      `import { env } from "./env"; env.A;`,
      `if (typeof process.env === "object" && process.env) process.exit();`,
      `let a: typeof process.env.A | NodeJS.ProcessEnv;`,
      `let other = process; other = job; other.env.A;`,
      `{ class Bun {} Bun.env; }`,
    ),
    "b.ts": `import process from "./fake";\nprocess.env.A;`,
  }));

test("allowVariables leaves only the others in the message", () =>
  check(
    {
      "a.ts": `const { NODE_ENV, KEY } = process.env; // ✗ variable KEY.\nDeno.env.get("NODE_ENV");\nimport { PUBLIC_A } from "$env/static/public";\nimport { getSecret } from "astro:env/server"; getSecret("PUBLIC_B");\ngetSecret("C"); // ✗ variable C`,
    },
    { options: { allowVariables: ["NODE_ENV", "PUBLIC_*"] } },
  ));

describe("the suggestion", () => {
  const suggests = (text, results, files = {}, name = "src/a.ts") =>
    check(
      {
        "src/settings.ts": "export const env = { A: process.env.A, 'A-B': 1 };",
        "src/b.ts": "",
        ...(/js$/.test(name) && { "tsconfig.json": { compilerOptions: { allowJs: true, module: "nodenext" } } }),
        ...files,
        [name]: text,
      },
      { options: { allow: [], suggest: { from: "src/settings.ts", name: "env" } }, suggested: { [name]: results } },
    );

  test("keeps quotes, line ends, semicolons and extensions", () =>
    suggests("import './b.js' // first\r\nprocess.env.A // ✗ src/settings.ts", [
      "import './b.js' // first\r\nimport { env } from './settings.js'\r\nenv.A",
    ]));

  test("keeps the alias style", () =>
    suggests(
      `import "@/b";\nDeno.env.get("A-B"); // ✗`,
      [`import "@/b";\nimport { env } from "@/settings";\nenv["A-B"];`],
      {
        "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
      },
    ));

  test("goes after a shebang and before a doc comment", () =>
    suggests("#!/usr/bin/env node\n/** Doc. */\nconst { A } = process.env; // ✗", [
      `#!/usr/bin/env node\nimport { env } from "./settings";\n/** Doc. */\nconst { A } = env;`,
    ]));

  test("uses require in CommonJS", () =>
    suggests(
      "exports.a = process.env.A; // ✗",
      [`const { env } = require("./settings.js");\nexports.a = env.A;`],
      {},
      "src/a.cjs",
    ));

  test("comes after the require that may load the environment", () =>
    suggests(
      `require("dotenv").config();\nprocess.env.A; // ✗`,
      [`require("dotenv").config();\nconst { env } = require("./settings.js");\nenv.A;`],
      {},
      "src/a.js",
    ));

  test("uses require in a CommonJS package", () =>
    suggests(
      "process.env.A; // ✗",
      [`const { env } = require("./settings");\nenv.A;`],
      { "package.json": { type: "commonjs" } },
      "src/a.js",
    ));

  test("is not offered in a file that the config module loads", () =>
    suggests("process.env.A; // ✗", [], { "src/settings.ts": `import "./a"; export const env = load();` }));

  test("reuses the import that is there", () =>
    suggests(`import { env } from "./settings";\nprocess.env.A; // ✗`, [`import { env } from "./settings";\nenv.A;`]));

  const withConfig = (config, results, files = {}) =>
    suggests("process.env.A; // ✗", results, { "src/settings.ts": config, ...files });

  test.each([
    "export const env = load();",
    "const all = { A: 1 }; export const env = Object.freeze({ ...all, B: 1 } as const);",
    "export const env = { ...load() };",
    "export const env = createEnv({ server: { B: b }, client: { A: a } });",
    "export const env = createEnv({ server: { B: b }, extends: [vercel()] });",
    "const env = {}; env.A = 1; export { env };",
    "export const env = {}; fill(env);",
    "export const env = z.object({}).passthrough().parse(process.env);",
    "module.exports = { env: { A: 1 } };",
    `export * from "@acme/env";`,
  ])("is offered with %s", (config) => withConfig(config, [`import { env } from "./settings";\nenv.A;`]));

  test.each(["const env = load(); export default env;", "export default { A: 1 };"])(
    "imports the default of %s",
    (config) => withConfig(config, [`import env from "./settings";\nenv.A;`]),
  );

  test.each([
    "export const config = { A: 1 };",
    "const env = { A: 1 };",
    "export interface env { A: 1 }",
    "const env = { A: 1 }; export type { env };",
    "export default load();",
    "export const env = { B: 1, nested: { A: 1 } };",
    "export function env(name) {}",
    "const schema = z.object({ B: z.string() }); export const env = schema.parse(process.env);",
    "exports.env = { B: 1 };",
    "export const env = createEnv({ server: { B: b }, runtimeEnv: process.env });",
    `export { env } from "./b";`,
    `export { other as env } from "./b";`,
    `export * as env from "./b";`,
  ])("is not offered with %s", (config) => withConfig(config, [], { "src/b.ts": "export const other = { B: 1 };" }));

  test("brings no server code into a client file", () =>
    suggests(`"use client";\nprocess.env.A; // ✗`, [], {
      "src/settings.ts": `import "server-only"; export const env = load();`,
    }));

  test("comes before the read, and keeps words apart", () =>
    suggests(`void(process).env.A; // ✗\nimport "./b";`, [
      `import { env } from "./settings";\nvoid env.A;\nimport "./b";`,
    ]));

  test.each([
    "process.env.A = 1; // ✗\nprocess.env.A; // ✗",
    `import dotenv from "dotenv"; dotenv.config(); process.env.A; // ✗`,
    "(source = process.env) => source.A; // ✗",
    "const source = overrides ?? process.env; source.A; // ✗",
    "const { A } = test ? fake : process.env; // ✗",
    "const { A, B } = process.env; // ✗",
    "process.env.A = 1; // ✗",
    "run(process.env); // ✗",
    "(env) => process.env.A; // ✗",
    "[process.env.A] = list; // ✗",
  ])("is not offered for %s", (text) => suggests(text, []));
});
