// A project that violates the rules, with one violation for each kind of baseline subject.
export const SETTINGS = {
  layers: [
    {
      name: "ui",
      files: "src/ui",
      mayImport: ["open"],
      mayNotReach: { packages: ["pg"] },
      packages: { deny: ["knex"] },
    },
    { name: "db", files: "src/db", fileNames: "*.table.js" },
    { name: "shop", files: "src/shop", entry: "index.js" },
    { name: "open", files: "src/open" },
    { name: "gone", files: "src/gone" },
  ],
};

export const RULES = {
  "keel/no-cross-layer-import": 2,
  "keel/env-access-allowlist": 2,
  "keel/unit-file-no-io-import": 2,
  "keel/unit-test-no-mocks": 2,
  "keel/naming-variants": 2,
  "keel/zod-explicit-strictness": [2, { fix: "strip" }],
  "keel/no-private-import": 2,
  "keel/no-dead-config": [2, { requiredFiles: "LICENSE" }],
  "keel/no-cycle": 1,
  "keel/require-sibling-test": 2,
  "keel/no-stale-test-import": 2,
  "keel/no-duplicate-export": 2,
  "keel/schema-file-location": 2,
  "keel/file-placement": [2, { forbid: [{ files: "src/open/misc.js" }] }],
  "keel/capability-allowlist": [2, { capabilities: [{ name: "network" }] }],
  "keel/declaration-conventions": [
    2,
    { conventions: [{ select: { kind: "class" }, require: { extends: "Base" }, forbid: { name: "*Manager" } }] },
  ],
};

export const FILES = {
  "src/all.js": `export { rows } from "./db/rows.table.js";\nexport { keys } from "./db/keys.js";`,
  "src/db/rows.table.js": "export const rows = [];",
  "src/db/keys.js": "export const keys = [];",
  "src/shop/index.js": `export { price } from "./price.js";`,
  "src/shop/price.js": "export const price = 1;\nexport function total() {}",
  "src/ui/list.js": `import { rows } from "../all.js";\nimport "../open/pool.js";\nimport "knex";\nimport "~/lost";\nimport "../db/generated";`,
  "src/open/pool.js": `import "pg";\nimport { price } from "../shop/price.js";\nexport function total() {}`,
  "src/open/misc.js": "export const { PORT, HOST } = process.env;\nexport const all = process.env;",
  "src/open/é.js": `import "./b.js";\nexport const a = (orderId) => orderId;\nexport const b = (order_id) => order_id;`,
  "src/open/b.js": `import "./é.js";\nexport class CartManager {}`,
  "src/open/sum.unit.js": `import "node:fs";\nimport "./pool.js";\nfetch("/");`,
  "src/open/tax.unit.test.js": `import { vi, it } from "vitest";\nimport { gone } from "../shop/index.js";\nimport "./tax.js";\nvi.mock("./b.js");\nit("adds", () => { const spy = vi.fn(); });`,
  "src/open/user.js": `import { z } from "zod";\nexport const User = z.object({ address: z.object({}) });`,
};
