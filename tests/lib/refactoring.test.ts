// What a move or a rename has to notice besides imports.
import { expect, test } from "vitest";
import { projectFor } from "../../lib/architecture/project.js";
import { DiskView } from "../../lib/disk/views.js";
import { bypassBarrel } from "../../lib/refactor/bypassing.js";
import { Draft } from "../../lib/refactor/draft.js";
import { moveDeclarations } from "../../lib/refactor/move-declarations.js";
import { moveFiles } from "../../lib/refactor/move-files.js";
import { mayChange } from "../../lib/refactor/mutable-variables.js";
import { renameExport } from "../../lib/refactor/rename-export.js";
import { topLevelOf } from "../../lib/refactor/top-level.js";
import { folderWith } from "../support/folder.js";

function open(files) {
  const root = folderWith({ "package.json": { name: "shop", private: true, type: "module" }, ...files });
  const disk = DiskView.snapshot().withChanges(new Map());
  const project = disk.read(() => projectFor(`${root}/a.js`, {}, root));
  const draft = Draft.of(disk, root, () => project);
  const shown = ({ disk: { changes: texts }, changes }) => ({
    ...Object.fromEntries([...texts].map(([path, text]) => [draft.nameOf(path), text])),
    notes: changes.flatMap(({ notes = [] }) => notes).join("\n"),
  });
  return {
    move(source, to) {
      const [from, names] = `${root}/${source}`.split("#");
      const target = `${root}/${to}`;
      return shown(names ? moveDeclarations(draft, from, names.split(","), target) : moveFiles(draft, from, target));
    },
    rename: (path) => shown(renameExport(draft, `${root}/${path}`, "Org", "Team")),
    bypass: (barrel, importer) => shown(bypassBarrel(draft, `${root}/${barrel}`, [`${root}/${importer}`])),
    mayChange: (path, name) => draft.read(() => mayChange(draft, topLevelOf(draft, `${root}/${path}`), name)),
  };
}

test("a router keeps its exports", () => {
  const { move } = open({
    "package.json": { dependencies: { next: "16" } },
    "app/route.ts": "export const GET = () => 1;\nexport const revalidate = 1;\n",
  });
  expect(move("app/route.ts#GET", "get.ts")["app/route.ts"]).toContain(`export { GET } from "../get"`);
  expect(() => move("app/route.ts#revalidate", "b.ts")).toThrow("has to stay");
});

test("a declaration takes along its licence, its polyfill and the statements that set it up", () => {
  const text = `// Copyright Shop\n// Use it freely.\n\nimport "./polyfill.js";\n\nexport const table = {};\nfor (const key of [1].last()) table[key] = 1;\n`;
  const { move } = open({ "a.js": `${text}\nexport const other = 1;\n`, "polyfill.js": "" });
  expect(move("a.js#table", "b.js")["b.js"]).toBe(text);
});

test("a value is exported if only the type of its name was", () => {
  const { move } = open({ "a.ts": "const A = 1;\nexport type A = number;\nexport const b = A;\n" });
  expect(move("a.ts#A", "c.ts")["c.ts"]).toBe("export const A = 1;\nexport type A = number;\n");
});

test("a key named exports does not make a file CommonJS", () => {
  const { move } = open({
    "a.js": "export const a = 1;\nexport const manifest = {\n  exports: {},\n};\n",
    "b.js": "const b = 1;\nif (b) {\n  module.exports = { b };\n}\n",
  });
  expect(move("a.js#a", "c.js")["c.js"]).toBe("export const a = 1;\n");
  expect(() => move("b.js#b", "c.js")).toThrow("b.js is CommonJS");
});

test("paths in a component's markup follow", () => {
  const markup = (up) => `<img srcset="${up}l.png 1x, ${up}l.png 2x" :src="require('${up}l.png')">\n`;
  expect(open({ "A.vue": markup("./"), "l.png": "" }).move("A.vue", "in/A.vue")["in/A.vue"]).toBe(markup("../"));
});

const published = (exports) => ({ "package.json": { name: "ui", type: "module", exports } });

test.each([
  [{ "a.js": "const here = dirname(fileURLToPath(import.meta.url));" }, "a.js", "computes a path"],
  [{ "a.js": "", "b.cjs": `require(join(__dirname, ".", "a.js"));` }, "a.js", "b.cjs:1 may compute the path"],
  [{ ...published({ "./*": "./icons/*.js" }), "icons/a.js": "" }, "icons/a.js", "no longer import"],
  [{ "a.js": "setUp();\nexport const most = process.env.MOST;\n" }, "a.js#most", "reads a global before"],
  [
    {
      ...published("./index.js"),
      "index.js": `export * from "./a.js";`,
      "a.js": "const secret = 1;\nexport const a = secret;\nexport const b = secret;\n",
    },
    "a.js#a",
    "now makes `secret` public",
  ],
])("what cannot be rewritten is listed: %#", (files, source, note) => {
  expect(open(files).move(source, "in/z.js").notes).toContain(note);
});

test("a helper in a new file is not taken for public because a pattern in exports matches that file", () => {
  const { move } = open({
    ...published({ "./*": "./*.js" }),
    "a.js": "const helper = 1;\nexport const a = helper;\nexport const b = helper;\n",
  });
  const moved = move("a.js#a", "z.js");
  expect(moved["z.js"]).toContain("export const helper");
  expect(moved.notes).toBe("");
});

test("a barrel that a test mocks is not bypassed in silence", () => {
  const { bypass } = open({
    "index.js": `export * from "./rate.js";`,
    "rate.js": "export const rate = 1;",
    "view.js": `import { rate } from "./index.js";`,
    "view.test.js": `vi.mock("./index.js", () => ({ rate: 5 }));`,
  });
  expect(bypass("index.js", "view.js").notes).toContain("view.test.js mocks index.js");
});

test.each([
  ["__mocks__/a.js", { "__mocks__/a.js": "export const Org = 1;" }, "manual mock"],
  ["a.js", { "a.js": "export const Org = 1;", "b.js": "(await import(`./${name}.js`)).Org;" }, "by its name"],
  ["a.js", { "a.js": "export const Org = 1;", "serverless.yml": "handler: a.Org" }, "by its name"],
  ["a.js", { "a.js": "export class Org { name = new.target.name }" }, "as it runs"],
  [
    "a.ts",
    { "a.ts": "export interface Org {}", "b.ts": `export {}; declare module "./a" { interface Org {} }` },
    "adds to",
  ],
])("a name that is looked up is not renamed: %#", (path, files, cause) => {
  expect(() => open(files).rename(path)).toThrow(cause);
});

test("variables that are assigned or changed are told from constants", () => {
  const { mayChange } = open({
    "a.js": `import { locale, limits, ROLES } from "./b.js";`,
    "b.js": "export let locale;\nexport const limits = {};\nexport const ROLES = [];\n",
    "c.js": `import { limits } from "./b.js";\nexport const raise = () => limits.most++;`,
  });
  expect(["locale", "limits", "ROLES"].map((name) => mayChange("a.js", name))).toEqual([true, true, false]);
});
