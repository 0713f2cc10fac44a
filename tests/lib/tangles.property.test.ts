import fc from "fast-check";
import { expect, test } from "vitest";
import { projectFor } from "../../lib/architecture/project.js";
import { liveStore } from "../../lib/disk/cells.js";
import { feedbackArcsOf } from "../../lib/graph/feedback-arcs.js";
import { tanglesAmong } from "../../lib/cycle-breaking/tangles.js";
import { folderWith } from "../support/folder.js";
import { lintFolder } from "../support/lint.js";

const settings = { layers: [{ name: "parts", files: "src/<part>", acrossSlices: ["parts"] }] };

function tanglesOf(files, options = {}) {
  const root = folderWith({ "package.json": {}, ...files });
  liveStore.nextEpoch();
  const paths = Object.keys(files)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => `${root}/${name}`);
  const project = projectFor(paths[0], settings, root);
  const members = paths.map((path) => ({ path, project, activeRules: new Map([["no-cycle", options]]) }));
  const tanglesFor = (some) =>
    tanglesAmong(some, (path) => path.slice(root.length + 1)).map((tangle) => ({
      ...tangle,
      cuts: tangle.cuts.map((cut) => ({ ...cut, cyclic: undefined })),
    }));
  const tangles = tanglesFor(members);
  expect(tanglesFor(members.toReversed())).toEqual(tangles);
  return { root, tangles, cuts: tangles.flatMap(({ cuts }) => cuts) };
}

const NAMES = ["a/one", "a/[id]/two", "a/(x)/three", "b/one", "b/in/two", "c/{y}", "c/index", "loose"];
const FORMS = [
  (from) => `import "${from}";`,
  (from) => `export * from "${from}";`,
  (from, id) => `import { value as v${id} } from "${from}"; v${id};`,
  (from, id) => `import { value as t${id} } from "${from}"; type T${id} = typeof t${id};`,
  (from) => `import("${from}");`,
];

test("with the cuts as exceptions no cycle is left, and each cut is needed", async () => {
  const index = fc.nat(NAMES.length - 1);
  const imports = fc.array(fc.tuple(index, index, fc.nat(FORMS.length - 1)), { minLength: 12, maxLength: 30 });
  let total = 0;
  const holds = async (edges, scope, includeTypes) => {
    const textOf = (name, own) =>
      edges.flatMap(([from, to, form], id) =>
        from === own ? FORMS[form](`${"../".repeat(name.split("/").length)}src/${NAMES[to]}`, id) : [],
      );
    const files = Object.fromEntries(
      NAMES.map((name, own) => [`src/${name}.ts`, [...textOf(name, own), "export const value = 1;"].join("\n")]),
    );
    const { root, tangles, cuts } = tanglesOf(files, { scope, includeTypes });
    const reportsWith = async (except) => {
      const results = await lintFolder(root, {
        settings,
        rules: { "keel/no-cycle": [2, { scope, includeTypes, except }] },
      });
      return results.reduce((sum, { errorCount }) => sum + errorCount, 0);
    };
    total += cuts.length;
    expect(await reportsWith([])).toBe(tangles.reduce((sum, tangle) => sum + tangle.imports, 0));
    expect(await reportsWith(cuts)).toBe(0);
    if (cuts.length > 0) expect(await reportsWith(cuts.slice(1))).toBeGreaterThan(0);
  };
  await fc.assert(fc.asyncProperty(imports, fc.constantFrom("files", "slices", "folders"), fc.boolean(), holds), {
    seed: 11,
    numRuns: 18,
  });
  expect(total).toBeGreaterThan(18);
});

test("on small graphs the cuts cost the least that any order allows", () => {
  const SIZE = 7;
  const node = fc.nat(SIZE - 1);
  const arcs = fc.array(fc.record({ from: node, to: node, cost: fc.integer({ min: 1, max: 3 }) }), {
    minLength: 8,
    maxLength: 30,
  });
  const costOf = (some) => some.reduce((sum, { cost }) => sum + cost, 0);
  const holds = (given) => {
    const least = [0];
    for (let placed = 1; placed < 2 ** SIZE; placed++) {
      const lasts = [...Array(SIZE).keys()].filter((last) => placed & (1 << last));
      const backFrom = (last) => costOf(given.filter(({ from, to }) => from === last && placed & (1 << to)));
      least[placed] = Math.min(...lasts.map((last) => least[placed ^ (1 << last)] + backFrom(last)));
    }
    expect(costOf(feedbackArcsOf(SIZE, given))).toBe(least.at(-1));
  };
  fc.assert(fc.property(arcs, holds), { seed: 11, numRuns: 100 });
});

test("of a ring's imports, the cheapest is cut", () => {
  const ring = Array.from({ length: 60 }, (_, index) => {
    const names = index === 37 ? "a" : "a, b, c";
    return [
      `f${index}.ts`,
      `import { ${names} } from "./f${(index + 1) % 60}";\nconst all = [${names}];\nexport { all as a, all as b, all as c };`,
    ];
  });
  expect(tanglesOf(Object.fromEntries(ring)).cuts).toMatchObject([
    { from: "f37.ts", to: "f38.ts", names: ["a"], kind: "pass" },
  ]);
});

test("an import that the compiler keeps for nothing is the cheapest of all", () => {
  const { cuts } = tanglesOf({
    "tsconfig.json": { compilerOptions: { verbatimModuleSyntax: true } },
    "a.ts": `import { B } from "./b";\nexport class A extends B {}`,
    "b.ts": `import { A } from "./a";\nexport class B { owner?: A }`,
  });
  expect(cuts).toMatchObject([{ from: "b.ts", kind: "types" }]);
});

test("no way round a barrel is offered that would close another cycle", () => {
  const { cuts } = tanglesOf({
    "index.ts": `export * from "./b";`,
    "a.ts": `import { b } from "./index";\nexport const a = b;`,
    "b.ts": `import { a } from "./a";\nexport const b = 1;\nexport const c = () => a;`,
  });
  expect(cuts).toMatchObject([{ from: "a.ts", kind: "move", move: { how: expect.stringContaining("`b` from b.ts") } }]);
});

test("a way round a barrel names the defining file's export, and ties no other folders", () => {
  const files = {
    "a/x/f.ts": `import { g } from "../../b";\ng;`,
    "a/x/k.ts": "",
    "a/y/g.ts": "export const inner = 1;",
    "b/index.ts": `export { inner as g } from "../a/y/g";\nimport "../a/x/k";`,
  };
  expect(tanglesOf(files, { scope: "folders" }).cuts).toMatchObject([
    { how: expect.stringContaining("`inner` from a/y/g.ts") },
  ]);
  const { cuts } = tanglesOf({ ...files, "a/y/h.ts": `import "../x/k";` }, { scope: "folders" });
  expect(cuts).toMatchObject([{ kind: "move", move: { how: expect.stringContaining("to a/x/") } }]);
});

test("of two imports through a barrel, the one that `extends` needs gets the direct import", () => {
  const { cuts } = tanglesOf({
    "index.ts": `export * from "./base";\nexport * from "./sub";`,
    "base.ts": `import { Sub } from "./index";\nexport class Base { make() { return new Sub(); } }`,
    "sub.ts": `import { Base } from "./index";\nexport class Sub extends Base {}`,
  });
  expect(cuts.filter(({ kind }) => kind === "pass").map(({ from }) => from)).not.toContain("sub.ts");
  expect(cuts.filter(({ kind }) => kind === "barrel").map(({ from }) => from)).not.toContain("base.ts");
});
