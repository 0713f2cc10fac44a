// What each framework sends to the browser. The marks for TanStack Start, React Router and SvelteKit 3 are the files on
// which `vite build` fails, with the versions that the framework modules name.
import { describe, test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const appWith = (dependencies, clientFiles, files = {}) =>
  checkerOf("no-server-leak", {
    options: { clientFiles },
    files: { "package.json": { type: "module", dependencies }, ...files },
  });
const SERVER = { "src/db.server.ts": "export const db = {}, other = 1; export class Row {}" };
const DB = `import { db } from "../db.server";`;

describe("Next.js", () => {
  const check = appWith({ next: "^16.5.0" }, "src/pages", SERVER);

  test.each(["use cache", "use cache: remote", "use cache: private"])('a "%s" file stays on the server', (directive) =>
    check({
      "src/data/prices.ts": `"${directive}"; ${DB} export const prices = async () => db;`,
      "src/table.tsx": `"use client"; import { prices } from "./data/prices"; export default prices;`,
    }),
  );

  test("single exports are server code, however they are reached", () =>
    check({
      "src/star.ts": `export * from "next/cache";`,
      "src/namespace.ts": `import * as cache from "next/cache"; export const tag = () => cache.cacheTag("a");`,
      "src/harmless.ts": `import * as cache from "next/cache"; export const skip = cache.unstable_noStore;`,
      "src/pages/a.tsx": lines(
        `import { cacheLife } from "next/cache"; // ✗`,
        `import { unstable_cache } from "next/cache";`,
        `import { refresh } from "../star"; // ✗ next/cache`,
        `import { io } from "../star";`,
        `import "../namespace"; // ✗`,
        `import "../harmless";`,
        `export default [cacheLife, unstable_cache, refresh, io];`,
      ),
    }));

  test("a page loses its own data functions, and not those of other routers", () =>
    check({
      "src/pages/a.tsx": `${DB} export const getServerSideProps = () => db;`,
      "src/pages/b.tsx": `${DB} // ✗\nexport const loader = () => db;`,
    }));
});

describe("React Router", () => {
  const check = appWith({ "react-router": "^7.18.0" }, "src/routes", SERVER);
  const route = (names, mark = "") =>
    `import { ${names} } from "../db.server"; ${mark}\nexport const loader = () => db;`;

  test("an unused name keeps the import, unless TypeScript erases it", () =>
    check({ "src/routes/a.ts": route("db, other"), "src/routes/b.js": route("db, other", "// ✗") }));

  test("verbatimModuleSyntax erases only what says `type`", () =>
    check({
      "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
      "src/routes/a.ts": route("db, type Row"),
      "src/routes/b.ts": route("db, other", "// ✗"),
    }));

  test("a name that only the loader uses goes, though its import stays", () =>
    check({
      "src/routes/a.ts": `import { PrismaClient, Role } from "@prisma/client"; export const loader = () => PrismaClient; export default Role;`,
    }));

  test.each(["ServerLayout", "ServerErrorBoundary", "ServerHydrateFallback"])("%s is stripped", (name) =>
    check({ "src/routes/a.tsx": `${DB} export const ${name} = () => db;` }),
  );
});

describe.each(["react", "solid", "vue"])("TanStack Start for %s", (flavour) => {
  const [START, ROUTER] = [`@tanstack/${flavour}-start`, `@tanstack/${flavour}-router`];
  const check = appWith({ [START]: "^1.170.0" }, "src/routes", SERVER);
  const using = (name, code, mark = "") => lines(`import { ${name} } from "${START}";`, `${DB} ${mark}`, code);
  const route = (options, mark = "", code = "") =>
    lines(
      `import { createFileRoute } from "${ROUTER}";`,
      `${DB} ${mark}`,
      code,
      `export const Route = createFileRoute("/")({ ${options} });`,
    );

  test("server functions lose their server parts, in a route or behind it", () => {
    const stripped = [
      using(
        "createServerFn",
        "const read = () => db; export const a = createServerFn().validator(() => db).handler(read);",
      ),
      using("createMiddleware", "export const a = createMiddleware().server(() => db);"),
      using("createIsomorphicFn", "export const a = createIsomorphicFn().client(() => 1).server(() => db);"),
      using("createServerOnlyFn as only", `export const a = only(() => [db, import("pg")]);`),
      `import { authed } from "../authed"; ${DB} export const a = authed({ method: "POST" }).handler(() => db);`,
    ];
    return check({
      "src/authed.ts": `import { createServerFn } from "${START}"; export const authed = createServerFn().middleware([]);`,
      ...Object.fromEntries(
        stripped.flatMap((code, index) => [
          [`src/routes/own-${index}.ts`, code],
          [`src/functions/${index}.ts`, code],
          [`src/routes/user-${index}.ts`, `import { a } from "../functions/${index}"; export default a;`],
        ]),
      ),
    });
  });

  test("what the browser also uses stays", () =>
    check({
      "src/routes/a.ts": using(
        "createServerFn",
        "export const a = createServerFn().handler(() => db), b = () => db;",
        "// ✗",
      ),
      "src/routes/b.ts": using("createIsomorphicFn", "export const a = createIsomorphicFn().client(() => db);", "// ✗"),
      "src/routes/c.ts": `${DB} // ✗\nimport { createServerFn } from "other"; export const a = createServerFn().handler(() => db);`,
      "src/routes/d.ts": `import "${START}/server"; // ✗\nimport "${START}/server-only"; // ✗`,
    }));

  test("a route loses its server options, and one with nothing else is left out", () =>
    check({
      "src/routes/a.ts": route("component: () => 1, server: { handlers: { GET: () => db } }, headers: () => db"),
      "src/routes/b.ts": route("server: { handlers: { GET: serve } }", "", "export const serve = () => db;"),
      "src/routes/parent.ts": route("server: {}", "// ✗", "db.open();"),
      "src/routes/parent.child.ts": "",
      "src/routes/class.ts": route("component: 1, server: () => Repo", "// ✗", "class Repo { db = db; }"),
      "src/routes/c.ts": route("loader: () => db", "// ✗"),
      "src/routes/d.ts": route("headers() { return db; }", "// ✗"),
    }));
});

describe("SvelteKit", () => {
  const REMOTE = `import { query } from "$app/server"; export const a = query(() => 1);`;

  test("version 3 takes its options from the Vite config, and its version from a catalog", () =>
    appWith(
      { "@sveltejs/kit": "catalog:" },
      "**/+page.ts",
    )({
      "pnpm-workspace.yaml": `catalog:\n  "@sveltejs/kit": ^3.5.0`,
      "vite.config.ts": `export default { plugins: [sveltekit({ files: { routes: "src/pages" }, alias: { $data: "src/data" } })] };`,
      "src/data/server/a.ts": "",
      "src/data/server/a.remote.ts": REMOTE,
      "src/data/remote.ts": REMOTE,
      "src/pages/server/a.ts": "",
      "src/pages/+page.ts": lines(
        `import "$data/server/a"; // ✗`,
        `import "$data/server/a.remote"; // ✗`,
        `import "$app/env/private"; // ✗`,
        `import "$data/remote"; import "./server/a"; import "$app/env/public";`,
      ),
    }));

  test("version 2 follows kit.files, and has no plain remote.ts", () =>
    appWith(
      { "@sveltejs/kit": "catalog:old" },
      "**/+page.ts",
    )({
      "pnpm-workspace.yaml": `catalogs:\n  old:\n    "@sveltejs/kit": ^2.70.0`,
      "svelte.config.js": `const files = { lib: "src/shared" }; export default { kit: { files } };`,
      "src/shared/server/a.ts": "",
      "src/lib/server/a.ts": "",
      "src/remote.ts": REMOTE,
      "src/+page.ts": lines(`import "$lib/server/a"; // ✗`, `import "./lib/server/a";`, `import "./remote"; // ✗`),
    }));

  test("the tsconfig base of version 3 keeps imports before it is generated", () =>
    appWith(
      { "@sveltejs/kit": "^3.0.0" },
      "**/+page.ts",
      SERVER,
    )({
      "tsconfig.json": { extends: "$app/tsconfig" },
      "src/+page.ts": `import { Row } from "./db.server"; // ✗\nexport let row: Row;`,
    }));

  test("its env modules export variables, even if tests have stubs for them", () =>
    checkerOf("env-access-allowlist")({
      "vitest.config.ts": `export default { test: { alias: { $app: path.resolve("stubs") } } };`,
      "a.ts": lines(
        `import { A } from "$app/env/private"; // ✗ A`,
        `import { B } from "$app/env/public"; // ✗ B`,
        `import { dev } from "$app/env";`,
      ),
    }));
});

describe("Prisma", () => {
  const schema = (provider) => ({
    "db/schema/main.prisma": `generator client {\n  provider = "${provider}"\n  // output = "../old"\n  output = "../../src/generated"\n}`,
    "prisma.config.ts": `export default defineConfig({ schema: path.join("db", "schema") });`,
  });
  const GENERATED = {
    "src/generated/client.ts": `import "@prisma/client/runtime/client"; export * from "./enums"; export class PrismaClient {}`,
    "src/generated/browser.ts": `import "@prisma/client/runtime/index-browser"; export * from "./enums";`,
    "src/generated/enums.ts": "export const Plan = {};",
  };
  const uses = lines(`import "./generated/client"; // ✗`, `import "./generated/browser"; import "./generated/enums";`);

  test.each([
    ["before", {}],
    ["after", GENERATED],
  ])("the client is I/O and server code %s it is generated", async (_, generated) => {
    const files = { ...schema("prisma-client"), ...generated };
    await checkerOf("unit-file-no-io-import")({ ...files, "src/a.unit.ts": uses });
    await checkerOf("no-server-leak")({ ...files, "src/a.ts": `"use client";\n${uses}` });
    const layers = [{ name: "core", files: "src/a.ts", packages: { deny: "@prisma/client" } }];
    await checkerOf("no-cross-layer-import")({ ...files, "src/a.ts": uses }, { settings: { layers } });
  });

  test.each([
    [{ "tsconfig.json": { compilerOptions: { baseUrl: "." } } }, "prisma", "generated"],
    [{ "libs/db/project.json": {} }, "libs/db/prisma", "./libs/db/generated"],
    [
      { "package.json": { workspaces: ["libs/*"] }, "libs/db/package.json": { name: "db" } },
      "libs/db",
      "./libs/generated",
    ],
  ])("the client is found with %j", (files, folder, output) =>
    checkerOf("unit-file-no-io-import")({
      ...files,
      [`${folder}/schema.prisma`]: `generator client {\n  provider = "prisma-client"\n  output = "../generated"\n}`,
      "a.unit.ts": `import "${output}/client"; // ✗`,
    }),
  );

  test("the older generator's client has enums that work in a browser", () =>
    checkerOf("no-server-leak")({
      ...schema("prisma-client-js"),
      "src/barrel.ts": `export * from "./generated";`,
      "src/a.ts": lines(
        `"use client";`,
        `import { Plan } from "./barrel";`,
        `import { PrismaClient } from "./barrel"; // ✗`,
        "export default [Plan, PrismaClient];",
      ),
    }));
});
