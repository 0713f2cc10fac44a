import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("no-undeclared-import", {
  files: {
    "package.json": { name: "shop", private: true, workspaces: ["packages/*"], devDependencies: { vitest: "4" } },
    "packages/db/package.json": { name: "@shop/db", main: "index.ts" },
    "packages/db/index.ts": "export class Pool {}",
    "packages/ui/src/esm/package.json": { type: "module" },
    "packages/ui/package.json": {
      name: "@shop/ui",
      imports: { "#pad": "left-pad" },
      dependencies: { "old-ms": "npm:ms@1" },
      peerDependencies: { next: "16" },
      devDependencies: { next: "16", msw: "2", "@types/babel__core": "7", "@types/vscode": "1" },
    },
  },
});

test("published code needs a dependency of its own package", () =>
  check({
    "packages/ui/src/a.ts": lines(
      `import "next/link"; import "old-ms"; import "fs"; import "@shop/ui"; import "../../db";`,
      `import "server-only"; import "vscode"; import "virtual:icons"; import "$app/state"; import "@/unknown";`,
      `import "ms"; // ✗ packages/ui/package.json`,
      `import "@shop/db"; // ✗ @shop/db`,
      `import "#pad"; // ✗ left-pad`,
      `import "msw/node"; // ✗ only in the devDependencies`,
      `import "vitest"; // ✗ not declared`,
    ),
    "packages/ui/src/esm/a.ts": `import "next/link";\nimport "ms"; // ✗ packages/ui/package.json`,
    "packages/ui/src/db.config.ts": `import "msw"; // ✗`,
  }));

test("a dev dependency, also of the workspace, serves types and dev files", () =>
  check({
    "packages/ui/src/a.ts": lines(
      `import type { A } from "@babel/core"; import { B } from "msw"; import type { C } from "vitest";`,
      `import type { D } from "other"; // ✗ devDependencies`,
      `export type All = [A, B, C, D];`,
    ),
    ...Object.fromEntries(
      ["src/a.test.ts", "src/a.stories.ts", "vite.config.ts", "scripts/a.js", ".storybook/main.js"].map((name) => [
        `packages/ui/${name}`,
        `import "msw"; import "vitest";\nimport "other"; // ✗`,
      ]),
    ),
    "main.ts": `import "vitest";`,
  }));

test("the options replace the dev files, and allow packages", () =>
  check(
    { "main.ts": `import "vitest"; // ✗\nimport "uno.css";`, "packages/ui/src/dev.ts": `import "msw";` },
    { options: { devFiles: "**/dev.ts", allow: "uno.css" } },
  ));

test("an import map declares a package", () =>
  check({ "functions/deno.json": { imports: { pg: "npm:pg@8" } }, "functions/a.ts": `import "pg"; import "npm:ms";` }));
