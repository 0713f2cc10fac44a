import { expect, test } from "vitest";
import keel from "../../src/index.js";
import { checkerOf, lines } from "../support/lint.js";

const check = (config, layers, files = {}, more = {}) =>
  checkerOf("no-dead-config")(
    { "eslint.config.mjs": config, "src/ui/a.css": "", ...files },
    { settings: { layers }, ...more },
  );
const ui = { name: "ui", files: "src/ui" };

test("marks the glob of the layer at fault, even where two are alike", async () => {
  const config = lines(
    "export default [",
    `{ name: "ui", files: "src/ui" },`,
    `{ name: "view", files: ["src/ui"] }, // ✗ belong to "ui"`,
    "];",
  );
  const [{ messages }] = await check(config, [ui, { name: "view", files: ["src/ui"] }]);
  expect(messages[0]).toMatchObject({ column: 25, endColumn: 33 });
});

test("falls back to the first line, and goes when a file appears", () =>
  check(
    `import { layers } from "./layers.js"; // ✗ "db" matches no file`,
    [ui, { name: "db", files: "src/<part>/db" }],
    {},
    {
      edits: [{ "src/a/db/b.ts": "", "eslint.config.mjs": "" }],
    },
  ));

test("generated and outside folders", () =>
  check(
    "",
    [
      { name: "api", files: "src/generated" },
      { name: "out", files: "../lib" },
    ],
    { ".gitignore": "generated", "../lib/a.txt": "" },
  ));

test("a preset may have unused layers, but not only those", async () => {
  await check("", keel.presets.layered("src"));
  await check("// ✗\n", keel.presets.hexagonal("app").slice(0, 1));
});

test("required files", () =>
  check(
    `const a = { requiredFiles: [\n".env.example", // ✗ .env.example\n] };`,
    [],
    { "docs/adr-1.md": "" },
    { options: { requiredFiles: [".env.example", "docs/adr-*.md"] } },
  ));
