import { test } from "vitest";
import { checkerOf } from "../support/lint.js";

const layers = [
  { name: "ui", files: "src/ui", mayImport: [] },
  { name: "db", files: "src/db", mayImport: [] },
  { name: "features", files: "src/features/<feature>", entry: "index.ts" },
  { name: "rest", files: "common/db" },
];
const files = { "src/db": { linkTo: "common/db" }, "src/features/cart": { linkTo: "common/cart" } };
const check = (rule) => checkerOf(rule, { settings: { layers }, files });

test("a layer whose folder is a link holds its files, as targets and as importers", () =>
  check("no-cross-layer-import")({
    "common/cart/index.ts": "",
    "common/db/pool.ts": `import "../../src/ui/b"; // ✗ "db" | "ui"`,
    "src/ui/a.ts": `import "../db/pool"; // ✗ "db"\nimport "../../common/db/pool"; // ✗ "db"`,
    "src/ui/b.ts": "",
  }));

test("a slice that is a link has its entry", () =>
  check("no-private-import")({
    "common/db/pool.ts": "",
    "common/cart/index.ts": `import "./total";`,
    "common/cart/total.ts": "",
    "src/a.ts": `import "./features/cart";\nimport "./features/cart/total"; // ✗ common/cart/index.ts`,
  }));

test("a file is the same on a cycle however it is reached", () =>
  check("no-cycle")({
    "common/cart/index.ts": `import "../../src/db/pool"; // ✗`,
    "common/db/pool.ts": `import "../cart"; // ✗`,
  }));
