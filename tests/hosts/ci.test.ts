import { expect, inject, test } from "vitest";
import { run } from "../support/commands.js";
import { folderWith, readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import {
  bin,
  configOf,
  hostPackage,
  installedProject,
  lint,
  reportsOf,
  SIX_CONFIG,
  SIX_MISTAKES,
} from "./support/installed.js";

test("--concurrency gives the reports of one thread", () => {
  const ring = Array.from({ length: 60 }, (_, n) => [
    `src/db/${n}.js`,
    `import "./${(n + 1) % 60}.js";\nexport function twin${n % 30}() {}`,
  ]);
  const root = installedProject({
    ...SIX_MISTAKES,
    ...Object.fromEntries(ring),
    "eslint.config.mjs": SIX_CONFIG["eslint.config.mjs"].replace("recommended", "strict"),
  });
  const [one, three] = ["off", "3"].map((threads) =>
    bin(root, "eslint", ".", "--format", "json", "--concurrency", threads),
  );
  expect(reportsOf(root, one).length).toBeGreaterThan(120);
  expect(JSON.parse(three.stdout)).toEqual(JSON.parse(one.stdout));
});

test("--suppress-all freezes old violations, and a new one still fails", () => {
  const root = installedProject({ ...SIX_MISTAKES, ...SIX_CONFIG });
  bin(root, "eslint", ".", "--suppress-all");
  expect(bin(root, "eslint", ".").status).toBe(0);
  writeFiles(root, { "src/ui/new.js": `import "../db/rows.js";` });
  expect(lint(root)).toEqual(["src/ui/new.js:1 no-cross-layer-import"]);
});

test("--cache misses what another file causes, and the documented recipe does not", () => {
  const root = installedProject({ "a.unit.js": `import "./b.js";`, "b.js": "", ...configOf({}) });
  expect(lint(root, "--cache")).toEqual([]);
  writeFiles(root, { "b.js": `import "node:fs";` });
  expect(lint(root, "--cache")).toEqual([]);
  const [, recipe] = /## CI\n+```sh\nnpx (.*)/.exec(readFile(REPOSITORY, "docs/guides/running.md"));
  expect(bin(root, ...recipe.split(" "))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("a.unit.js → b.js → node:fs"),
  });
});

const MONOREPO = {
  "packages/db/package.json": { name: "@shop/db", version: "1.0.0", exports: "./dist/index.js" },
  "packages/db/src/index.js": "export const rows = [];",
  "packages/ui/package.json": { name: "@shop/ui", version: "1.0.0", type: "module" },
  "packages/ui/src/list.js": `import "@shop/db";`,
  ...configOf({
    settings: {
      keel: {
        layers: [
          { name: "ui", files: "packages/ui/src", mayImport: [] },
          { name: "db", files: "packages/db/src" },
        ],
      },
    },
  }),
};

function expectSameFromRootAndPackage(root) {
  for (const cwd of [root, `${root}/packages/ui`]) {
    const result = run(cwd, `${root}/node_modules/.bin/eslint`, ".", "--format", "json");
    expect(reportsOf(root, result)).toEqual(["packages/ui/src/list.js:1 no-cross-layer-import"]);
  }
}

test.each(["latest", "oldest"])("a monorepo, from the root and from a package, on the %s ESLint", (install) =>
  expectSameFromRootAndPackage(
    installedProject({ ...MONOREPO, "package.json": { workspaces: ["packages/*"] } }, install),
  ),
);

test("pnpm's linked layout", () => {
  const root = folderWith({
    ...MONOREPO,
    "pnpm-workspace.yaml": "packages:\n  - packages/*\nhoist: false\n",
    "package.json": { devDependencies: { eslint: "10", "eslint-plugin-keel": `file:${inject("tarball")}` } },
    "packages/ui/package.json": { name: "@shop/ui", type: "module", dependencies: { "@shop/db": "workspace:*" } },
  });
  expect(
    run(
      root,
      process.execPath,
      hostPackage("pnpm/bin/pnpm.cjs"),
      "install",
      "--no-frozen-lockfile",
      "--store-dir",
      `${root}/../store`,
    ),
  ).toMatchObject({ status: 0 });
  expectSameFromRootAndPackage(root);
});
