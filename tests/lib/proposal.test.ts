import { expect, test } from "vitest";
import { proposalFor } from "../support/proposals.js";
import { empty, options } from "../support/resolving.js";

const member = (folder, code = "", needs = []) => ({
  [`${folder}/package.json`]: {
    name: `@shop/${folder.split("/").at(-1)}`,
    dependencies: Object.fromEntries(needs.map((name) => [`@shop/${name}`, "*"])),
  },
  [`${folder}/index.ts`]: code,
});

test.each([
  ["featureSliced", ["pages/home", "entities/user", "shared"]],
  ["hexagonal", ["domain", "adapters/db"]],
  ["features", ["app", "features/cart"]],
  ["layered", ["routes", "services", "repos"]],
  ["folders", ["features/cart", "engine", "tools"]],
])("recognises %s", (shape, folders) => {
  expect(proposalFor(empty(...folders.map((one) => `src/${one}/index.js`)))).toMatchObject({ shape, violations: 0 });
});

test("where the imports leave a tie, the folders' usual roles decide", () => {
  const { names } = proposalFor({
    "src/db/a.js": `import "../ui/a.js";`,
    "src/ui/a.js": `import "../logic/a.js";`,
    "src/logic/a.js": `import "../db/a.js";`,
  });
  expect(names).toEqual(["ui", "logic", "db"]);
});

test("a package may import what it depends on, and only the types where it takes no more", () => {
  const { names, violations, rejects } = proposalFor({
    "package.json": { workspaces: ["apps/*", "packages/*", "tooling/*"] },
    ...member("apps/phone", `import type { Router } from "@shop/api";`, ["api", "ui"]),
    ...member("packages/api", `import "@shop/db";`, ["db"]),
    ...{ ...member("packages/db"), ...member("packages/ui"), ...member("tooling/lint"), ...member("tooling/css") },
  });
  expect([names.toSorted(), violations]).toEqual([["api", "db", "phone", "tooling", "ui"], 0]);
  expect(rejects("apps/phone/a.ts", `import { router } from "@shop/api";`)).toBe(true);
  expect(rejects("apps/phone/a.ts", `import "@shop/ui";`)).toBe(false);
  expect(rejects("packages/ui/a.ts", `import "@shop/db";`)).toBe(true);
});

test("a library is layered by its sources, and not by its docs and examples", () => {
  const { names } = proposalFor({
    "package.json": { workspaces: ["docs", "examples/*"] },
    ...{ ...member("docs"), ...member("examples/a"), "src/cli/a.ts": `import "../core/a";`, "src/core/a.ts": "" },
  });
  expect(names).toEqual(["cli", "core"]);
});

test("where mostly types go upward, only the values are violations", () => {
  const { violations } = proposalFor({
    "src/ui/a.ts": `import "../core/a"; import "../core/b"; import "../core/c";`,
    "src/core/a.ts": `import type { A } from "../ui/a";`,
    "src/core/b.ts": `import type { A } from "../ui/a";`,
    "src/core/c.ts": `import "../ui/a";`,
  });
  expect(violations).toBe(1);
});

test("thirty packages each keep their own name", () => {
  const chain = Array.from({ length: 30 }, (_, n) => member(`packages/p${n}`, n ? `import "@shop/p${n - 1}";` : ""));
  const { layers, violations, rejects } = proposalFor(
    Object.assign({ "package.json": { workspaces: ["packages/*"] } }, ...chain),
  );
  expect([layers.length, violations]).toEqual([30, 0]);
  expect(rejects("packages/p3/a.ts", `import "@shop/p20";`)).toBe(true);
});

const nx = (projects) => ({
  "nx.json": {},
  "tsconfig.json": options({ paths: { "@/*": ["./libs/*"] } }),
  ...Object.fromEntries(
    Object.entries(projects).flatMap(([folder, [code = "", ...tags]]) => [
      [`${folder}/project.json`, { tags }],
      [`${folder}/index.ts`, code],
    ]),
  ),
});

test("Nx libraries are layered by the kinds in their names, new ones included", () => {
  const { names, rejects } = proposalFor(
    nx({
      "apps/shop": [`import "@/cart/feature-list";`],
      "libs/cart/feature-list": [`import "@/cart/data-access"; import "@/shared/ui";`],
      "libs/cart/data-access": [`import "@/core/http";`],
      "libs/shared/ui": [],
      "libs/core/http": [],
    }),
  );
  expect(names.toSorted()).toEqual(["apps", "core", "data-access", "feature", "ui"]);
  expect(rejects("libs/cart/ui/a.ts", `import "@/cart/feature-list";`)).toBe(true);
  expect(rejects("libs/shared/ui/a.ts", `import "@/core/http";`)).toBe(false);
});

test("Nx tags give the kinds, and scopes a dimension", () => {
  const { violations, rejects } = proposalFor(
    nx({
      "libs/a": [`import "@/c";`, "type:screen", "scope:cart"],
      "libs/b": [`import "@/c";`, "type:screen", "scope:admin"],
      "libs/c": ["", "type:widget", "scope:shared"],
      "libs/d": ["", "type:widget", "scope:cart"],
    }),
  );
  expect(violations).toBe(0);
  expect(rejects("libs/d/x.ts", `import "@/a";`)).toBe(true);
  expect(rejects("libs/b/x.ts", `import "@/d";`)).toBe(true);
  expect(rejects("libs/a/x.ts", `import "@/d";`)).toBe(false);
});

test("modules become slices that share their events, and their roles a dimension", () => {
  const { violations, rejects } = proposalFor({
    ...empty("src/libs/a.ts", "src/modules/user/domain/events/a.ts", "src/modules/bill/domain/a.ts"),
    "src/modules/user/database/a.ts": `import "../domain/events/a";`,
    "src/modules/bill/database/a.ts": `import "../../user/domain/events/a";`,
    "src/modules/bill/domain/a.test.ts": `import "../database/a";`,
  });
  expect(violations).toBe(0);
  expect(rejects("src/modules/bill/domain/b.ts", `import "../database/a";`)).toBe(true);
  expect(rejects("src/modules/bill/database/b.ts", `import "../../user/database/a";`)).toBe(true);
  expect(rejects("src/modules/bill/database/b.ts", `import "../../user/domain/events/b";`)).toBe(false);
});

test("modules that are entwined are no slices, and the endings of their files are roles", () => {
  const files = (own, other) => ({
    [`src/modules/${own}/a.controller.ts`]: `import "./a.service"; import "../${other}/a.service";`,
    [`src/modules/${own}/a.service.ts`]: `import "../${other}/a.service"; import "../../common/a";`,
  });
  const { violations, rejects } = proposalFor({ ...files("x", "y"), ...files("y", "x"), "src/common/a.ts": "" });
  expect(violations).toBe(0);
  expect(rejects("src/modules/x/b.service.ts", `import "./a.controller";`)).toBe(true);
});

test("a dozen modules directly in src are one layer, divided by role", () => {
  const modules = Array.from({ length: 12 }, (_, n) => ({
    [`src/m${n}/a.controller.ts`]: `import "./a.service";`,
    [`src/m${n}/a.service.ts`]: `import "../utils/a";`,
  }));
  const { names, rejects } = proposalFor(Object.assign({ "src/utils/a.ts": "" }, ...modules));
  expect(names).toEqual(["utils", "modules", "controllers", "services"]);
  expect(rejects("src/utils/b.ts", `import "../m1/a.service";`)).toBe(true);
});

test("SvelteKit's routes are on top, whatever imports them today", () => {
  const { names, violations } = proposalFor({
    "package.json": { devDependencies: { "@sveltejs/kit": "2" } },
    "src/routes/+page.svelte": `<script>import "$lib/a";</script>`,
    "src/lib/a.ts": `import "../routes/+page.svelte"; import "../routes/b";`,
    "src/routes/b.ts": "",
  });
  expect([names, violations]).toEqual([["routes", "lib"], 2]);
});

test("Nuxt's pages may use the rest of the app, which may use neither them nor the server", () => {
  const { rejects } = proposalFor(empty("nuxt.config.ts", "app/pages/a.vue", "app/composables/a.ts", "server/a.ts"));
  expect(rejects("app/composables/b.ts", `import "~/pages/a.vue";`)).toBe(true);
  expect(rejects("app/composables/b.ts", `import "~~/server/a";`)).toBe(true);
  expect(rejects("app/pages/b.ts", `import "~/composables/a";`)).toBe(false);
});

test("server actions may be imported from among the routes, and pages may not", () => {
  const { violations, rejects } = proposalFor({
    "app/cart/page.tsx": "",
    "app/cart/actions.ts": `"use server";`,
    "components/a.tsx": `import "../app/cart/actions";`,
  });
  expect(violations).toBe(0);
  expect(rejects("components/b.tsx", `import "../app/cart/page";`)).toBe(true);
});

const workspace = (globs, ...members) => Object.assign({ "package.json": { workspaces: globs } }, ...members);
const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n));

test("plugins share one layer, in which none imports another, and a shared prefix is dropped", () => {
  const { names, violations, rejects } = proposalFor(
    workspace(
      ["packages/*"],
      member("packages/shop-core"),
      member("packages/shop-cli", `import "@shop/shop-core";`),
      ...numbered(3, (n) => member(`packages/shop-plugin-p${n}`, `import "@shop/shop-core";`)),
    ),
  );
  expect([names.toSorted(), violations]).toEqual([["cli", "core", "plugins"], 0]);
  expect(rejects("packages/shop-plugin-p0/a.ts", `import "@shop/shop-plugin-p1";`)).toBe(true);
  expect(rejects("packages/shop-plugin-new/a.ts", `import "@shop/shop-core";`)).toBe(false);
  expect(rejects("packages/shop-core/a.ts", `import "@shop/shop-plugin-p1";`)).toBe(true);
});

test("each application has its own permissions, and any package may start to log", () => {
  const { violations, rejects } = proposalFor(
    workspace(
      ["apps/*", "packages/*"],
      member("apps/web", `import { db } from "@shop/db"; import "@shop/billing"; import "@shop/logger";`),
      member("apps/phone", `import "react"; import { Role } from "@shop/db/enums";`),
      member("packages/billing"),
      member("packages/logger"),
      member("packages/db", `import "pg"; export const db = 1;`),
      { "packages/db/enums.ts": "export enum Role {}" },
      { "apps/web/components/a.tsx": `import "../lib/a";`, "apps/web/components/b.tsx": "", "apps/web/lib/a.ts": "" },
    ),
  );
  expect(violations).toBe(0);
  expect(rejects("apps/phone/a.ts", `import "@shop/db";`)).toBe(true);
  expect(rejects("apps/web/components/c.tsx", `import "@shop/db";`)).toBe(true);
  expect(rejects("apps/web/lib/b.ts", `import "@shop/db";`)).toBe(false);
  expect(rejects("apps/web/lib/b.ts", `import "../components/a";`)).toBe(true);
  expect(rejects("packages/billing/a.ts", `import "@shop/logger";`)).toBe(false);
  expect(rejects("packages/logger/a.ts", `import "@shop/billing";`)).toBe(true);
});

test("the application at the top of a workspace is a layer, and is divided too", () => {
  const { rejects } = proposalFor(
    workspace(["packages/*"], member("packages/core"), {
      "src/views/a.ts": `import "../components/a"; import "@shop/core";`,
      ...empty("src/components/a.ts", "src/components/ui/a.ts", "src/stores/a.ts"),
    }),
  );
  expect(rejects("packages/core/a.ts", `import "../../src/stores/a";`)).toBe(true);
  expect(rejects("src/components/b.ts", `import "../views/a";`)).toBe(true);
  expect(rejects("src/components/b.ts", `import "../stores/a";`)).toBe(false);
  expect(rejects("src/components/ui/b.ts", `import "../../stores/a";`)).toBe(true);
});

test("features may use each other's conventional files, and nothing else", () => {
  const feature = (name, other) => ({
    ...empty(...["data", "schema", "types", "mutations", "parts/row"].map((one) => `src/features/${name}/${one}.ts`)),
    [`src/features/${name}/actions.ts`]: ["data", "schema", "types"]
      .map((one) => `import "../${other}/${one}";`)
      .join(""),
  });
  const { violations, rejects } = proposalFor({ ...feature("a", "b"), ...feature("b", "c"), ...feature("c", "a") });
  expect(violations).toBe(0);
  expect(rejects("src/features/a/x.ts", `import "../c/mutations";`)).toBe(false);
  expect(rejects("src/features/a/x.ts", `import "../c/parts/row";`)).toBe(true);
});

test("a preset is found one folder down", () => {
  const slices = ["pages/home", "entities/user", "features/pay", "shared"].map((one) => `src/renderer/${one}/index.ts`);
  const { rejects } = proposalFor(empty("src/main/index.ts", ...slices));
  expect(rejects("src/renderer/entities/user/a.ts", `import "../../features/pay";`)).toBe(true);
  expect(rejects("src/renderer/features/pay/a.ts", `import "../../entities/user";`)).toBe(false);
  expect(rejects("src/renderer/shared/a.ts", `import "../../main";`)).toBe(true);
});

test.each([
  ["a workspace", { "package.json": { workspaces: ["apps/*", "packages/*"] }, ...member("packages/shared") }],
  ["packages that no workspace lists", {}],
])("in %s, a preset divides the inside of the packages that follow it", (_, files) => {
  const app = (name) => ({
    [`apps/${name}/package.json`]: {},
    [`apps/${name}/src/app/a.ts`]: `import "../features/cart";`,
    ...empty(...["features/cart/index", "features/user/index", "lib/a"].map((one) => `apps/${name}/src/${one}.ts`)),
    [`apps/${name}/src/lib/a.test.ts`]: `import "../features/cart";`,
  });
  const { violations, rejects } = proposalFor({ ...files, ...app("web"), ...app("admin") });
  expect(violations).toBe(0);
  expect(rejects("apps/web/src/features/cart/a.ts", `import "../user";`)).toBe(true);
  expect(rejects("apps/web/src/features/cart/a.ts", `import "../../lib/a";`)).toBe(false);
  expect(rejects("apps/web/src/app/b.ts", `import "../../../admin/src/lib/a";`)).toBe(true);
});

test("the roles inside one package of a workspace are a dimension", () => {
  const files = (name) => ({
    [`apps/api/src/${name}/a.controller.ts`]: `import "./a.service";`,
    [`apps/api/src/${name}/a.service.ts`]: "",
  });
  const { rejects } = proposalFor(
    workspace(["apps/*"], member("apps/api"), member("apps/web"), files("x"), files("y")),
  );
  expect(rejects("apps/api/src/x/b.service.ts", `import "../y/a.controller";`)).toBe(true);
  expect(rejects("apps/api/src/x/b.controller.ts", `import "../y/a.service";`)).toBe(false);
});

test("a folder of any name holds modules where they repeat roles, in groups too", () => {
  const files = (folder) => ({
    [`src/Contexts/${folder}/domain/a.ts`]: "",
    [`src/Contexts/${folder}/infrastructure/a.ts`]: `import "../domain/a";`,
  });
  const { violations, rejects } = proposalFor({
    ...{ ...files("Sales/Orders"), ...files("Sales/Carts"), ...files("Billing") },
    "src/cli/a.ts": `import "../Contexts/Billing/domain/a";`,
  });
  expect(violations).toBe(0);
  expect(rejects("src/Contexts/Sales/Orders/domain/b.ts", `import "../infrastructure/a";`)).toBe(true);
  expect(rejects("src/Contexts/Billing/domain/b.ts", `import "../../Sales/Orders/domain/a";`)).toBe(true);
});

test("a router beside the sources is on top of them, and layers named for roles are no modules", () => {
  const folders = ["application", "infrastructure"].flatMap((one) => [`${one}/services`, `${one}/repositories`]);
  const { names, rejects } = proposalFor(empty("app/page.tsx", ...folders.map((one) => `src/${one}/a.ts`)));
  expect(names.toSorted()).toEqual(["app", "application", "infrastructure"]);
  expect(rejects("src/application/b.ts", `import "../../app/page";`)).toBe(true);
});

test.each([
  ["setupTests.ts", 0],
  ["src/ui/b.ts", 1],
])("a folder of tests that %s imports has %i violations", (importer, expected) => {
  const { violations } = proposalFor({
    "src/ui/a.ts": `import "../core/a"; import "../core/b";`,
    ...empty("src/core/a.ts", "src/core/b.ts"),
    "src/core/tests/helper.ts": `import "../../ui/a";`,
    [importer]: `import "/src/core/tests/helper";`,
  });
  expect(violations).toBe(expected);
});

const manyFiles = (count, filesAt) => Object.assign({}, ...numbered(count, filesAt));

test("all the code at the top of a workspace is in layers", () => {
  const { rejects } = proposalFor({
    "package.json": { workspaces: ["packages/*"] },
    ...member("packages/sdk"),
    "src/view.tsx": `import "react";`,
    ...manyFiles(5, (index) => ({ [`server/job${index}.ts`]: `import "node:fs";` })),
  });
  expect(rejects("server/new.ts", `import "../src/view";`)).toBe(true);
  expect(rejects("packages/sdk/new.ts", `import "../../server/job0";`)).toBe(true);
});

test("a small folder with a package.json makes no project a workspace", () => {
  const { shape } = proposalFor({
    ...member("gen-docs"),
    ...manyFiles(10, (index) => empty(`src/parser/a${index}.ts`, `src/printer/a${index}.ts`)),
  });
  expect(shape).toBe("folders");
});

test("a folder that the shared code builds on may not import that code", () => {
  const { rejects } = proposalFor({
    ...manyFiles(8, (index) => ({ [`src/utilities/a${index}.ts`]: `import "../bytes/a";` })),
    ...empty("src/bytes/a.ts", "src/parser/a.ts"),
  });
  expect(rejects("src/bytes/b.ts", `import "../utilities/a0";`)).toBe(true);
  expect(rejects("src/parser/b.ts", `import "../utilities/a0";`)).toBe(false);
});

test("a route that many components use stays importable, and the others do not", () => {
  const { violations, rejects } = proposalFor({
    "package.json": { dependencies: { next: "16" } },
    ...empty("src/pages/_app.tsx", "src/pages/_error.tsx", "src/pages/about.tsx"),
    ...manyFiles(10, (index) => ({ [`src/components/A${index}.tsx`]: `import ErrorPage from "../pages/_error";` })),
  });
  expect(violations).toBe(0);
  expect(rejects("src/components/B.tsx", `import "../pages/about";`)).toBe(true);
});
