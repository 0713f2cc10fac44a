import { expect, test } from "vitest";
import { nameMatcher, pathLocator, pathMatcher } from "../../lib/globs/globs.js";
import { packageMatcher } from "../../lib/globs/packages.js";

test.each([
  ["src/ui", ["src/ui/a.ts", "src/ui/.b/c/d.ts"], ["src/uix/a.ts", "lib/src/ui/a.ts"]],
  [".\\src\\ui\\", ["src/ui/a.ts"], ["src/a.ts"]],
  ["src/{ui,lib}", ["src/lib/a.ts"], ["src/db/a.ts"]],
  ["src/*.ts", ["src/a.ts"], ["src/b/a.ts", "src/b.ts/a.js"]],
  [["src", "!**/*.test.ts", "!src/old"], ["src/a.ts"], ["src/a.test.ts", "src/old/a.ts"]],
  [["!src/old"], ["lib/a.ts"], ["src/old/a.ts"]],
  ["app/(shop)/[id]/[[...rest]]", ["app/(shop)/[id]/[[...rest]]/page.tsx"], ["app/shop/i/r/page.tsx"]],
  ["src/café", ["src/cafe\u0301/a.ts"], ["src/cafe/a.ts"]],
  [[], [], ["a.ts"]],
])("the path glob %j", (globs, matching, others) => {
  expect([...matching, ...others].filter(pathMatcher(globs))).toEqual(matching);
});

test.each([
  ["src/<a>/x/<b>", "src/one/x/two/deep/f.ts", { captures: { a: "one", b: "two" }, folder: "src/one/x/two" }],
  ["src/<a>/**/*.ts", "src/one/deep/f.ts", { captures: { a: "one" }, folder: "src/one" }],
  ["src/<a>", "src/loose.ts", { captures: {}, folder: "src" }],
])("%s locates %s", (glob, path, match) => expect(pathLocator(glob)(path)).toEqual(match));

test("names match whole", () => {
  expect(["PUBLIC_A", "A_PUBLIC_A", "PUBLIC_KEY"].filter(nameMatcher(["PUBLIC_*", "!*KEY"]))).toEqual(["PUBLIC_A"]);
});

test("a package covers its subpaths and its node: spelling", () => {
  const specifiers = ["node:fs/promises", "pg/lib", "@a/b/c", "pg-format", "node:test", "@ab/c"];
  expect(specifiers.filter(packageMatcher(["fs", "pg", "@a/*", "test"]))).toEqual([
    "node:fs/promises",
    "pg/lib",
    "@a/b/c",
  ]);
});
