// After any series of changes, a run with the cache prints what a run without it prints.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { keelInParallel, projectWith } from "../support/commands.js";
import { writeFiles } from "../support/folder.js";

const FILES = ["ui/a", "ui/b", "ui/index", "lib/a", "lib/b", "lib/b/index", "lib/index", "db/a", "db/index"];

// Some texts have the same length, so that an edit may change neither a file's size nor its timestamp.
const TEXTS = [
  "export const a = 1;",
  "export const b = 1;",
  "export type a = 12;",
  'export * from "./a";',
  'export * from "./b";',
  'export * from "../db";',
  'export { a as b } from "../db/a";',
  'import { a } from "../db"; export const b = a;',
  'import { a } from "../ui"; export const b = a;',
  'import { a } from "../lib"; export const b = () => a;',
  'import { b } from "../lib/b"; export const a = b;',
  'import { a } from "./a"; export type b = typeof a;',
  'import { a } from "./a"; export const b = a;',
  'import { b } from "./b"; export const a = b;',
  'import { a } from "@x/a"; export const b = a;',
  'import { a } from "#x"; export const b = a;',
  '"use client"; import { a } from "../lib"; export const b = a;',
  'import "server-only"; export const a = 1;',
  'export const a = () => (typeof window === "undefined" ? import("../db") : 1);',
  'import pg from "pg"; export const a = pg;',
  'export { z as a } from "zod";',
  'import { a } from "../lib"; export const b = a.object({});',
  "export const a = process.env.SECRET;",
  '// eslint-disable-next-line keel/no-cross-layer-import\nimport "../db";',
  "export const a = ;",
];

const layersWith = (mayImport) =>
  `export default ${JSON.stringify([
    { name: "ui", files: "src/ui", mayImport },
    { name: "lib", files: "src/lib", mayImport: [] },
    { name: "db", files: "src/db", mayImport: ["lib"] },
  ])};`;

const ruleBanning = (word) => `import { defineRule } from "eslint-plugin-keel/api";
export default defineRule({
  description: "Bans a word",
  check: (file) => file.imports.filter((one) => one.specifier.includes("${word}")).map((at) => ({ at, message: "No." })),
});`;

const configWith = (rules) => `import keel from "eslint-plugin-keel";
import layers from "./layers.js";
import rule from "./rule.js";
export default [
  { ...keel.configs.recommended, files: ["src/**/*.ts"] },
  {
    files: ["src/**/*.ts"],
    plugins: { own: { rules: { rule } } },
    languageOptions: { parser: keel.lazyParser("@typescript-eslint/parser", import.meta.url) },
    settings: { keel: { layers } },
    rules: ${JSON.stringify({ "keel/no-cycle": "error", "keel/no-server-leak": "error", ...rules })},
  },
];`;

/** Keel reads this one without ESLint. It is linted itself, and no-dead-config may read every file for it. */
const plainConfigWith = (options) => `import keel from "eslint-plugin-keel";
export default [
  { files: ["**/*.ts"], languageOptions: { parser: keel.lazyParser("@typescript-eslint/parser", import.meta.url) } },
  keel.configs.recommended,
  { settings: { keel: { layers: ${layersWith(["lib", "db"]).slice("export default ".length, -1)} } } },
  { rules: { "keel/no-cycle": "error", "keel/no-dead-config": ["error", ${JSON.stringify(options)}] } },
];`;

const OTHER_FILES = {
  "tsconfig.json": [false, true].flatMap((verbatimModuleSyntax) =>
    ["lib", "db"].map((to) => ({ compilerOptions: { verbatimModuleSyntax, paths: { "@x/*": [`./src/${to}/*`] } } })),
  ),
  "package.json": ["lib", "db"].map((to) => ({ type: "module", imports: { "#x": `./src/${to}/index.ts` } })),
  "layers.js": [["lib"], ["db"], []].map(layersWith),
  "rule.js": ["db", "ui"].map(ruleBanning),
  "keel.config.mjs": [
    {},
    { "own/rule": "error" },
    { "keel/no-duplicate-export": "error" },
    { "keel/no-cycle": ["error", { scope: "folders" }] },
    { "keel/no-undeclared-import": "error" },
  ]
    .map(configWith)
    .concat([{ selectors: true }, { permissions: true }].map(plainConfigWith)),
  "src/lib/package.json": [null, { name: "lib", dependencies: { pg: "*" } }],
  ".gitignore": ["", "src/db/a.ts"],
  "keel-baseline.json": [null],
};

const [file, text] = [fc.constantFrom(...FILES.map((name) => `src/${name}.ts`)), fc.constantFrom(...TEXTS)];
const otherFile = Object.entries(OTHER_FILES).flatMap(([name, all]) => all.map((one) => ({ write: { [name]: one } })));
const step = fc.oneof(
  { weight: 12, arbitrary: fc.tuple(file, text).map(([name, one]) => ({ write: { [name]: one } })) },
  { weight: 3, arbitrary: fc.constantFrom(...otherFile) },
  { weight: 1, arbitrary: file.map((name) => ({ write: { [name]: null } })) },
  { weight: 1, arbitrary: fc.record({ rename: fc.tuple(file, file) }) },
  { weight: 1, arbitrary: fc.constant({ command: ["freeze", "--add"] }) },
  { weight: 1, arbitrary: file.map((name) => ({ command: ["check", "--cache", name] })) },
);
const flags = fc.constantFrom([], [], [], [], ["--no-baseline"], ["--quiet"]);

const EPOCH = new Date(1_700_000_000_000);

async function apply(root, { write = {}, rename = [], command }) {
  writeFiles(root, write);
  for (const name of Object.keys(write)) if (write[name] !== null) fs.utimesSync(`${root}/${name}`, EPOCH, EPOCH);
  const [from, to] = rename.map((name) => `${root}/${name}`);
  if (from && fs.existsSync(from)) fs.renameSync(from, to);
  if (command) await keelInParallel(root, ...command);
}

const [numRuns, seed] = [Number(process.env.RUNS ?? 3), Number(process.env.SEED ?? 23)];

const length = (count) => ({ minLength: count, maxLength: count });
const TIMEOUT = { timeout: numRuns * 60_000 };

/** Each step is a change, and the flags of the check that follows it. */
async function expectSameResults(files, steps) {
  const root = projectWith({}, ["@typescript-eslint/parser"]);
  writeFiles(root, Object.fromEntries(Object.entries(OTHER_FILES).map(([name, [first]]) => [name, first])));
  await apply(root, { write: files });
  for (const [index, [change, given]] of [[{}, []], ...steps].entries()) {
    await apply(root, change);
    const [cached, uncached] = await Promise.all(
      [["--cache"], []].map((flag) => keelInParallel(root, "check", "--json", ...given, ...flag)),
    );
    expect(uncached.status, uncached.stderr).toBeLessThan(2);
    expect(cached, `after step ${index}`).toEqual(uncached);
  }
}

test("the cache changes no result", TIMEOUT, async () => {
  const property = fc.asyncProperty(
    fc.array(text, length(FILES.length)),
    fc.array(fc.tuple(step, flags), length(10)),
    (texts, steps) =>
      expectSameResults(Object.fromEntries(FILES.map((name, index) => [`src/${name}.ts`, texts[index]])), steps),
  );
  await fc.assert(property, { numRuns, seed, endOnFailure: true });
});

test("the config's own result follows the imports that it rests on", TIMEOUT, async () => {
  const needsBoth = 'import "../lib/a"; import "../db/a";';
  const files = { "src/ui/a.ts": needsBoth, "src/lib/a.ts": "", "src/db/a.ts": 'import "../lib/a";' };
  const edits = ['import "../lib/a";', needsBoth].map((one) => [{ write: { "src/ui/a.ts": one } }, []]);
  await expectSameResults({ ...files, "keel.config.mjs": plainConfigWith({ permissions: true }) }, edits);
});

// The first two each start the search of a rule. At first, every file imports the next one.
const CHAIN = ["client", "ui/view", "one", "two", "three"];

function linkFile(index, imports) {
  const from = (to) => (typeof to === "string" ? to : `${CHAIN[index].includes("/") ? ".." : "."}/${CHAIN[to]}`);
  const lines = imports.map(([form, to], at) => form.replaceAll("NAME", `a${at}`).replace("FROM", from(to)));
  return {
    [`src/${CHAIN[index]}.ts`]: [index === 0 ? '"use client";' : "", ...lines, "export const a = 1;"].join("\n"),
  };
}

test("an edit of nothing but imports reaches the cycles and chains through it", TIMEOUT, async () => {
  const USED = 'import { a as NAME } from "FROM"; NAME();';
  const form = fc.constantFrom(USED, USED, 'import { a as NAME } from "FROM";', 'void import("FROM");');
  const index = fc.nat(CHAIN.length - 1);
  const next = (at) => (at < CHAIN.length - 1 ? [[USED, at + 1]] : []);
  const extra = fc.tuple(form, fc.oneof(index, fc.constantFrom("server-only", "heavy")));
  const between = fc.oneof(
    fc.constant({ command: ["freeze", "--add"] }),
    fc.tuple(index, extra).map(([at, more]) => ({ write: linkFile(at, [...next(at), more]) })),
    index.map((at) => ({ command: ["check", "--cache", `src/${CHAIN[at]}.ts`] })),
  );
  // An import is added and later taken out again, so that the other files are clean much of the time.
  const changes = fc
    .tuple(fc.integer({ min: 2, max: CHAIN.length - 1 }), extra, between)
    .map(([at, more, other]) => [
      { write: linkFile(at, [...next(at), more]) },
      other,
      { write: linkFile(at, next(at)) },
    ]);
  const layers = [{ name: "ui", files: "src/ui", mayNotReach: { packages: ["heavy"] } }];
  const files = Object.assign(
    { "layers.js": `export default ${JSON.stringify(layers)};` },
    ...CHAIN.map((_, at) => linkFile(at, next(at))),
  );
  const property = fc.asyncProperty(fc.array(changes, length(3)), (all) =>
    expectSameResults(
      files,
      all.flat().map((change) => [change, []]),
    ),
  );
  await fc.assert(property, { numRuns, seed, unbiased: true, endOnFailure: true });
});
