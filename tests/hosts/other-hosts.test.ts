import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { run } from "../support/commands.js";
import { readFile } from "../support/folder.js";
import { bin, hostPackage, installedProject, LAYERS, lint, SIX_MISTAKES, SIX_REPORTS } from "./support/installed.js";

test("the six core rules, and a fix, under oxlint", () => {
  const rules = Object.fromEntries(SIX_REPORTS.map((report) => [`keel/${report.split(" ")[1]}`, "error"]));
  const config = {
    jsPlugins: ["eslint-plugin-keel"],
    categories: { correctness: "off" },
    settings: { keel: { layers: LAYERS } },
    rules,
  };
  const root = installedProject({
    ...SIX_MISTAKES,
    ".oxlintrc.json": config,
    "src/typed.ts": "declare const process: any;\nexport let a: typeof process.env = process!.env.A;",
  });
  const oxlint = (...args) => run(root, process.execPath, hostPackage("oxlint/bin/oxlint"), "src", ...args);

  const { diagnostics } = JSON.parse(oxlint("--format", "json").stdout);
  const reports = diagnostics.map(
    ({ filename, labels, code, message }) =>
      `${filename}:${labels[0]?.span.line} ${/\((.*)\)/.exec(code)?.[1] ?? message}`,
  );
  expect(reports.sort()).toEqual([...SIX_REPORTS, "src/typed.ts:2 env-access-allowlist"].sort());
  oxlint("--fix");
  expect(readFile(root, "src/names.js")).toContain("(orderId) => ({ order_id: orderId })");
});

test.each([
  ["vue", "vue-eslint-parser/dist/index.cjs", "<template><p>{{ uid }}</p></template>"],
  ["svelte", "svelte-eslint-parser/lib/index.js", "<p>{uid}</p>"],
])("a .%s component, linted and on a chain", (extension, parser, template) => {
  const script = [
    '<script lang="ts">',
    `import "../db/rows.js";`,
    "const uid: string = process.env.ID;",
    "function show(uid: string) { return uid; }",
    "</script>",
  ];
  const root = installedProject({
    "eslint.config.mjs": `import keel from "eslint-plugin-keel";
      import typescript from "@typescript-eslint/parser";
      import * as parser from "${pathToFileURL(hostPackage(parser))}";
      export default [
        { files: ["**/*.${extension}"], languageOptions: { parser: parser.default ?? parser, parserOptions: { parser: typescript } } },
        keel.configs.recommended,
        { settings: { keel: { layers: ${JSON.stringify(LAYERS)} } }, rules: { "keel/naming-variants": [2, { concepts: [{ name: "userId", variants: ["uid"] }] }] } },
      ];`,
    "src/db/rows.js": `import "pg";`,
    [`src/ui/Nested.${extension}`]: `<script>\nconst a = 1;\nfunction show(uid) { return uid; }\n</script>`,
    [`src/ui/View.${extension}`]: [...script, template].join("\n"),
    "src/a.unit.js": `import "./ui/View.${extension}";`,
  });
  const view = `src/ui/View.${extension}`;
  expect(lint(root)).toEqual([
    "src/a.unit.js:1 unit-file-no-io-import",
    `src/ui/Nested.${extension}:3 naming-variants`,
    `${view}:2 no-cross-layer-import`,
    `${view}:3 env-access-allowlist`,
    `${view}:3 naming-variants`,
    `${view}:4 naming-variants`,
  ]);
  // The template can see a top-level name, and not a parameter.
  bin(root, "eslint", ".", "--fix");
  expect(readFile(root, view)).toContain("const uid: string");
  expect(readFile(root, `src/ui/Nested.${extension}`)).toContain("show(userId) { return userId; }");
});
