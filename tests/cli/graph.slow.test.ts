import { describe, expect, test } from "vitest";
import { configWith, eslint, keel, projectWith } from "../support/commands.js";
import { writeFiles } from "../support/folder.js";

const AWKWARD = 'end "]; a --> <b>&#1;\\n';
const layers = [
  { name: "features", files: "features/<feature>" },
  { name: AWKWARD, files: "services" },
  { name: "db", files: "db", mayImport: [] },
];
const FILES = {
  "features/db/a.js": `import { row } from "../../services/index.js";`,
  "features/pay/a.js": "",
  "services/index.js": `export * from "../db/rows.js";`,
  "db/rows.js": "export const row = 1;",
};

test("arrows carry the rule's own verdicts", () => {
  const wrong = `import "../services/index.js";\n// eslint-disable-next-line keel/no-cross-layer-import\nimport "../features/pay/a.js";`;
  const root = projectWith({
    ...FILES,
    ...configWith({ layers }),
    "db/wrong.js": wrong,
    "features/pay/a.js": `import "../db/a.js";`,
  });
  const { arrows } = JSON.parse(keel(root, "graph", "--json").stdout);
  expect(arrows.map(({ from, to, imports, violations }) => [from, to, imports, violations])).toEqual([
    ["features", "features", 1, 1],
    ["features", AWKWARD, 1, 0],
    ["features", "db", 1, 0],
    [AWKWARD, "db", 1, 0],
    ["db", "features", 1, 0],
    ["db", AWKWARD, 1, 1],
  ]);
});

test("files that git ignores are drawn only where they break the layers", () => {
  const generated = { "db/gen/fine.js": "", "db/gen/wrong.js": `import "../../services/index.js";` };
  const root = projectWith({ ...FILES, ...configWith({ layers }), ...generated, ".gitignore": "gen" });
  const { parts, arrows } = JSON.parse(keel(root, "graph", "--json").stdout);
  expect(parts.find(({ name }) => name === "db").files).toBe(2);
  expect(arrows.find(({ from }) => from === "db").violations).toBe(1);
});

describe.each([
  ["mermaid", "layers"],
  ["mermaid", "slices"],
  ["plantuml", "layers"],
  ["plantuml", "slices"],
])("%s of %s, fed back as the diagram", (format, scope) => {
  test("allows today's imports, and neither violations nor new arrows", () => {
    const root = projectWith({ ...FILES, ...configWith({ layers }), "db/wrong.js": `import "../services/index.js";` });
    keel(root, "graph", "--format", format, "--scope", scope, "--output", "drawn");
    writeFiles(root, {
      ...configWith({ layers, diagram: "drawn" }),
      "services/new.js": `import "../features/pay/a.js";`,
    });
    const failing = JSON.parse(eslint(root, ".", "--format", "json").stdout).filter(({ errorCount }) => errorCount > 0);
    expect(failing.map(({ filePath }) => filePath.slice(root.length + 1)).sort()).toEqual([
      "db/wrong.js",
      "services/new.js",
    ]);
  });
});

test("a name stays text in DOT", () => {
  expect(keel(projectWith({ ...FILES, ...configWith({ layers }) }), "graph", "-f", "dot").stdout).toContain(
    String.raw`[label="end \"]; a --> <b>&amp;#1;\\n"]`,
  );
});
