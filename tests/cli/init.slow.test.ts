import fs from "node:fs";
import { expect, test } from "vitest";
import { destinationIn } from "../../src/cli/init/destination.js";
import { sourcesOf } from "../../src/cli/init/sources.js";
import { eslint, keel, projectWith } from "../support/commands.js";
import { readFile, writeFiles } from "../support/folder.js";
import { projectWith as filesAt } from "../support/resolving.js";

const proposalIn = (root) => JSON.parse(keel(root, "init", "--json").stdout);
const stackOf = ({ layers }) => layers.map(({ name, mayImport }) => `${name}:${mayImport ?? "any"}`);
const errorsIn = (root) =>
  JSON.parse(eslint(root, ".", "--format", "json").stdout).flatMap(({ filePath, messages }) =>
    messages
      .filter(({ severity }) => severity === 2)
      .map(({ ruleId }) => `${filePath.slice(root.length + 1)} ${ruleId}`),
  );

test("orders folders by their imports, and the first errors are those against the grain", () => {
  const root = projectWith(
    {
      "src/api/a.ts": `import "../core/a"; import "../core/b"; export const f = (userId, b = process.env.B) => userId;`,
      "src/core/a.ts": `import "../base/a"; export const g = (user_id: string) => user_id;`,
      "src/core/b.ts": `import "../api/a";`,
      "src/base/a.ts": `import { z } from "zod"; z.object({});`,
      "src/base/a.test.ts": `import "../api/a";`,
      "src/view.jsx": "<p />;",
      "dist/a.js": "process.env.A;",
    },
    ["typescript", "@typescript-eslint/parser"],
  );
  const { stdout } = keel(root, "init");
  expect(stdout).toMatch(/1 import violates the layers.*keel check.*keel freeze.*keel repair/s);
  expect(readFile(root, "eslint.config.mjs")).toContain('{ name: "userId" }');
  expect(stackOf(proposalIn(root))).toEqual(["tests:any", "api:core,base", "core:base", "base:"]);
  expect(errorsIn(root).filter((error) => !error.endsWith("no-cycle"))).toEqual([
    "src/core/b.ts keel/no-cross-layer-import",
  ]);
});

test("features with no index files are not held to entries", () => {
  const root = projectWith({ "src/app/a.js": `import "../features/cart/view.js";`, "src/features/cart/view.js": "" });
  expect(proposalIn(root).shape).toBe("features");
  expect(errorsIn(root)).toEqual([]);
});

test("a workspace's packages become layers that hold", () => {
  const root = projectWith({
    "package.json": { workspaces: ["apps/*", "libs/*"] },
    "libs/db/package.json": { name: "@shop/db" },
    "libs/db/index.js": "",
    "apps/web/package.json": { name: "@shop/web" },
    "apps/web/index.js": `import "@shop/db";`,
  });
  expect(stackOf(proposalIn(root))).toEqual(["web:db", "db:"]);
  writeFiles(root, { "libs/db/index.js": `import "@shop/web";` });
  expect(errorsIn(root)).toEqual([
    "apps/web/index.js keel/no-cycle",
    "libs/db/index.js keel/no-cross-layer-import",
    "libs/db/index.js keel/no-cycle",
  ]);
  writeFiles(root, { "libs/db/index.js": "", "libs/new/index.js": "" });
  expect(errorsIn(root)).toEqual(["libs/new/index.js keel/file-placement"]);
});

test("the first check has the faults of the architecture, without a flood of warnings, and says what to do", () => {
  const routes = Array.from({ length: 12 }, (_, n) => [
    `src/lib/a${n}.js`,
    `import "../app/page.js"; import { z } from "zod"; z.object({});`,
  ]);
  const root = projectWith({
    "package.json": { name: "shop", type: "module", dependencies: { next: "16", zod: "4", pg: "8" } },
    "src/app/page.js": "",
    "src/app/button.js": `"use client"; import "pg";`,
    ...Object.fromEntries(routes),
  });
  expect(keel(root, "init").stdout).toContain("12 imports violate the layers. Other reports: no-server-leak 1.");
  const { stdout, stderr } = keel(root, "check");
  expect(stdout).toContain("13 problems (13 errors, 0 warnings)");
  expect(stderr).toMatch(/12 +keel\/no-cross-layer-import.*keel freeze.*keel repair/s);

  keel(root, "freeze");
  writeFiles(root, { "src/lib/x.js": `import "./y.js";`, "src/lib/y.js": `import "./x.js"; import "left-pad";` });
  expect(errorsIn(root).map((error) => error.split("/").at(-1))).toEqual([
    "no-cycle",
    "no-cycle",
    "no-undeclared-import",
  ]);
});

test("says what it has left of another tool's rules, and where to read on", () => {
  const root = projectWith({
    "src/a.js": "",
    ".dependency-cruiser.json": { forbidden: [{ name: "no-orphans", from: { orphan: true } }] },
  });
  expect(keel(root, "init").stdout).toMatch(
    /dependency-cruiser.json.*Not translated: no-orphans.*migrating.md#dependency-cruiser/s,
  );
});

test("says what to install for TypeScript", () => {
  const root = projectWith({ "pnpm-lock.yaml": "", "src/a.ts": "" });
  expect(keel(root, "init").stdout).toContain("pnpm add --save-dev @typescript-eslint/parser typescript@");
});

test("writes nothing with --dry-run", () => {
  const root = projectWith({ "src/a/a.js": "", "src/b/b.js": "" });
  const before = fs.readdirSync(root);
  expect(keel(root, "init", "--dry-run").stdout).toContain('{ name: "a", files: "src/a", mayImport: [] }');
  expect(fs.readdirSync(root)).toEqual(before);
});

test("ignores what git does and templates, and never real source", () => {
  const root = projectWith({
    ".gitignore": "build\nsrc/generated",
    "src/coverage/a.js": "",
    "src/users/.server/a.js": "",
    "src/generated/a.js": "process.env.A;",
    "tools/build/a.js": "process.env.A;",
    "templates/app/package.json": "{{name}}",
    "templates/app/a.js": `import "b";`,
  });
  expect(proposalIn(root).config).toContain('ignores: ["src/generated", "tools/build", "templates/app"]');
  expect(errorsIn(root)).toEqual([]);
});

test.each([
  [{}, "eslint.config.mjs", undefined],
  [{ "eslint.config.cjs": "" }, "keel.config.mjs", undefined],
  [{ ".eslintrc": "" }, "keel.config.mjs", undefined],
  [{ "package.json": { eslintConfig: {} } }, "keel.config.mjs", undefined],
  [{ "biome.jsonc": "" }, "keel.config.mjs", undefined],
  [{ ".oxlintrc.json": "" }, "keel.config.mjs", undefined],
  [{ "apps/web/eslint.config.ts": "" }, "keel.config.mjs", undefined],
  [{ "keel.config.mjs": "" }, "keel.config.mjs", "keel.config.mjs"],
  [{ "eslint.config.js": `import "eslint-plugin-keel";` }, "eslint.config.mjs", "eslint.config.js"],
])("beside %j, the config is %s and keel is already in %s", (files, name, existing) => {
  expect(destinationIn(filesAt(files))).toMatchObject({ name, existing });
});

test("ignores the output that git expects, before there is any", () => {
  const root = filesAt({
    ".gitignore": "dist\n/build\n/out",
    "web/.gitignore": ".next",
    "web/package.json": {},
    "src/out/a.js": "",
  });
  expect(sourcesOf(root).ignores).toEqual(["**/dist", "build", "**/.next"]);
});
