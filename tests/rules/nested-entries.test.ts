import { test } from "vitest";
import { checkerOf } from "../support/lint.js";

const check = checkerOf("no-private-import", {
  options: { entries: "src/**/index.{ts,tsx}" },
  files: {
    "src/shop/index.ts": `export * from "./cart";`,
    "src/shop/cart/index.ts": `export { lines } from "./lines";`,
    "src/shop/cart/lines.ts": "export const lines = 1;",
  },
});

test("the outermost entry is named, and is what the fix goes to", () =>
  check(
    {
      "src/main.ts": `import { lines } from "./shop/cart/lines"; // ✗ the folder src/shop. | src/shop/index.ts\nlines;`,
    },
    { fixed: { "src/main.ts": `import { lines } from "./shop";\nlines;` } },
  ));

test("the fix is only suggested where the entry runs other code, and not offered where it would close a cycle", () =>
  check(
    {
      "src/shop/index.ts": `import "../log";\nexport * from "./cart";\nconsole.log("open");`,
      "src/main.ts": `import { lines } from "./shop/cart/lines"; // ✗\nlines;`,
      "src/log.ts": `import { lines } from "./shop/cart/lines"; // ✗\nlines;`,
    },
    { suggested: { "src/main.ts": [`import { lines } from "./shop";\nlines;`], "src/log.ts": [] } },
  ));

test("a folder is private from the moment that it has an entry, on any platform", () =>
  check(
    { "src/main.ts": `import "./pay/card";`, "src/pay/card.ts": "", "src/pay/index.test.ts": "" },
    {
      edits: [
        {
          "src/pay/index.ios.tsx": "",
          "src/pay/index.android.tsx": "",
          "src/main.ts": `import "./pay/card"; // ✗\nimport "./pay";`,
        },
      ],
    },
  ));

test("beside a layer's entry, the outer of the two answers", () =>
  check(
    {
      "src/shop/cart/public.ts": "",
      "src/main.ts": `import "./shop/cart/lines"; // ✗ folder src/shop`,
      "src/shop/a.ts": `import "./cart/lines"; // ✗ layer "cart"`,
    },
    { settings: { layers: [{ name: "cart", files: "src/shop/cart", entry: ["public.ts", "index.ts"] }] } },
  ));

test("what a workspace package exports is public", () =>
  check(
    {
      "package.json": { workspaces: ["packages/*"] },
      "packages/ui/package.json": {
        name: "@shop/ui",
        exports: { ".": "./src/index.ts", "./button": "./src/button.ts" },
      },
      "packages/ui/src/index.ts": "",
      "packages/ui/src/button.ts": "",
      "packages/web/package.json": { name: "web", dependencies: { "@shop/ui": "workspace:*" } },
      "packages/web/a.ts": `import "@shop/ui/button";\nimport "../ui/src/button"; // ✗`,
    },
    { options: { entries: "packages/**/index.ts" } },
  ));

test("the fix does not take an import out from under its exception to no-cycle", () =>
  check(
    {
      "src/pay/a.ts": `import { lines } from "../shop/cart/lines"; // ✗ private\nlines;`,
      "src/shop/b.ts": `import "../pay/c";`,
      "src/pay/c.ts": "",
    },
    {
      config: {
        rules: { "keel/no-cycle": [2, { scope: "folders", except: [{ from: "src/pay/a.ts", to: "**/lines.ts" }] }] },
      },
    },
  ));
