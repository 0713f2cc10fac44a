import { expect, test } from "vitest";
import { checkerOf } from "../support/lint.js";

const shell = { name: "shell", files: "src/shell", lazyOnly: { layers: ["admin"], packages: "monaco-editor" } };
const settings = { layers: [shell, { name: "admin", files: "src/admin" }] };
const check = checkerOf("no-cross-layer-import", { settings });

test("only an import() or a worker keeps a module out of the first bundle", () =>
  check({
    "src/admin/page.ts": "export class Page {}",
    "src/work.ts": `import "monaco-editor";`,
    "src/shell/a.ts": `import { Page } from "../admin/page";\nexport let page: Page;\nimport "../work?worker";\nimport("../admin/page");`,
    "src/shell/b.ts": `export const open = () => require("../work"); // ✗ "monaco-editor" only on demand | src/work.ts → monaco-editor`,
    "src/shell/c.ts": `import "./b";`,
  }));

test("all of a barrel is bundled, unless its package has no side effects", () => {
  const taking = `import { button } from "../kit";\nbutton();`;
  return check(
    {
      "src/kit/index.ts": `export * from "./button";\nexport * from "./editor";`,
      "src/kit/button.ts": "export const button = () => 1;",
      "src/kit/editor.ts": `export { editor } from "monaco-editor";`,
      "src/shell/a.ts": taking.replace(";", "; // ✗ kit/index.ts → src/kit/editor.ts"),
    },
    { edits: [{ "package.json": { sideEffects: false }, "src/shell/a.ts": taking }] },
  );
});

test("a layer cannot wait for itself", () =>
  expect(
    check({ "a.ts": "" }, { settings: { layers: [{ ...shell, lazyOnly: { layers: ["shell"] } }] } }),
  ).rejects.toThrow("layers[0].lazyOnly.layers names the layer itself"));

test("the entry fix does not pull in what must load on demand", () =>
  checkerOf("no-private-import", {
    settings: { layers: [...settings.layers, { name: "kit", files: "src/kit", entry: "index.ts" }] },
  })({
    "src/kit/index.ts": `export * from "./button";\nexport * from "../admin/page";`,
    "src/kit/button.ts": "export const button = 1;",
    "src/admin/page.ts": "export const page = 1;",
    "src/shell/a.ts": `import { button } from "../kit/button"; // ✗\nbutton;`,
  }));

test("allowTypes opens the types of a package that allow leaves out, also behind a barrel", () =>
  check(
    {
      "src/all.ts": `export { Pool } from "pg";\nexport type { Client } from "pg";`,
      "src/ui/a.ts": `import type { Pool } from "pg/lib";\nimport { Client } from "../all";\nimport type { Knex } from "knex"; // ✗`,
      "src/ui/b.ts": `import { Pool } from "../all"; // ✗ import type\nnew Pool();`,
    },
    { settings: { layers: [{ name: "ui", files: "src/ui", packages: { allow: ["react"], allowTypes: "pg" } }] } },
  ));

test("a test is in no bundle", () =>
  checkerOf("no-cross-layer-import")(
    { "ui/a.test.ts": `import "editor";`, "ui/a.ts": `import "editor"; // ✗` },
    { settings: { layers: [{ name: "ui", files: "ui", lazyOnly: { packages: "editor" } }] } },
  ));
