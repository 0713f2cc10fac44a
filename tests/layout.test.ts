// The tables of docs/contributing.md say what eslint.config.mjs enforces.
import fs from "node:fs";
import { expect, test } from "vitest";
import config from "../eslint.config.mjs";
import { readFile, REPOSITORY } from "./support/folder.js";

const { layers } = config.find(({ settings }) => settings?.keel).settings.keel;
const placeOf = ({ files }) => [files].flat()[0].replace(/\/<.*/, "");
const under = (top) => layers.filter((layer) => placeOf(layer).startsWith(top));

const [srcRows, libRows] = readFile(REPOSITORY, "docs/contributing.md")
  .split("## Layout")[1]
  .match(/(?:^\| `.*\n)+/gm)
  .map((table) =>
    table
      .trim()
      .split("\n")
      .map((row) => row.split("|").map((cell) => cell.match(/(?<=`)[\w/.-]+(?=`)/g) ?? [])),
  );

test("each part of src, with what it may import", () => {
  const enforced = under("src/").map((layer) => [
    placeOf(layer),
    under("src/")
      .filter(({ name }) => layer.mayImport.includes(name))
      .map(placeOf)
      .sort(),
  ]);
  const documented = srcRows.map(([, [place], , imports]) => [place, imports.sort()]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(enforced));
  expect(documented.map(([place]) => place).sort()).toEqual(
    fs
      .readdirSync(`${REPOSITORY}/src`)
      .map((name) => `src/${name}`)
      .sort(),
  );
});

test("each folder of lib, in the order of the stack", () => {
  const documented = libRows.flatMap(([, folders]) => folders);
  expect(documented).toEqual(under("lib/").map(({ name }) => name));
  expect(documented.toSorted()).toEqual(fs.readdirSync(`${REPOSITORY}/lib`).sort());
});
