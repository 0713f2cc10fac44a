// Verdicts on the whole project, under ESLint's cache and in the baseline.
import { expect, test } from "vitest";
import { baselineTextOf } from "../lib/baseline/format.js";
import keel from "../src/index.js";
import { cachedLinting } from "./support/caching.js";
import { folderWith, writeFiles } from "./support/folder.js";

const CONFIG = "eslint.config.mjs";
const config = [
  keel.configs.cached,
  {
    plugins: { keel },
    settings: { keel: { layers: [{ name: "modules", files: "src/<module>" }] } },
    rules: {
      "keel/declaration-conventions": [
        2,
        { conventions: [{ select: { name: "Page" }, require: { inherits: "Root" } }] },
      ],
      "keel/capability-allowlist": [2, { capabilities: [{ name: "db", constructs: "pg#Pool" }] }],
      "keel/no-dead-config": [2, { requiredFiles: "src/<module>/README.md" }],
      "keel/metric-limits": [2, { limits: [{ layer: "modules", files: { max: 1 } }] }],
    },
  },
];
const SOUND = {
  [CONFIG]: "",
  "page.js": `import { Base, Db } from "./base.js";\nclass Page extends Base {}\nnew Db();`,
  "base.js": "class Root {}\nexport class Base extends Root {}\nexport class Db {}",
  "src/cart/a.js": "",
  "src/cart/README.md": "",
};
const DRIFT = {
  "base.js": `export class Base {}\nexport { Pool as Db } from "pg";`,
  "src/pay/a.js": "",
  "src/pay/b.js": "",
};

test("reports that other files cause come and go, and stay frozen as the numbers move", async () => {
  const root = folderWith(SOUND);
  const lint = cachedLinting(root, config);
  expect((await lint()).reported).toEqual([]);
  expect((await lint()).linted).toEqual([]);
  writeFiles(root, DRIFT);
  expect((await lint()).reported).toEqual([CONFIG, CONFIG, "page.js", "page.js"]);

  // Users store these subjects.
  const entries = [
    { file: CONFIG, rule: "metric-limits", subject: "modules/pay: max files" },
    { file: CONFIG, rule: "no-dead-config", subject: "src/pay/README.md" },
    { file: "page.js", rule: "capability-allowlist", subject: "db: new Pool()" },
    { file: "page.js", rule: "declaration-conventions", subject: "Page lacks inherits" },
  ];
  writeFiles(root, { "keel-baseline.json": baselineTextOf(entries), "src/pay/c.js": "" });
  expect((await lint()).reported).toEqual([]);
});
