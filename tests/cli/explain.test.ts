import { expect, test } from "vitest";
import { configWith, keel, projectWith } from "../support/commands.js";

const layers = [
  {
    name: "features",
    files: "src/features/<feature>",
    mayImport: ["shared"],
    mayImportTypes: ["db"],
    entry: "index.js",
    because: "features stand alone",
  },
  { name: "shared", files: "src/shared", mayImport: [] },
  { name: "db", files: "src/db" },
];
const project = () =>
  projectWith({
    ...configWith({ layers }, { "keel/require-sibling-test": [2, { suffixes: { ".job": ".job.check" } }] }),
    "src/a.js": "",
  });

test("a file that does not exist yet, from a subfolder", () => {
  expect(JSON.parse(keel(`${project()}/src`, "explain", "features/cart/mail.job.js", "--json").stdout)).toMatchObject({
    file: "src/features/cart/mail.job.js",
    layer: "features",
    slice: "cart",
    mayImport: ["features", "shared"],
    ownSliceOnly: ["features"],
    mayImportTypes: ["db"],
    mayNotImport: ["db"],
    entry: ["src/features/cart/index.js"],
    test: { paths: ["src/features/cart/mail.job.check.js"], exists: false },
  });
});

test("in words", () => {
  const root = project();
  expect(keel(root, "explain", "src/features/cart/a.js").stdout).toMatch(
    /Why +features stand alone\n +May import +features \(own slice only\), shared/,
  );
  expect(keel(root, "explain", "src/a.js").stdout).toMatch(/Layer +none[^]*Test +none needed/);
  expect(keel(root, "explain", "src/a.txt").stderr).toContain("does not run on src/a.txt");
});

test("an exclusion among the entries is no entry", () => {
  const root = projectWith(configWith({ layers: [{ name: "db", files: "src/db", entry: ["index.*", "!*.test.*"] }] }));
  expect(JSON.parse(keel(root, "explain", "src/db/a.js", "--json").stdout).entry).toEqual(["src/db/index.*"]);
});

test("what an import resolves to, and why it is reported or not", () => {
  const root = projectWith({
    ...configWith({ layers }),
    "tsconfig.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/db/pool.js": "export const pool = 1;",
    "src/barrel.js": 'export * from "./db/pool.js";',
    "src/shared/a.js":
      'import { pool } from "@/barrel"; // eslint-disable-line keel/no-cross-layer-import\nimport("pg");',
  });
  const explain = (file, ...args) => keel(root, "explain", `src/shared/${file}`, "--import", ...args).stdout;

  expect(JSON.parse(explain("a.js", "@/barrel", "--json"))).toMatchObject({
    isWritten: true,
    tsconfig: "tsconfig.json",
    target: { kind: "file", name: "src/barrel.js", layers: [] },
    reExports: [{ name: "pool", from: { name: "src/db/pool.js", layers: ["db"] } }],
    loads: "static",
    findings: [{ ruleId: "keel/no-cross-layer-import", line: 1, hiddenBy: "comment" }],
  });
  expect(explain("a.js", "pg")).toMatch(/the package pg\n[^]*on demand[^]*None of these rules objects/);
  expect(explain("new.js", "@/db/generated")).toMatch(
    /does not import[^]*src\/db\/generated \(does not exist, layer db\)[^]*Reported: keel\/no-cross-layer-import\n/,
  );
});

test("an empty list in depConstraints bans nothing", () => {
  const depConstraints = [
    { sourceTag: "*", notDependOnLibsWithTags: [], bannedExternalImports: [] },
    { sourceTag: "ui", notDependOnLibsWithTags: ["db"], bannedExternalImports: ["pg"] },
  ];
  const root = projectWith({ ...configWith({ depConstraints }, {}), "libs/ui/project.json": { tags: ["ui"] } });
  const { bans } = JSON.parse(keel(root, "explain", "libs/ui/a.js", "--json").stdout);
  expect(bans.filter((ban) => /^May not (?:depend|import)/.test(ban))).toEqual([
    'May not depend on projects tagged "db".',
    'May not import "pg".',
  ]);
});
