import { expect, test } from "vitest";
import { keel } from "../support/commands.js";
import { readFile } from "../support/folder.js";
import { contentsOf, runPrinted, stack, typedProject, typeErrorsIn } from "../support/refactoring.js";

const jsonOf = (root, ...args) => JSON.parse(keel(root, ...args, "--json").stdout);
const errorsIn = (root) => jsonOf(root, "check", "--no-baseline").reduce((sum, one) => sum + one.errorCount, 0);

/** Applies the plan, and checks what holds for every plan. */
function repaired(root) {
  const [before, count] = [contentsOf(root), errorsIn(root)];
  const { steps, left } = jsonOf(root, "repair");
  expect(contentsOf(root)).toEqual(before);
  expect(jsonOf(root, "repair", "--apply").steps).toEqual(steps);
  expect(typeErrorsIn(root)).toEqual([]);
  expect(errorsIn(root)).toBe(left.length);
  expect(steps.reduce((sum, { fixes }) => sum + fixes, 0)).toBe(count - left.length);
  expect(jsonOf(root, "repair").steps).toEqual([]);
  return { steps, left };
}

const layered = {
  "src/pages/home.ts": `export const PATHS = { home: "/" };\nexport const LIMIT = 1;\nexport const home = () => PATHS.home;\n`,
  "src/pages/store.ts": `declare const console: { log(): void };\nexport const load = () => [console, fetch("/")];\n`,
  "src/parts/a.ts": `import { PATHS } from "@/pages/home";\nexport const a = PATHS;\n`,
  "src/parts/b.ts": `import { PATHS } from "../pages/home";\nexport const b = PATHS;\n`,
  "src/lib/c.ts": `import { LIMIT } from "@/pages/home";\nimport { load } from "@/pages/store";\nexport const c = [LIMIT, load];\n`,
  "src/globals.d.ts": "declare function fetch(url: string): unknown;\n",
};

test("code goes to the highest layer that its users may import, and I/O is left with a reason", () => {
  const root = typedProject(layered, stack("pages", "parts", "lib"));
  keel(root, "freeze");
  const { steps, left } = repaired(root);
  expect(steps).toMatchObject([
    { fixes: 2, command: "npx keel move src/pages/home.ts#PATHS src/parts/paths.ts" },
    { fixes: 1, command: "npx keel move src/pages/home.ts#LIMIT src/lib/limit.ts" },
  ]);
  expect(left).toMatchObject([{ file: "src/lib/c.ts", reason: expect.stringContaining("does I/O") }]);
  expect(keel(root, "check")).toMatchObject({ status: 0, stderr: "" });
});

test("the plan's commands do what --apply does, and the report shows them", () => {
  const [applied, byHand] = [0, 1].map(() => typedProject(layered, stack("pages", "parts", "lib")));
  const { steps } = jsonOf(applied, "repair", "--apply");
  expect(jsonOf(byHand, "report").plan).toEqual({ steps, isComplete: true });
  keel(byHand, "report", "--output", "node_modules/page.html");
  expect(readFile(byHand, "node_modules/page.html")).toContain(steps[0].command);
  expect(steps.flatMap(({ command }) => runPrinted(byHand, command))).toEqual([0, 0]);
  expect(contentsOf(byHand)).toEqual(contentsOf(applied));
});

test("paths limit the plan to the violations in them", () => {
  const root = typedProject(layered, stack("pages", "parts", "lib"));
  expect(jsonOf(root, "repair", "src/parts")).toMatchObject({ steps: [{ fixes: 2 }], left: [] });
  expect(keel(root, "repair", "src/nothing")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("matches no"),
  });
});

test("a route is never moved", () => {
  const root = typedProject(
    {
      "package.json": { name: "shop", private: true, type: "module", dependencies: { next: "16.0.0" } },
      "src/app/page.tsx": "export default function Page() { return null; }\n",
      "src/lib/a.ts": `import Page from "../app/page";\nexport const a = Page;\n`,
      "src/lib/b.ts": `import "./a";\n`,
    },
    stack("app", "lib"),
  );
  expect(jsonOf(root, "repair")).toMatchObject({ steps: [], left: [{ reason: expect.stringContaining("route") }] });
});

test("cycles are broken past a barrel, and by a file for what both sides need", () => {
  const root = typedProject(
    {
      "src/index.ts": `export * from "./a";\nexport * from "./b";\n`,
      "src/a.ts": `import { b } from "./index";\nexport const a = () => b;\n`,
      "src/b.ts": "export const b = 1;\n",
      "src/view.ts": `import { row } from "./row";\nexport const GAP = 4;\nexport const view = () => row();\n`,
      "src/row.ts": `import { GAP } from "./view";\nexport const row = () => GAP;\n`,
      "src/even.ts": `import { odd } from "./odd";\nexport const even = (n: number): boolean => n === 0 || odd(n - 1);\n`,
      "src/odd.ts": `import { even } from "./even";\nexport const odd = (n: number): boolean => n > 0 && even(n - 1);\n`,
    },
    {},
    { "keel/no-cycle": 2 },
  );
  const { left } = repaired(root);
  expect(left.map(({ file }) => file)).toEqual(["src/even.ts", "src/odd.ts"]);
  expect(readFile(root, "src/a.ts")).toContain(`from "./b"`);
  expect(readFile(root, "src/gap.ts")).toBe("export const GAP = 4;\n");
});

test("schemas go to schema files, unless they are built from local values", () => {
  const root = typedProject(
    {
      "src/user.ts": `import { z } from "zod";

const User = z.object({ name: z.string() });
export type User = z.infer<typeof User>;

export const parse = (input: unknown) => User.parse(input);
export const search = (input: unknown) => z.object({ query: z.string() }).parse(input);
export const upTo = (most: number) => z.object({ count: z.number().max(most) }).parse({});
`,
    },
    {},
    { "keel/schema-file-location": 2 },
  );
  const { left } = repaired(root);
  expect(left).toMatchObject([{ reason: expect.stringContaining("`most`") }]);
  expect(readFile(root, "src/user.schema.ts")).toMatch(/export const User = [^]*query: z.string/);
});

test("an export is renamed with its users, but not if a published package offers it", () => {
  const files = {
    "src/ids.ts": "export const user_id = 1;\n",
    "src/index.ts": `export { user_id } from "./ids";\n`,
    "src/a.ts": `import { user_id } from "./index";\nimport * as ids from "./ids";\nexport const row = { user_id, other: ids.user_id };\n`,
  };
  const rules = { "keel/naming-variants": [2, { concepts: [{ name: "userId" }] }] };
  const root = typedProject({ ...files, "package.json": { name: "a", private: true, main: "src/a.ts" } }, {}, rules);
  expect(repaired(root).left).toEqual([]);
  expect(readFile(root, "src/a.ts")).toContain("{ user_id: userId, other: ids.userId }");

  const published = typedProject({ ...files, "package.json": { name: "a", exports: "./src/index.ts" } }, {}, rules);
  expect(jsonOf(published, "repair")).toMatchObject({
    steps: [],
    left: [{ reason: expect.stringContaining("public") }],
  });
});

test.each(["no-private-import", "entries"])("an import from an entry with effects says so, for team/%s", (name) => {
  const root = typedProject({
    "keel.config.mjs": `import keel from "eslint-plugin-keel";
export default [{
  plugins: { team: { rules: { "${name}": keel.rules["no-private-import"] } } },
  rules: { "team/${name}": [2, { entries: "src/*/index.js" }] },
}];`,
    "src/cart/index.js": `export { total } from "./total.js";\nconsole.log("loaded");\n`,
    "src/cart/total.js": "export const total = 1;\n",
    "src/app.js": `import { total } from "./cart/total.js";\nexport const app = total;\n`,
  });
  expect(jsonOf(root, "repair").steps).toMatchObject([{ fixes: 1, changesEffects: true }]);
});

test("keel cycles cuts the import that the layers forbid, with a command that fixes both", () => {
  const root = typedProject(
    {
      "src/ui/view.ts": `import { format } from "../lib/format";\nexport const [A, B, C] = [1, 2, 3];\nexport const view = () => format();\n`,
      "src/lib/format.ts": `import { A, B, C } from "../ui/view";\nexport const format = () => A + B + C;\n`,
    },
    stack("ui", "lib"),
    { "keel/no-cycle": 2 },
  );
  const [{ cuts }] = jsonOf(root, "cycles").tangles;
  expect(cuts).toMatchObject([{ from: "src/lib/format.ts", kind: "move", forbidden: true }]);
  expect(runPrinted(root, cuts[0].command)).toEqual([0]);
  expect(errorsIn(root)).toBe(0);
});

test("keel cycles advises no move of code that needs the other file, and names a default export", () => {
  const root = typedProject({
    "src/even.ts": `import odd from "./odd";\nexport default function even(n: number): boolean { return n === 0 || odd(n - 1); }\n`,
    "src/odd.ts": `import even from "./even";\nexport default (n: number): boolean => n > 0 && even(n - 1);\n`,
    "src/app.ts": `import { row } from "./row";\nexport default function gap() { return 4; }\nexport const app = () => row();\n`,
    "src/row.ts": `import gap from "./app";\nexport const row = () => gap();\n`,
  });
  const [moved, passed] = jsonOf(root, "cycles").tangles.flatMap(({ cuts }) => cuts);
  expect(passed).toMatchObject({ kind: "pass", how: expect.stringMatching(/pass in `(odd|even)`/) });
  expect(moved.how).toBe("Move `gap` from src/app.ts to src/gap.ts.");
  expect(runPrinted(root, moved.command)).toEqual([0]);
  expect(jsonOf(root, "cycles").tangles).toHaveLength(1);
  expect(typeErrorsIn(root)).toEqual([]);
});

test("code does not go to a layer that has no user of it, and is not below them", () => {
  const layer = (name, ...mayImport) => ({ name, files: `src/${name}`, mayImport });
  const root = typedProject(
    {
      "src/markup/a.ts": "export const MARK = 1;\nexport const render = () => MARK;\n",
      "src/styling/a.ts": `import { MARK } from "../markup/a";\nexport const style = MARK;\n`,
      "src/rpc/a.ts": "export const call = 1;\n",
      "src/utils/one.ts": "export const one = 1;\n",
    },
    {
      layers: [
        layer("markup", "rpc", "utils"),
        layer("styling", "rpc", "utils"),
        layer("rpc", "markup", "utils"),
        layer("utils"),
      ],
    },
  );
  expect(repaired(root).steps).toMatchObject([{ command: "npx keel move src/markup/a.ts#MARK src/utils/mark.ts" }]);
});
