import { describe, expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { checkerOf, eslintIn } from "../support/lint.js";

const check = checkerOf("no-cycle");

test("each import shows its own shortest loop", () =>
  check({
    "a.ts": `import "./b"; // ✗ a.ts → b.ts → a.ts\nimport "./c"; // ✗ a.ts → c.ts → b.ts → a.ts`,
    "b.ts": `require("./a"); // ✗`,
    "c.ts": `export * from "./b"; // ✗`,
    "d.ts": `import "./d"; // ✗ imports itself`,
  }));

test("what is loaded later, or never, binds nothing", () =>
  check({
    "a.ts": `import "./b";\nimport "./c";\nimport "./d";\nexport type A = 1;\nexport const a = 1;`,
    "all.ts": `export * from "./a";`,
    "b.ts": `export const later = () => require("./a");`,
    "c.ts": `import { type A } from "./a";\nexport type { A as Same } from "./a";`,
    "d.ts": `import { A } from "./all";`,
  }));

test("a class that is used as a type can be imported as one", () =>
  check(
    { "a.ts": `import { B } from "./b"; // ✗ import type\nlet b: B;`, "b.ts": `import "./a"; // ✗\nexport class B {}` },
    { suggested: { "a.ts": [`import type { B } from "./b";\nlet b: B;`] } },
  ));

test("unsaved text closes a cycle", async () => {
  const root = folderWith({ "a.ts": "", "b.ts": `import "./a";` });
  const [{ messages }] = await eslintIn(root, { rules: { "keel/no-cycle": 2 } }).lintText(`import "./b";`, {
    filePath: "a.ts",
  });
  expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining("a.ts → b.ts → a.ts")]);
});

test("a loop of 5,000 files overflows nothing", () => {
  const files = Object.fromEntries(
    Array.from({ length: 5000 }, (_, n) => [`${n}.ts`, `import "./${(n + 1) % 5000}";`]),
  );
  return check({ ...files, "0.ts": `import "./1"; // ✗ (4991 more)` }, { lint: ["0.ts"] });
});

describe("round a barrel", () => {
  const barrel = `export * from "./a"; // ✗\nexport * from "./b";\nexport { default as c } from "./c";`;

  test("one import for each defining file", () =>
    check(
      {
        "index.ts": barrel,
        "a.ts": `import { b, c as d } from './index.js'; // ✗ b.ts and c.ts`,
        "b.ts": "export const b = 1;",
        "c.ts": "export default 1;",
      },
      { suggested: { "a.ts": [`import { b } from './b.js';\nimport { default as d } from './c.js';`] } },
    ));

  test("not where the defining file leads back too", () =>
    check(
      {
        "index.ts": `export * from "./b"; // ✗`,
        "a.ts": `import { b } from "."; // ✗`,
        "b.ts": `import "./a"; // ✗\nexport const b = 1;`,
      },
      { suggested: { "a.ts": [] } },
    ));
});

test("slices and layers, through a barrel in no layer", () =>
  check(
    {
      "all.ts": `export * from "./shared/x";`,
      "features/cart/a.ts": `import { x } from "../../all"; // ✗ features/cart → shared → features/cart | shared/y.ts`,
      "features/cart/b.ts": "",
      "features/pay/a.ts": `import "../../shared/x";`,
      "shared/x.ts": "export const x = 1;",
      "shared/y.ts": `import "../features/cart/b"; // ✗`,
      "shared/y.test.ts": `import "../features/pay/a";`,
    },
    {
      options: { scope: "slices" },
      settings: {
        layers: [
          { name: "features", files: "features/<feature>" },
          { name: "shared", files: "shared" },
        ],
      },
    },
  ));

test("inline types load their module under verbatimModuleSyntax", () =>
  check({
    "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
    "a.ts": `import { type B } from "./b"; // ✗\nimport type { B as Same } from "./b";`,
    "b.ts": `import "./a"; // ✗\nexport type B = 1;`,
  }));
