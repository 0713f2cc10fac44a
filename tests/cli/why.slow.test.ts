import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";

const layers = [
  { name: "features", files: "src/features/<feature>" },
  { name: "db", files: "src/db" },
];
const shop = () =>
  projectWith({
    ...configWith({ layers }),
    "package.json": { type: "module", dependencies: { redis: "5" } },
    "src/features/cart/page.js": `/** @import { Row } from "../../db/pool.js" */\n// "../../load.js"\nimport "../../load.js";`,
    "src/load.js": `\nexport const load = () => import("./db/pool.js");`,
    "src/db/pool.js": `import "pg/lib/client";\nimport "fs";`,
  });

test("each step has its line and its kind", () => {
  const root = shop();
  expect(keel(root, "why", "cart", "db").stdout).toMatch(
    /page.js:1 +imports src\/db\/pool.js \(types only\)\n.*--runtime/,
  );
  expect(
    JSON.parse(keel(`${root}/src`, "why", "features/cart/page.js", "pg", "--runtime", "--json").stdout),
  ).toMatchObject({
    chain: ["src/features/cart/page.js", "src/load.js", "src/db/pool.js", "pg/lib/client"],
    steps: [
      { line: 3, kind: "static" },
      { line: 2, kind: "lazy" },
      { line: 1, kind: "static" },
    ],
  });
});

test("no chain is an answer, and an unknown name is an error with the nearest", () => {
  const root = shop();
  expect(keel(root, "why", "src/db", "redis")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("no chain"),
  });
  expect(keel(root, "why", "featurs", "fs")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Did you mean "features"?`),
  });
});
