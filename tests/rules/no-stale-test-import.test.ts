import { test } from "vitest";
import { checkerOf, lines } from "../support/lint.js";

const check = checkerOf("no-stale-test-import", {
  files: {
    "price.ts": `export const discount = 1;\nexport * from "./tax";`,
    "tax.ts": "export interface Tax {}\nexport default 1;",
  },
});

test("names, in every form", () =>
  check({
    "a.test.ts": lines(
      `import price from "./price"; // ✗ \`default\``,
      `import type { Tax, Levy } from "./price"; // ✗ price.ts does not export \`Levy\``,
      `import * as all from "./price"; all.rebate; // ✗ rebate`,
      `const { discount, coupon } = await import("./price"); // ✗ coupon`,
      `import("./price").catch(fail);`,
    ),
    "not-a-test.ts": `import { gone } from "./price";`,
  }));

test("the nearest name or file is suggested, and local names stay", () =>
  check(
    {
      "a.test.ts": `import { discounts } from "./price"; // ✗ Did you mean \`discount\`\nimport './prices.js'; // ✗ prices.js`,
    },
    {
      suggested: {
        "a.test.ts": [
          `import { discount as discounts } from "./price";\nimport './prices.js';`,
          `import { discounts } from "./price";\nimport './price.js';`,
        ],
      },
    },
  ));

test("silent where it cannot know", () =>
  check(
    {
      ".gitignore": "generated/",
      "data.json": {},
      "half.ts": "export const = ",
      "View.vue": "<script>export const a = 1</script>",
      "a.test.ts": lines(
        `import { a } from "./generated/client";`,
        `import data from "./data.json";`,
        `import { b } from "./half";`,
        `import View from "./View.vue";`,
        `import text from "./price.ts?raw";`,
        `import { c } from "@/unmapped";`,
      ),
    },
    { lint: ["a.test.ts"] },
  ));

test("names and files that tools supply", () =>
  check({
    "doc.js": "/** @typedef {{}} Options */\nexport {};",
    "Button.ios.tsx": "",
    "__mocks__/price.ts": "export const setRate = 1;",
    "a.test.ts": lines(
      `import type { Options } from "./doc.js";`,
      `import "./Button";`,
      `import { setRate } from "./price";`,
      `import "./$types";`,
    ),
  }));

test("a bracket in a regular expression hides no later export", () =>
  checkerOf("no-stale-test-import")({
    "a.ts": "export const a = function ()\n{ return /[(]/ }, b=1",
    "a.test.ts": `import { b } from "./a";\nimport { c } from "./a"; // ✗`,
  }));
