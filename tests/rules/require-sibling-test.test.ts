import { test } from "vitest";
import { checkerOf } from "../support/lint.js";

const check = checkerOf("require-sibling-test");
const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

test.each([
  ["a.b.orchestration.ts", "a.b.orchestration.test.ts"],
  ["a.integration.mjs", "a.integration.test.mjs"],
  ["a.cron.ts", "a.cron.integration.test.ts"],
  ["route.ts", "route.integration.test.ts"],
  ["page.tsx", "page.e2e.test.tsx"],
])("%s needs %s", (name, wanted) => check({ [name]: `// ✗ Add ${wanted}` }, { edits: [empty(name, wanted)] }));

test("any extension or .spec will do, and a snapshot will not", () =>
  check({
    ...empty("a.unit.tsx", "a.unit.spec.ts", "homepage.ts", "b.unit.test.ts.snap", "c.api.d.ts"),
    "b.unit.ts": "// ✗",
  }));

test("the table can be changed", () =>
  check(
    { ...empty("page.tsx", "a.ai.ts", "a.ai.test.ts", "b.job.ts", "b.check.ts"), "c.job.ts": "// ✗ c.check.ts" },
    { options: { suffixes: { page: false, ".ai": [".eval", ".ai.test"], ".job": ".check" }, requireSuffix: "**" } },
  ));

test("a mirrored tree, in the project or in a package", () =>
  check(
    {
      ...empty("src/x/a.unit.ts", "spec/x/a.unit.test.ts", "lib/src/b.unit.ts", "lib/spec/src/b.unit.test.ts"),
      "lib/package.json": {},
      "src/y/a.unit.ts": "// ✗ mirror under spec",
    },
    { options: { testRoots: ["spec"] } },
  ));

test("requireSuffix", () =>
  check(
    {
      ...empty("src/index.ts", "src/a.hook.ts", "src/a.test.ts", "scripts/a.ts"),
      "src/a.helpers.ts": "// ✗ .unit, .orchestration",
    },
    { options: { requireSuffix: "src" } },
  ));
