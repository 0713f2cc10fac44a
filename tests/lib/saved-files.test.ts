// Files as people save them give the result of the clean ones.
import { expect, test } from "vitest";
import { folderWith } from "../support/folder.js";
import { lintFolder } from "../support/lint.js";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(`\uFEFF${crlf(text)}`, "utf16le");
const json = (value) => JSON.stringify(value, null, 2);

const LINTED =
  "import { pay } from '@/données/pay ment/inner'\nimport { row } from '#all'\nexport const f = (order_id, b = (orderId) => 1) => [pay, row]\nexport const g = (order_id) => 1\nexport const h = (orderId, c = (orderId) => 1) => 1\n";
const READ_FROM_DISK = {
  "tsconfig.json": json({ compilerOptions: { paths: { "@/*": ["./src/*"] } } }),
  "src/package.json": json({ imports: { "#all": "./all.ts" } }),
  "shape.mmd": "graph TD\n  ui --> données\n  db\n",
  "src/all.ts": "// é\nexport * from './db/rows'\n",
  "src/db/rows.ts": "export const row = 1\n",
  "src/données/pay ment/index.ts": "export { pay } from './inner'\n",
  "src/données/pay ment/inner.ts": "export const pay = 1\n",
};

async function resultWith(save, saveLinted) {
  const files = Object.fromEntries(Object.entries(READ_FROM_DISK).map(([name, text]) => [name, save(text)]));
  const root = folderWith({ ...files, "src/ui/à b.ts": saveLinted(LINTED) }, "my app (é)");
  const layers = [
    { name: "ui", files: "src/ui" },
    { name: "données", files: "src/données/<part>", entry: "index.ts" },
    { name: "db", files: "src/db" },
  ];
  const rules = { "keel/no-cross-layer-import": 2, "keel/no-private-import": 2, "keel/naming-variants": 2 };
  const [{ messages, output }] = await lintFolder(
    root,
    { rules, settings: { layers, diagram: "shape.mmd" }, fix: true },
    ["src/ui"],
  );
  return { reports: messages.map(({ line, column, message }) => `${line}:${column} ${message}`), output };
}

const same = (text) => text;
const bom = (text) => `\uFEFF${text}`;

// ESLint reads the linted file itself, and only as UTF-8.
test.each([
  ["a BOM", bom, bom],
  ["CRLF", crlf, crlf],
  ["UTF-16", utf16, same],
  ["big-endian UTF-16", (text) => utf16(text).swap16(), same],
])("%s", async (_, save, saveLinted) => {
  const clean = await resultWith(same, same);
  expect(clean.reports[0]).toContain("src/all.ts → src/db/rows.ts");
  expect(clean.output).toContain("from '@/données/pay ment'\n");
  expect(await resultWith(save, saveLinted)).toEqual({ reports: clean.reports, output: saveLinted(clean.output) });
});
