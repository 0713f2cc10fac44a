import { expect, test } from "vitest";
import { writeFiles } from "../support/folder.js";
import { openEditor } from "./support/editor.js";
import { configOf, installedProject, LAYERS } from "./support/installed.js";

const TEXT = `import { rows } from "../db/rows";
import { z } from "zod";
export const find = (uid: string) => [rows, uid, process.env.TABLE];
export const User = z.object({});
`;

async function editing(name, text, files = {}) {
  const rules = { "keel/naming-variants": [2, { concepts: [{ name: "userId", variants: ["uid"] }] }] };
  const root = installedProject({
    [name]: "",
    ...files,
    ...configOf({ settings: { keel: { layers: LAYERS } }, rules }, { typescript: true }),
  });
  const open = await openEditor(root);
  return { root, document: await open(name, text) };
}

test("squiggles lie on exactly the offending text, which need not be saved", async () => {
  const { document } = await editing("src/ui/a.ts", TEXT);
  expect(await document.squiggles()).toEqual(['"../db/rows"', "uid", "process.env.TABLE", "z.object"]);
  await document.type("export {};");
  expect(await document.squiggles()).toEqual([]);
});

test("suggestions are quick fixes, and saving applies only fixes", async () => {
  const { document } = await editing("src/ui/a.ts", TEXT);
  expect(await document.quickFixes()).toContainEqual(
    expect.stringContaining("Reject unknown keys with strictObject()"),
  );
  expect(await document.textAfterSave()).toBe(TEXT.replaceAll("uid", "userId"));
});

test("a squiggle comes and goes as another file changes on disk", async () => {
  const { root, document } = await editing("src/a.unit.ts", `import "./b";`, { "src/b.ts": "" });
  expect(await document.squiggles()).toEqual([]);
  writeFiles(root, { "src/b.ts": `import "node:fs";` });
  expect(await document.squiggles()).toEqual(['"./b"']);
  writeFiles(root, { "src/b.ts": null });
  expect(await document.squiggles()).toEqual([]);
});
