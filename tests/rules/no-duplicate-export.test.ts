import { test } from "vitest";
import { checkerOf } from "../support/lint.js";

const check = checkerOf("no-duplicate-export");
const slug = "export function toSlug() {}";

test("every way to export a function, once for overloads", () =>
  check({
    "a.ts": `export function toSlug(a: string);\nexport function toSlug(a) {} // ✗ b.ts (as \`to_slug\`) and c.js`,
    "b.ts": `export const to_slug = (async () => {}) satisfies F; // ✗`,
    "c.js": `const make = function () {};\nexport { make as toSlug }; // ✗`,
  }));

test("what is no second definition", () =>
  check({
    ".gitignore": "generated",
    "a.ts": slug,
    "a.native.ts": slug,
    "a.test.ts": slug,
    "value.ts": "export const toSlug = 1;\nexport function ToSlug() {}\nexport function _toSlug() {}",
    "again.ts": `import { toSlug } from "./a";\nexport { toSlug };`,
    "default.ts": "export default function toSlug() {}",
    "other/package.json": {},
    "other/a.ts": slug,
    "dist/a.js": slug,
    "generated/a.d.ts": slug.replace("{}", ";"),
  }));

test("a module that is imported whole qualifies its names", () =>
  check({
    "list.ts": "export function map() {}",
    "tree.ts": "export function map() {}",
    "index.ts": `export * as List from "./list";`,
  }));

test("ignore", () => check({ "a.ts": slug, "b.ts": slug }, { options: { ignore: ["to*"] } }));

test("a duplicate appears, is git-ignored and goes", () =>
  check(
    { "a.ts": slug },
    {
      lint: ["a.ts"],
      edits: [
        { "new/b.ts": slug, "a.ts": `${slug} // ✗` },
        { ".gitignore": "/new", "a.ts": slug },
        { ".gitignore": "", "new/b.ts": null },
      ],
    },
  ));

test("a template's package.json, which is no JSON, stops nothing", () =>
  check({ "a.ts": slug, "template/package.json": "{{name}}", "template/a.ts": slug }, { lint: ["a.ts"] }));
