import { expect, test } from "vitest";
import { packageMatcher } from "../../lib/globs/packages.js";

test.each([
  ["next/headers", "next/headers.js", true],
  ["next/headers.js", "next/headers", true],
  ["@a/b/c.mjs", "@a/b/c.js", true],
  [["next", "!next/headers"], "next/headers.js", false],
  ["chart", "chart.js", false],
  ["@a/b.js", "@a/b", false],
  ["a/*.js", "a/b.css", false],
  ["pg", "pg-next@npm:pg", true],
  ["pg-next", "pg-next@npm:pg", true],
  ["@x/pg/lib", "@x/pg@npm:@a/pg/lib.js", true],
  ["@a/pg/lib", "@x/pg@npm:@a/pg/lib", true],
  [["pg", "!pg-next"], "pg-next@npm:pg", false],
])("%j against %s is %s", (globs, specifier, expected) => expect(packageMatcher(globs)(specifier)).toBe(expected));
