import { expect, test } from "vitest";
import { checkerOf } from "../support/lint.js";

const modules = { name: "modules", files: "src/<module>", acrossSlices: ["modules"], entry: "index.ts" };
const roles = [
  { name: "controllers", dimension: "role", files: "**/*.controller.ts", mayImport: ["services"] },
  { name: "services", dimension: "role", files: "**/*.service.ts" },
  { name: "repos", dimension: "role", files: "**/*.repo.ts" },
];
const settings = { layers: [modules, ...roles] };
const check = checkerOf("no-cross-layer-import", { settings });

test("an entry owns what it exports in its own dimension only", () =>
  check({
    "src/cart/index.ts": `export * from "./cart.repo";\nexport * from "./cart.service";`,
    "src/cart/cart.repo.ts": "export const rows = 1;",
    "src/cart/cart.service.ts": "export const total = 1;",
    "src/web/a.controller.ts": `import { rows } from "../cart"; // ✗ Layer "controllers" | cart.repo.ts | re-exported\nimport { total } from "../cart";`,
  }));

test("a role's exceptions and types lift no denial of the folder's layer", () =>
  check(
    {
      "src/db/a.repo.ts": "export class Rows {}",
      "src/ui/a.controller.ts": `import { Rows } from "../db/a.repo"; // ✗ Layer "ui"\nexport let rows: Rows;`,
      "src/api/a.controller.ts": `import { Rows } from "../db/a.repo"; // ✗ import type\nexport let rows: Rows;`,
      "src/ui/a.service.ts": `import "../db/a.repo"; // ✗`,
    },
    {
      settings: {
        layers: [
          { ...roles[0], mayImportTypes: ["repos"] },
          { ...roles[1], except: "**" },
          roles[2],
          { name: "ui", files: "src/ui", mayImport: [] },
          { name: "db", files: "src/db" },
        ],
      },
      fixed: { "src/api/a.controller.ts": `import type { Rows } from "../db/a.repo";\nexport let rows: Rows;` },
    },
  ));

test("importedBy, mayNotImport and mayNotReach may name any dimension", () =>
  check(
    {
      "src/db/a.repo.ts": "",
      "src/db/b.repo.ts": `import "./a.repo";`,
      "src/jobs/run.ts": `import "../db/a.repo";\nimport "../x.controller"; // ✗ "controllers"`,
      "src/a.service.ts": `import "./db/a.repo"; // ✗ Only "jobs"`,
      "src/x.controller.ts": `import "./b.service"; // ✗ layer "jobs" | b.service.ts → src/jobs/run.ts`,
      "src/b.service.ts": `import "./jobs/run";`,
    },
    {
      settings: {
        layers: [
          { name: "jobs", files: "src/jobs", mayNotImport: ["controllers"] },
          { ...roles[0], mayNotReach: { layers: ["jobs"] } },
          roles[1],
          { ...roles[2], importedBy: ["jobs"] },
        ],
      },
    },
  ));

test("the same word in two dimensions makes no slices of both", () =>
  check(
    { "src/a/x.ts": `import "../../gen/b/y";`, "gen/b/y.ts": `import "../c/z"; // ✗ Slice "b"`, "gen/c/z.ts": "" },
    {
      settings: {
        layers: [
          { name: "own", files: "src/<part>" },
          { name: "made", dimension: "origin", files: "gen/<part>" },
        ],
      },
    },
  ));

test("a diagram draws each dimension by itself", async () => {
  const layers = [modules, ...roles.map(({ name, dimension, files }) => ({ name, dimension, files }))];
  const drawn = (arrows) =>
    check(
      {
        "d.mmd": `flowchart TD\n${arrows}`,
        "src/a/a.controller.ts": `import "./a.repo"; // ✗\nimport "./a.service";\nimport "./plain";`,
      },
      { settings: { layers, diagram: "d.mmd" } },
    );
  await drawn("controllers --> services --> repos");
  await expect(drawn("controllers --> modules")).rejects.toThrow(
    /from "controllers" of the dimension "role" to "modules"/,
  );
});

test.each(["mayImport", "acrossSlices"])("%s may not name another dimension", (key) =>
  expect(check({ "a.ts": "" }, { settings: { layers: [{ ...modules, [key]: ["repos"] }, ...roles] } })).rejects.toThrow(
    `layers[0].${key} names "repos" of the dimension "role"`,
  ),
);

test("cycles are sought in each dimension", () =>
  checkerOf("no-cycle", { settings, options: { scope: "slices" } })({
    "src/a/a.service.ts": `import "./a.repo"; // ✗ services → repos → services`,
    "src/a/a.repo.ts": "",
    "src/a/b.repo.ts": `import "./b.service"; // ✗`,
    "src/a/b.service.ts": "",
  }));

test("a layer is shadowed only within its dimension", () =>
  checkerOf("no-dead-config", { settings: { layers: [modules, roles[2], { ...roles[2], name: "again" }] } })({
    "src/a/a.repo.ts": "",
    "eslint.config.js": `// ✗ "again" | belong to "repos"`,
  }));

test("a role is no home for a file, and its names hold too", () =>
  checkerOf("file-placement", {
    settings: {
      layers: [
        { name: "db", files: "src/db" },
        { ...roles[2], fileNames: "[a-z]*" },
      ],
    },
  })({
    "src/a.repo.ts": `// ✗ in no layer | "db" (src/db).`,
    "src/db/Big.repo.ts": `// ✗ layer "repos"`,
    "src/db/fine.repo.ts": "",
  }));

test("an entry of any dimension is guarded", () =>
  checkerOf("no-private-import", {
    settings: {
      layers: [
        { name: "all", files: "src" },
        { ...modules, dimension: "module" },
      ],
    },
  })({
    "src/a/x.ts": `import "../b/y"; // ✗ slice "b"`,
    "src/b/y.ts": "",
  }));
