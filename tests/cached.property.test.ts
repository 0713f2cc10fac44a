// ESLint's cache under random edits, against runs without it.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import keel from "../src/index.js";
import { cachedLinting } from "./support/caching.js";
import { folderWith, readFile, writeFiles } from "./support/folder.js";

const SOURCES = ["ui/a", "ui/b.unit", "ui/b.unit.test", "db/index", "db/c", "db/d", "lib/index", "lib/e.unit"];
const source = fc.constantFrom(...SOURCES);
const specifier = fc.oneof(
  { arbitrary: source.map((name) => `../${name}.js`), weight: 5 },
  fc.constantFrom("~/c.js", "~/index.js", "node:fs"),
);
const line = fc.oneof(
  specifier.map((from) => `import "${from}";`),
  specifier.map((from) => `export * from "${from}";`),
  specifier.map((from) => `{ const { x } = await import("${from}"); x(); }`),
  specifier.map((from) => `import { x as y } from "${from}"; y();`),
  fc.constantFrom("export function x() {}", "// A comment.", "/* eslint keel/no-cycle: 1 */"),
);
const text = fc
  .uniqueArray(line, { maxLength: 3, selector: (one) => (one.includes(" as y") ? "y" : one) })
  .map((lines) => lines.join("\n"));
const tsconfig = (folder) => ({ compilerOptions: { paths: { "~/*": [`./${folder}/*`] } } });

const edit = fc.oneof(
  { arbitrary: fc.tuple(source, text).map(([name, content]) => ({ [`${name}.js`]: content })), weight: 4 },
  source.map((name) => ({ [`${name}.js`]: null })),
  fc.record({ from: source, to: source }),
  fc.constantFrom("db", "lib", "ui").map((folder) => ({ "tsconfig.json": tsconfig(folder) })),
  fc
    .subarray(["ui --> db", "ui --> lib", "db --> lib", "lib --> db"], { minLength: 1 })
    .map((arrows) => ({ "layers.mmd": ["flowchart TD", ...arrows].join("\n") })),
);
const step = fc.record({ edit, only: fc.option(source, { freq: 2 }) });

const layers = [
  { name: "ui", files: "ui" },
  { name: "db", files: "db", entry: "index.js" },
  { name: "lib", files: "lib" },
];
const CONFIG = [
  keel.configs.strict,
  keel.configs.cached,
  { settings: { keel: { layers, diagram: "layers.mmd" } } },
  { files: ["lib/**/*.js"], rules: { "keel/no-cycle": 0, "keel/unit-file-no-io-import": [2, { transitive: false }] } },
];

function apply(root, { from, to, ...files }) {
  writeFiles(root, files);
  if (from === undefined || !fs.existsSync(`${root}/${from}.js`)) return;
  const content = readFile(root, `${from}.js`);
  writeFiles(root, { [`${from}.js`]: null, [`${to}.js`]: content });
}

test("a cached run gives the reports of an uncached one, and lints only files that are edited or whose reports change", async () => {
  const rulesMovedFromAfar = new Set();
  const scenario = fc.record({
    texts: fc.tuple(...SOURCES.map(() => text)),
    steps: fc.array(step, { minLength: 10, maxLength: 10 }),
    cacheStrategy: fc.constantFrom("metadata", "content"),
    keepsInstance: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(scenario, async ({ texts, steps, cacheStrategy, keepsInstance }) => {
      const root = folderWith({
        ...Object.fromEntries(SOURCES.map((name, index) => [`${name}.js`, texts[index]])),
        "package.json": {},
        "tsconfig.json": tsconfig("db"),
        "layers.mmd": "flowchart TD\nui --> lib",
      });
      const lint = cachedLinting(root, CONFIG, { cacheStrategy, errorOnUnmatchedPattern: false });
      let before = await lint({ keepsInstance });
      for (const { edit, only } of steps) {
        apply(root, edit);
        const first = only === null ? [] : (await lint({ keepsInstance, patterns: [`${only}.js`] })).linted;
        const after = await lint({ keepsInstance });
        for (const file of [...first, ...after.linted]) {
          if (file in edit || file === `${edit.to}.js`) continue;
          const [old, now] = [before, after].map(({ reports }) => reports.filter((report) => report.file === file));
          expect(now).not.toEqual(old);
          for (const { ruleId } of now) rulesMovedFromAfar.add(ruleId);
        }
        before = after;
      }
    }),
    { seed: 1, numRuns: 8, endOnFailure: true },
  );
  expect([...rulesMovedFromAfar]).toEqual(
    expect.arrayContaining(
      ["no-cross-layer-import", "no-cycle", "no-private-import", "require-sibling-test", "unit-file-no-io-import"].map(
        (name) => `keel/${name}`,
      ),
    ),
  );
});
