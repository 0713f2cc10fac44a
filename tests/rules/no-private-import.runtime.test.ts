// Node is the oracle: seeded programs must print the same before and after --fix.
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../support/commands.js";
import { folderWith, writeFiles } from "../support/folder.js";
import { lintFolder } from "../support/lint.js";

const PARTS = ["a", "b", "c"];
const part = fc.constantFrom(...PARTS);

/** `$` stands for the module's own name, and `%` for another's. */
const body = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom("export const $ = '$';", "export function $() {}", "export class $ {}") },
  fc.constantFrom(
    "log('$'); export const $ = 1;",
    "export const $ = log('$');",
    "export const $ = state.count;",
    "export const $ = ++state.count;",
    "export let $ = 1; later.push(() => $++);",
    "export let $ = 1; export const raise$ = () => $++;",
    "export class $ { static { log('$'); } }",
    "export const $ = { ...{ get x() { log('$'); } } };",
    "export const $ = await 1;",
    "export const $ = early; const early = 1;",
    "export const $ = missing;",
    "import './%.js'; export const $ = 1;",
    "import { % as other } from './%.js'; export const $ = [other];",
    "import { % as other } from './%.js'; export const $ = () => other;",
    "import { gone } from './%.js'; export const $ = () => gone;",
    "export const $ = 1; export const % = 2;",
  ),
);
const passing = fc.constantFrom(
  "export * from './$.js';",
  "export { $ } from './$.js';",
  "export { $ } from './$.js';",
  "import { $ } from './$.js'; export { $ };",
  "export { default as $ } from './copy-$.js';",
);
const program = fc.record({
  bodies: fc.array(fc.tuple(body, fc.constantFrom(1, 2)), { minLength: 3, maxLength: 3 }),
  entry: fc.tuple(fc.shuffledSubarray(PARTS, { minLength: 2 }), fc.array(passing, { minLength: 3, maxLength: 3 })),
  taken: fc.shuffledSubarray([...PARTS, "log", "entry"], { minLength: 1 }),
  fromEntry: part,
});

function filesOf({ bodies, entry: [listed, forms], taken, fromEntry }) {
  const filled = (text, own, other) => text.replaceAll("$", own).replaceAll("%", other);
  const importOf = (name) =>
    ({ log: `import "./log.js";`, entry: `import { ${fromEntry} as entry } from "./shop/index.js";` })[name] ??
    `import { ${name} } from "./shop/${name}.js";`;
  const values = taken.filter((name) => name !== "log").join(", ");
  return [
    ...bodies.flatMap(([text, step], index) => [
      [`shop/${PARTS[index]}.js`, filled(text, PARTS[index], PARTS[(index + step) % 3])],
      [`shop/copy-${PARTS[index]}.js`, filled("import { $ } from './$.js'; export default $;", PARTS[index])],
    ]),
    ["shop/index.js", listed.map((name, index) => filled(forms[index], name)).join("\n")],
    ["log.js", "log('log'); state.count = 10;"],
    ["main.js", `${taken.map(importOf).join("\n")}\nlater.forEach((one) => one());\nlog(JSON.stringify([${values}]));`],
  ];
}

const RUNNER = `const outputs = [];
  for (let index = 0; index < process.argv[2]; index++) {
    const output = [];
    Object.assign(globalThis, { log: (text) => output.push(text), state: { count: 0 }, later: [] });
    await import(\`./p\${index}/main.js\`).catch((error) => output.push(error.name));
    outputs.push(output);
  }
  console.log(JSON.stringify(outputs));`;

test("--fix changes nothing that a program does", async () => {
  const programs = fc.sample(program, { seed: 9, numRuns: 300 });
  const files = programs.flatMap((one, index) => filesOf(one).map(([name, text]) => [`p${index}/${name}`, text]));
  const root = folderWith({ "package.json": { type: "module" }, "run.js": RUNNER, ...Object.fromEntries(files) });
  const outputs = () => JSON.parse(run(root, process.execPath, "run.js", String(programs.length)).stdout);
  const setup = {
    rules: { "keel/no-private-import": "error" },
    settings: { layers: [{ name: "shop", files: "<program>/shop", entry: "index.js" }] },
    fix: true,
  };

  const before = outputs();
  const fixed = (await lintFolder(root, setup, ["*/main.js"])).filter(({ output }) => output !== undefined);
  writeFiles(root, Object.fromEntries(fixed.map(({ name, output }) => [name, output])));
  expect(fixed.length).toBeGreaterThan(programs.length / 5);
  for (const [index, output] of outputs().entries())
    expect.soft(output, filesOf(programs[index]).join("\n")).toEqual(before[index]);
});
