// Projects that each scale one aspect. `build(n)` returns the files, and the layers and rules to add to `strict`.
// The code has no type syntax, so that ESLint's own parser, which starts fastest, can read it.

const times = (n, make) => Array.from({ length: n }, (_, index) => make(index));
const lines = (n, make) => times(n, make).join("\n");
const files = (n, make) => Object.fromEntries(times(n, make));
const value = (i) => `export const v${i} = ${i};`;
const use = (i, from) => `import { v${i} } from "${from}";\nconsole.log(v${i});`;
const link = (i, targets) =>
  `${targets.map(([j, from]) => `import { f${j} } from "${from}";\n`).join("")}` +
  `export const f${i} = () => [${targets.map(([j]) => `f${j}`)}];`;
/** The indexes of up to three other files, chosen so that all files reach each other in a few steps. */
const tangled = (i, n) => [...new Set([i + 1, i * 7 + 3, i * 13 + 5].map((j) => j % n))].filter((j) => j !== i);

const APP_AND_KIT = [
  { name: "app", files: "src/app", mayImport: ["kit"] },
  { name: "kit", files: "src/kit", entry: "index.*" },
];
const SLICES = [{ name: "features", files: "src/<feature>", acrossSlices: ["features"] }];
const SLICE_CYCLES = { "keel/no-cycle": [2, { scope: "slices" }] };

const kit = (n) => ({
  ...files(n, (i) => [`src/kit/m${i}.ts`, value(i)]),
  "src/kit/index.ts": lines(n, (i) => `export * from "./m${i}";`),
});
const oneFile = (name, text, rules) => ({ files: { [`src/${name}`]: text }, rules });

/** `size` is the larger of the two that are measured. `verbs` are the commands to time as well. */
export const SHAPES = {
  "wide entry, imported through": {
    size: 3000,
    build: (n) => ({
      layers: APP_AND_KIT,
      files: {
        ...kit(n),
        ...files(n / 10, (i) => [`src/app/a${i}.unit.ts`, use(i, "../kit")]),
        ...files(n / 10, (i) => [`src/app/a${i}.unit.test.ts`, use(i, "../kit")]),
      },
    }),
  },
  "wide entry, imported past": {
    size: 3000,
    verbs: ["check"],
    build: (n) => ({
      layers: APP_AND_KIT,
      files: {
        ...kit(n),
        ...files(n / 10, (i) => [`src/kit/hidden${i}.ts`, value(n + i)]),
        ...files(n / 10, (i) => [`src/app/a${i}.ts`, use(i, `../kit/m${i}`)]),
        ...files(n / 10, (i) => [`src/app/b${i}.ts`, use(n + i, `../kit/hidden${i}`)]),
      },
    }),
  },
  "wide entry with side effects, imported past": {
    size: 3000,
    verbs: ["check"],
    build: (n) => ({
      layers: APP_AND_KIT,
      files: {
        ...kit(n),
        ...files(n, (i) => [`src/kit/m${i}.ts`, `import "polyfill";\n${value(i)}`]),
        ...files(n, (i) => [`src/app/a${i}.ts`, use(i, `../kit/m${i}`)]),
      },
    }),
  },
  "wide entry, imported from within": {
    verbs: ["cycles"],
    build: (n) => ({
      layers: APP_AND_KIT,
      files: { ...kit(n), ...files(n / 2, (i) => [`src/kit/m${i}.ts`, `${use(n - 1 - i, ".")}\n${value(i)}`]) },
    }),
  },
  "wide barrel in no layer": {
    build: (n) => ({
      layers: [
        { name: "app", files: "src/app", mayImport: [] },
        { name: "parts", files: "src/kit/m*.ts" },
      ],
      files: { ...kit(n), ...files(n / 10, (i) => [`src/app/a${i}.ts`, use(i, "../kit")]) },
    }),
  },
  "chain of barrels": {
    build: (n) => ({
      layers: APP_AND_KIT,
      files: {
        ...files(n, (i) => [`src/kit/m${i}.ts`, `${value(i)}\n${i + 1 < n ? `export * from "./m${i + 1}";` : ""}`]),
        "src/kit/index.ts": `export * from "./m0";`,
        "src/app/through.unit.ts": use(n - 1, "../kit"),
        "src/app/past.ts": use(n - 1, `../kit/m${n - 1}`),
      },
    }),
  },
  "one function in every file": {
    size: 3000,
    verbs: ["check"],
    build: (n) => ({ files: files(n, (i) => [`src/m${i}.ts`, "export function format() {}"]) }),
  },
  "one folder of units and tests": {
    build: (n) => ({
      files: {
        ...files(n / 2, (i) => [`src/m${i}.unit.ts`, value(i)]),
        ...files(n / 2, (i) => [`src/m${i}.unit.test.ts`, use(i, `./m${i}.unit`)]),
      },
    }),
  },
  "ring of files": {
    verbs: ["check", "report"],
    build: (n) => ({
      layers: [{ name: "all", files: "src" }],
      files: files(n, (i) => [`src/m${i}.ts`, link(i, [[(i + 1) % n, `./m${(i + 1) % n}`]])]),
    }),
  },
  "tangle of files": {
    build: (n) => ({
      files: files(n, (i) => [
        `src/m${i}.ts`,
        link(
          i,
          tangled(i, n).map((j) => [j, `./m${j}`]),
        ),
      ]),
    }),
  },
  "ring of slices": {
    size: 500,
    build: (n) => ({
      layers: SLICES,
      rules: SLICE_CYCLES,
      files: files(n, (i) => [`src/s${i}/m.ts`, link(i, [[(i + 1) % n, `../s${(i + 1) % n}/m`]])]),
    }),
  },
  "tangle of slices": {
    size: 500,
    verbs: ["graph", "report"],
    build: (n) => ({
      layers: SLICES,
      rules: SLICE_CYCLES,
      files: files(n, (i) => [
        `src/s${i}/m.ts`,
        link(
          i,
          tangled(i, n).map((j) => [j, `../s${j}/m`]),
        ),
      ]),
    }),
  },
  layers: {
    size: 500,
    verbs: ["graph", "report"],
    build: (n) => ({
      layers: times(n, (i) => ({ name: `l${i}`, files: `src/l${i}`, mayImport: i > 0 ? [`l${i >> 1}`] : [] })),
      files: files(n, (i) => [`src/l${i}/m.ts`, link(i, i > 0 ? [[i >> 1, `../l${i >> 1}/m`]] : [])]),
    }),
  },
  "workspace packages": {
    size: 1000,
    build: (n) => ({
      layers: SLICES,
      files: {
        "package.json": JSON.stringify({ workspaces: ["src/*"] }),
        ...files(n, (i) => [`src/p${i}/package.json`, JSON.stringify({ name: `p${i}`, main: "m.ts" })]),
        ...files(n, (i) => [`src/p${i}/m.ts`, link(i, i > 0 ? [[i - 1, `p${i - 1}`]] : [])]),
      },
    }),
  },
  "tsconfig paths": {
    size: 1000,
    build: (n) => ({
      layers: SLICES,
      files: {
        "tsconfig.json": JSON.stringify({
          compilerOptions: { paths: files(n, (i) => [`@p${i}/*`, [`./src/p${i}/*`]]) },
        }),
        ...files(n, (i) => [`src/p${i}/m.ts`, link(i, i > 0 ? [[i - 1, `@p${i - 1}/m`]] : [])]),
      },
    }),
  },
  "private imports in one file": {
    size: 1000,
    build: (n) => ({
      layers: APP_AND_KIT,
      files: { ...kit(n), "src/app/a.unit.ts": lines(n, (i) => use(i, `../kit/m${i}`)) },
    }),
  },
  "names in one import": {
    build(n) {
      const names = times(n, (i) => `v${i}`);
      const text = (from) => `import { ${names} } from "${from}";\nconsole.log([${names}]);`;
      return {
        layers: APP_AND_KIT,
        files: {
          "src/kit/values.ts": lines(n, value),
          "src/kit/index.ts": `export { ${names} } from "./values";`,
          "src/app/a.unit.ts": text("../kit"),
          "src/app/a.unit.test.ts": text("../kit"),
          "src/app/past.ts": text("../kit/values"),
        },
      };
    },
  },
  "renames in one file": {
    size: 5000,
    build: (n) =>
      oneFile(
        "a.ts",
        lines(n, (i) => `function f${i}(uid) { return uid; }`),
        {
          "keel/naming-variants": [2, { concepts: [{ name: "userId", variants: ["uid"] }] }],
        },
      ),
  },
  "environment reads in one file": {
    build: (n) => ({
      rules: { "keel/env-access-allowlist": [2, { suggest: { from: "src/env.ts", name: "env" } }] },
      files: {
        "src/env.ts": `export const env = {\n${lines(n, (i) => `V${i}: process.env.V${i},`)}\n};`,
        "src/a.ts": lines(n, (i) => `export const f${i} = () => process.env.V${i};`),
      },
    }),
  },
  "zod objects in one file": {
    build: (n) =>
      oneFile(
        "a.ts",
        `import { z } from "zod";\n${lines(n, (i) => `export const s${i} = z.object({ a: z.string() });`)}`,
      ),
  },
  "mocks in one file": {
    build: (n) =>
      oneFile(
        "a.unit.test.ts",
        `import { vi } from "vitest";\n${lines(n, (i) => `vi.mock("p${i}");\nconst f${i} = vi.fn();`)}`,
      ),
  },
  "declarations in one file": {
    build: (n) =>
      oneFile(
        "a.unit.ts",
        lines(n, (i) => `export class C${i} { run() { return fetch(Date.now()); } }\nexport function f${i}() {}`),
        {
          "keel/declaration-conventions": [
            2,
            { conventions: [{ select: { name: "C*" }, require: { name: "*Service" } }] },
          ],
          "keel/capability-allowlist": [2, { capabilities: [{ name: "clock", globals: ["Date.now"] }] }],
        },
      ),
  },
};

export const DEFAULT_SIZE = 2000;
