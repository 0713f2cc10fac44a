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

const sliced = (requiredFiles, marks, layers, files, more) =>
  check(`const a = { requiredFiles: [\n"${requiredFiles}", ${marks}\n] };`, layers, files, {
    options: { requiredFiles },
    ...more,
  });
const SLICES = [
  { name: "features", files: "src/features/<slice>", sliceGroups: true },
  { name: "entities", files: "src/entities/<slice>" },
];
const SLICED = {
  "src/features/index.ts": "",
  "src/features/account/sign-in/ui/a.ts": "",
  "src/entities/user/user.ts": "",
};

test.each([
  ["src/features/<slice>/README.md", `// ✗ Slice "account/sign-in" must have src/features/account/sign-in/README.md`],
  ["src/*/<slice>/<slice>.ts", "// ✗ src/features/account/sign-in/sign-in.ts"],
  ["src/entities/<slice>/*.ts", ""],
  ["docs/<slice>.md", "// ✗ docs/account/sign-in.md"],
  ["docs/<page>.md", ""],
  ["notes/<page>.md", "// ✗ The project must have notes/<page>.md"],
])("required in every slice: %s", (glob, marks) => sliced(glob, marks, SLICES, { ...SLICED, "docs/user.md": "" }));

test("a slice of another dimension, until it gets its file", () =>
  sliced(
    "src/<module>/README.md",
    "// ✗ src/cart/README.md",
    [ui, { name: "domain", dimension: "role", files: "src/<module>/domain" }],
    { "src/cart/domain/a.ts": "" },
    { edits: [{ "src/cart/README.md": "", "eslint.config.mjs": "" }] },
  ));
