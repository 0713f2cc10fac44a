// Writes real files to a temporary folder, which is deleted when the test ends.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

/** A value is text, bytes, JSON, `{ linkTo }` for a symbolic link, or `null` to delete. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) fs.rmSync(file, { recursive: true, force: true });
    else if (typeof content === "string" || Buffer.isBuffer(content)) fs.writeFileSync(file, content);
    else if (content.linkTo) fs.symlinkSync(path.resolve(root, content.linkTo), file, "junction");
    else fs.writeFileSync(file, JSON.stringify(content, null, 2));
  }
}

export function folderWith(files, name = "project") {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "keel-")));
  onTestFinished(() => fs.rmSync(scratch, { recursive: true, force: true }));
  const root = path.join(scratch, name);
  fs.mkdirSync(root, { recursive: true });
  writeFiles(root, files);
  return root;
}

export const readFile = (root, name) => fs.readFileSync(path.join(root, name), "utf8");

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");
