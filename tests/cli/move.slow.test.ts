import fs from "node:fs";
import { expect, test } from "vitest";
import { keel, run } from "../support/commands.js";
import { readFile, writeFiles } from "../support/folder.js";
import { contentsOf, stack, typedProject, typeErrorsIn } from "../support/refactoring.js";

test("a file takes its test along, and every way of naming it follows in its own style", () => {
  const naming = (path) => ({
    "src/app/a.ts": `\uFEFFimport { sum } from '@/${path}'\r\nimport type { N } from "../${path}.js";\r\n\r\n  export const n: N = sum`,
    "src/app/b.ts": `export * from "../${path}";\nawait import(\`../${path}\`);\nexport type N = import("@/${path}").N;\n`,
    "src/app/c.cjs": `require("../${path}.ts");\nrequire.resolve("../${path}");\n`,
    "src/app/d.test.js": `vi.mock("../${path}");\njest.mock("@/${path}", () => ({}));\n`,
    "src/app/e.js": `import text from "../${path}.ts?raw";\nnew URL("../${path}.ts", import.meta.url);\n`,
    "src/app/F.vue": `<script setup lang="ts">\nimport { sum } from "../${path}";\n</script>\n<template>{{ sum }}</template>\n`,
    "src/app/G.svelte": `<script>\n  import { sum } from "@/${path}";\n</script>\n`,
    "package.json": `{\n\t"name": "shop", "type": "module",\n\t"exports": { "./sum": "./src/${path}.ts" }\n}\n`,
  });
  const root = typedProject({
    ...naming("old/sum"),
    "src/old/sum.ts": `import { one } from "./one";\nexport type N = number;\nexport const sum = one + 1;\n`,
    "src/old/sum.test.ts": `import "./sum";\n`,
    "src/old/one.ts": "export const one = 1;\n",
  });
  expect(keel(root, "move", "src/old/sum.ts", "src/lib/math/add.ts")).toMatchObject({ status: 0, stderr: "" });
  const after = contentsOf(root);
  expect(after).toMatchObject({
    ...naming("lib/math/add"),
    "src/lib/math/add.ts": `import { one } from "../../old/one";\nexport type N = number;\nexport const sum = one + 1;\n`,
    "src/lib/math/add.test.ts": `import "./add";\n`,
  });
  expect(fs.readdirSync(`${root}/src/old`)).toEqual(["one.ts"]);
  expect(typeErrorsIn(root)).toEqual([]);
});

test("a folder moves with its assets and their modes, and a config that names it is listed", () => {
  const logo = Buffer.from([0x89, 0xff, 0, 0xfe]);
  const root = typedProject({
    "src/poll/index.js": `import "./poll.css";\nimport "../base.js";\n`,
    "src/poll/poll.css": `@import "../theme.css";\na { background: url(./logo.png) }\n`,
    "src/poll/logo.png": logo,
    "src/poll/run.sh": "",
    "src/theme.css": `b { background: url("poll/logo.png") }\n`,
    "src/base.js": `import("./poll");\n`,
    "vite.config.js": `export default { input: "src/poll/index.js" };\n`,
  });
  fs.chmodSync(`${root}/src/poll/run.sh`, 0o755);
  const { stdout } = keel(root, "move", "src/poll", "src/features/vote");
  expect(stdout).toContain("vite.config.js:1 names src/poll");
  expect(contentsOf(root)).toMatchObject({
    "src/features/vote/index.js": `import "./poll.css";\nimport "../../base.js";\n`,
    "src/features/vote/poll.css": `@import "../../theme.css";\na { background: url(./logo.png) }\n`,
    "src/theme.css": `b { background: url("features/vote/logo.png") }\n`,
    "src/base.js": `import("./features/vote");\n`,
  });
  expect(fs.readFileSync(`${root}/src/features/vote/logo.png`)).toEqual(logo);
  expect(fs.statSync(`${root}/src/features/vote/run.sh`).mode & 0o777).toBe(0o755);
  expect(fs.existsSync(`${root}/src/poll`)).toBe(false);
});

test("declarations take their comments, imports and helpers, and barrels and namespaces keep working", () => {
  const root = typedProject({
    "src/rate.ts": "export const rate = 2;\n",
    "src/cart.ts": `import { rate } from "./rate";

export interface Line { price: number }

const round = (n: number) => Math.round(n);

/** With tax. */
export function total(line: Line) { return round(line.price * rate); } // rounded

export const show = (line: Line) => \`\${total(line)}\`;
`,
    "src/index.ts": `export * from "./cart";\n`,
    "src/named.ts": `import { show, total as sum, type Line } from "@/cart";\nexport const all = (line: Line) => [show(line), sum(line)];\n`,
    "src/whole.ts": `import * as cart from "./cart";\nimport { total } from "./index";\nexport const both = [cart.total, total];\n`,
  });
  expect(keel(root, "move", "src/cart.ts#total,Line", "src/lib/total.ts").status).toBe(0);
  expect(readFile(root, "src/lib/total.ts")).toBe(`import { rate } from "../rate";

export interface Line { price: number }

const round = (n: number) => Math.round(n);

/** With tax. */
export function total(line: Line) { return round(line.price * rate); } // rounded
`);
  expect(readFile(root, "src/named.ts")).toContain(`import { total as sum, type Line } from "@/lib/total";`);
  expect(typeErrorsIn(root)).toEqual([]);
});

test("a move that adds a violation needs --force, and a dry run prints a patch that makes the same change", () => {
  const files = { "src/ui/a.ts": "export {};\n", "src/lib/b.ts": `import "./c";\n`, "src/lib/c.ts": "export {};\n" };
  const [root, patched] = [0, 1].map(() => typedProject(files, stack("ui", "lib")));
  const before = contentsOf(root);
  const refused = keel(root, "move", "src/lib/c.ts", "src/ui");
  expect(refused).toMatchObject({ status: 1, stdout: expect.stringMatching(/New: 1 violation\n +src\/lib\/b.ts:1/) });
  const { patch } = JSON.parse(keel(root, "move", "src/lib/c.ts", "src/ui", "--force", "--dry-run", "--json").stdout);
  expect(contentsOf(root)).toEqual(before);

  expect(keel(root, "move", "src/lib/c.ts", "src/ui", "--force").status).toBe(0);
  writeFiles(patched, { "node_modules/move.patch": `${patch}\n` });
  expect(run(patched, "git", "apply", "node_modules/move.patch").stderr).toBe("");
  expect(contentsOf(patched)).toEqual(contentsOf(root));
});

test("baseline entries follow a move, and those that it fixes go", () => {
  const root = typedProject(
    {
      "src/ui/view.ts": "export const view = 1;\nexport const LIMIT = 2;\n",
      "src/lib/a.ts": `export { view } from "../ui/view";\n`,
      "src/lib/b.ts": `export { LIMIT } from "../ui/view";\n`,
    },
    stack("ui", "lib"),
  );
  keel(root, "freeze");
  expect(keel(root, "move", "src/lib/a.ts", "src/lib/in/a.ts").status).toBe(0);
  expect(keel(root, "move", "src/ui/view.ts#LIMIT", "src/lib/limit.ts").stdout).toContain("Fixed: 1 violation");
  expect(keel(root, "check")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(readFile(root, "keel-baseline.json").match(/src\/lib\/[^"]*/g)).toEqual(["src/lib/in/a.ts"]);
});

test.each([
  ["src/a.ts", "src/b.ts", "src/b.ts already exists"],
  ["src/a.ts", "src/B.ts", "src/b.ts already exists"],
  ["src/a.ts", "src/b.tsx", "would clash with src/b.ts"],
  ["src/a.ts#same", "src/b.ts", "`same`"],
  ["src/a.ts#sane", "src/c.ts", "does not declare `sane`"],
  ["src/a.ts#count", "src/c.ts", "would be assigned from another file"],
  ["src/a.ts", "../a.ts", "outside the project"],
  ["src/gone.ts", "src/c.ts", "does not exist"],
  ["src/used.ts", "src/c.ts", "src/broken.ts does not parse"],
])("%s to %s is refused, and nothing changes", (from, to, cause) => {
  const root = typedProject({
    "src/a.ts": "export const same = 1;\nexport let count = 0;\nexport const next = () => count++;\n",
    "src/b.ts": "export const same = 2;\n",
    "src/used.ts": "export {};\n",
    ...(from === "src/used.ts" && { "src/broken.ts": `import "./used";\nconst = ;` }),
  });
  const before = contentsOf(root);
  expect(keel(root, "move", from, to)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
  expect(contentsOf(root)).toEqual(before);
});

test("a write that fails half way leaves every file as it was", () => {
  // The name is allowed, but that of its temporary file is too long.
  const root = typedProject({
    "src/a.ts": "export {};\n",
    "src/b.ts": `import "./a";\n`,
    [`src/${"z".repeat(250)}.ts`]: `import "./a";\n`,
  });
  const before = contentsOf(root);
  expect(keel(root, "move", "src/a.ts", "src/new/a.ts")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no file was changed"),
  });
  expect(contentsOf(root)).toEqual(before);
  expect(fs.existsSync(`${root}/src/new`)).toBe(false);
});

test("a file that changes meanwhile stops the move", () => {
  const root = typedProject({ "src/a.ts": "export {};\n", "src/b.ts": `import "./a";\n` });
  const edit = `import fs from "node:fs"; fs.appendFileSync("src/b.ts", "// typed\\n");\n`;
  writeFiles(root, { "keel.config.mjs": edit + readFile(root, "keel.config.mjs") });
  expect(keel(root, "move", "src/a.ts", "src/c.ts")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("src/b.ts changed while keel was working"),
  });
  expect(readFile(root, "src/b.ts")).toBe(`import "./a";\n// typed\n`);
});
