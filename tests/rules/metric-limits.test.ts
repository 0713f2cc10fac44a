import { expect, test } from "vitest";
import { METRICS } from "../../lib/metrics/part-metrics.js";
import { keel, projectWith } from "../support/commands.js";
import { checkerOf, lines, lintFolder } from "../support/lint.js";

const CONFIG = "eslint.config.mjs";
const layers = [
  { name: "modules", files: "src/modules/<module>" },
  { name: "shared", files: "src/shared" },
  { name: "repos", dimension: "role", files: "**/*.repo.js" },
];
const FILES = {
  ".gitignore": "generated",
  "dist/a.js": "",
  "src/modules/index.js": `export * from "./pay/a.js";`,
  "src/modules/cart/a.js": `import { pay } from "../index.js"; import "../../shared/a.js";`,
  "src/modules/pay/a.js": `import "./b.repo.js"; export const pay = 1;`,
  "src/modules/pay/b.repo.js": `import "../../shared/a.js"; const own = 1;`,
  "src/shared/a.js": "export const a = 1;",
  "src/shared/types.ts": "export interface A {}",
  "src/shared/generated/a.js": "",
  "src/shared/README.md": "",
};
const check = (limits, config, more) =>
  checkerOf("metric-limits")(
    { ...FILES, [CONFIG]: config },
    { settings: { layers }, options: { limits }, lint: [CONFIG], ...more },
  );

test("marks the bound that is broken, for each slice or else for the layer", () =>
  check(
    [
      { layer: "modules", files: { min: 2, max: 2 }, instability: { max: 0.5 } },
      { layer: "shared", share: { max: 0.33 }, instability: { max: 0 }, because: "no dumping ground" },
      { layer: "repos", files: { max: 0 } },
    ],
    lines(
      `export default [{ layer: "modules", files: {`,
      `min: 2, // ✗ Slice "modules/cart" has 1 file | at least 2`,
      "max: 2 },",
      `instability: { max: 0.5 } }, // ✗ "modules/cart" has an instability of 1 | "shared"`,
      `{ layer: "shared", instability: { max: 0 },`,
      "share: { max: MOST } }, // ✗ 0.333 (2 of the project's 6 files) | Why: no dumping ground.",
      `{ layer, files: { max: 0 } }]; // ✗ Layer "repos" has 1 file`,
    ),
  ));

test("follows the disk, and falls back to the first line", () =>
  check([{ layer: "shared", efferent: { max: 0 } }], "", {
    edits: [
      { "src/shared/b.js": `import "../modules/cart/a.js";`, [CONFIG]: `// ✗ it imports "modules"` },
      { "src/shared/b.js": "", [CONFIG]: "" },
    ],
  }));

test("a broken tsconfig among files that are not linted stops nothing", () =>
  check([{ layer: "shared", efferent: { max: 0 }, ccd: { max: 9 } }], "", {
    edits: [{ "src/shared/template/tsconfig.json": "{ <%= options %>", "src/shared/template/a.ts": `import "@/b";` }],
  }));

test.each([
  [{ layer: "shred", files: { max: 1 } }, `limits[0].layer names the unknown layer "shred". Did you mean "shared"?`],
  [{ layer: "shared", file: { max: 1 } }, `limits[0].file is not a metric. Did you mean "files"?`],
  [{ layer: "shared", files: { min: 2, max: 1 } }, "limits[0].files has a min of 2, which is above its max of 1"],
  [{ layer: "shared", share: { max: 25 } }, "limits[0].share.max is 25, but share runs from 0 to 1"],
  [{ layer: "shared" }, "limits[0] limits nothing"],
])("%j is bad config", (limit, cause) => expect(check([limit], "")).rejects.toThrow(cause));

test("every number is the report's, whatever ESLint ignores", async () => {
  const config = [{ ignores: ["src/modules/cart"] }, { settings: { keel: { layers } } }];
  const root = projectWith({
    ...FILES,
    [CONFIG]: `import keel from "eslint-plugin-keel"; export default [keel.configs.recommended, ...${JSON.stringify(config)}];`,
  });
  const report = JSON.parse(keel(root, "report", "--json").stdout);
  const parts = [
    ...report.slices.parts.filter(({ slice }) => slice),
    report.layers.parts[1],
    ...report.dimensions[0].layers.parts,
  ];
  expect(parts.map(({ name }) => name)).toEqual(["modules/cart", "modules/pay", "shared", "repos"]);

  for (const part of parts) {
    const brokenBy = async (rangeAround) => {
      const ranges = METRICS.map((metric) => [metric, rangeAround(part[metric])]);
      const rules = { "keel/metric-limits": [2, { limits: [{ layer: part.layer, ...Object.fromEntries(ranges) }] }] };
      const [{ messages }] = await lintFolder(root, { rules, settings: { layers } }, [CONFIG]);
      return messages.filter(({ message }) => message.includes(`"${part.name}" has`));
    };
    expect(await brokenBy((value) => ({ min: value, max: value }))).toEqual([]);
    expect(await brokenBy((value) => (value > 0 ? { max: value - 1e-6 } : { min: 1e-6 }))).toHaveLength(METRICS.length);
  }
});
