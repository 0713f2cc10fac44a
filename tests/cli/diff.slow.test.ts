// Each way round `keel diff`, and each honest change that it has to let through.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { baselineTextOf } from "../../lib/baseline/format.js";
import { keel, projectWith, run } from "../support/commands.js";
import { folderWith, readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import {
  commit,
  configOf,
  FORBIDDEN,
  git,
  LAYERS,
  layersWith,
  repositoryWith,
  reviewAfter,
  SHOP,
} from "../support/repositories.js";

const RULE = "keel/no-cross-layer-import";
const LIST = "src/ui/list.js";
const NEW = (hiddenBy) => [`${LIST} src/db/pool.js ${hiddenBy}`];
const OLD = [
  { file: "src/features/cart/total.js", rule: "no-cross-layer-import", subject: "src/db/pool.js" },
  { file: "src/ui/old.js", rule: "no-cross-layer-import", subject: "src/db/users.js" },
];
const baselineWith = (...more) => ({ "keel-baseline.json": baselineTextOf([...OLD, ...more]) });
const ENTRY = { ...OLD[0], file: LIST };
const BASE = { ...SHOP, ...baselineWith() };
const commented = (comment) => ({ [LIST]: `${comment}\n${FORBIDDEN[LIST]}` });
const containing = (phrases) => [phrases].flat().map((phrase) => expect.stringContaining(phrase));
const PASSES = { status: 0, violations: [], loosened: [] };

test.each([
  ["nothing", {}, null, []],
  ["the rule off", configOf(LAYERS, { [RULE]: 0 }), "config", `${RULE} is turned off`],
  ["a warning", configOf(LAYERS, { [RULE]: 1 }), "config", "lowered"],
  [
    "an except",
    configOf(layersWith({ ui: { except: "src/db/pool.js" } })),
    "config",
    'except now also covers "src/db/pool.js"',
  ],
  ["an ignore", configOf(LAYERS, {}, { ignores: [LIST] }), "config", `no longer checks these files | ${LIST}`],
  [
    "an exclusion",
    configOf(layersWith({ ui: { files: ["src/ui", `!${LIST}`] } })),
    "config",
    `"ui" no longer has these files`,
  ],
  [
    "another layer",
    configOf([{ name: "free", files: LIST }, ...LAYERS]),
    "config",
    ['"free" (files that were in "ui") may now import "db"', '"features"', "may now import"],
  ],
  ["a config in a subfolder", { "src/ui/eslint.config.mjs": "export default [{}];" }, "config", "no longer checks"],
  ["a keel config in a subfolder", { "src/ui/keel.config.mjs": "export default [{}];" }, "config", "no longer"],
  ["another linter's config", { "src/ui/.oxlintrc.json": "{}" }, "config", "no longer has"],
  ["no config", { "eslint.config.mjs": null }, "config", "no longer checks"],
  ["a disable comment", commented(`// eslint-disable-next-line ${RULE}`), "comment", []],
  ["a comment for the file", commented("/* eslint-disable */"), "comment", []],
  ["an inline config", commented(`/* eslint ${RULE}: off */`), "comment", []],
  ["the baseline", baselineWith(ENTRY), "baseline", []],
  ["suppressions", { "eslint-suppressions.json": { [LIST]: { [RULE]: { count: 1 } } } }, "suppressions", []],
])("a forbidden import behind %s", (_, change, hiddenBy, loosened) => {
  const review = reviewAfter(repositoryWith(BASE), { ...FORBIDDEN, ...change });
  expect(review).toMatchObject({ status: 1, violations: NEW(hiddenBy), fixed: [] });
  expect(review.loosened).toEqual(loosened.length === 0 ? [] : expect.arrayContaining(containing(loosened)));
});

test.each([
  [configOf(layersWith({ shared: { mayImportTypes: ["db"] } })), '"shared" may now import types from "db"'],
  [configOf(layersWith({ features: { files: "src/features" } })), "may now import other slices of"],
  [configOf(layersWith({ ui: { files: ["src/ui", "!src/ui/legacy"] } })), "src/ui/legacy"],
  [configOf(LAYERS, {}, { ignores: ["**/*.loose.js"] }), "no longer checks these files | **/*.loose.js"],
  [
    configOf(LAYERS, {}, { files: ["src/ui/next/**"], rules: { "keel/no-cycle": 0 } }),
    "no-cycle is turned off | src/ui/next/**",
  ],
  [configOf(LAYERS, { "keel/env-access-allowlist": [2, { allow: "src/ui" }] }), 'allow now also covers "src/ui"'],
  [{ ...configOf(LAYERS, {}, { ignores: ["**/gen.js"] }), ".gitignore": "node_modules\ngen.js" }, "**/gen.js"],
  [baselineWith(ENTRY), "baseline: The baseline has a new entry"],
  [{ "eslint-suppressions.json": { [LIST]: { [RULE]: { count: 1 } } } }, "suppressions: "],
  [{ [LIST]: `/* eslint-disable */\n${SHOP[LIST]}` }, "comment: A comment disables or changes every rule"],
  [
    { "src/ui/old.js": `// eslint-disable-next-line ${RULE}\n${SHOP["src/ui/old.js"]}` },
    "comment: A comment now hides",
  ],
  [{ "src/ui/old.js": null, "src/old.js": SHOP["src/ui/old.js"].replace("..", ".") }, '"ui" no longer has these files'],
])("room for later violations is listed (%#)", (change, phrase) =>
  expect(reviewAfter(repositoryWith(BASE), change)).toMatchObject({
    status: 1,
    violations: [],
    loosened: containing(phrase),
    fixed: [],
  }),
);

const movedDb = Object.fromEntries(
  Object.entries(SHOP).flatMap(([name, text]) =>
    name.startsWith("src/db")
      ? [
          [name, null],
          [name.replace("/db/", "/storage/"), text],
        ]
      : name.startsWith("src")
        ? [[name, text.replace("/db/", "/storage/")]]
        : [],
  ),
);

test.each([
  ["no change", {}],
  [
    "debt that is split off",
    {
      "src/ui/old.js": "export const other = 1;",
      "src/ui/count.js": SHOP["src/ui/old.js"],
      ...{ "keel-baseline.json": baselineTextOf([OLD[0], { ...OLD[1], file: "src/ui/count.js" }]) },
    },
  ],
  ["a renamed layer", configOf(layersWith({ db: { name: "storage" } }))],
  [
    "a renamed folder that the config follows",
    { ...movedDb, ...configOf(layersWith({ db: { files: "src/storage" } })) },
  ],
  [
    "a file under a new name",
    { "src/ui/old.js": null, "src/ui/deep/count.js": SHOP["src/ui/old.js"].replace("../", "../../") },
  ],
  [
    "a deleted layer",
    { "src/shared/money.js": null, ...configOf(LAYERS.slice(0, 3).map((layer) => ({ ...layer, mayImport: [] }))) },
  ],
  [
    "a new layer",
    { "src/jobs/a.js": "", ...configOf([...LAYERS, { name: "jobs", files: "src/jobs", mayImport: ["db"] }]) },
  ],
  ["ignored build output", configOf(LAYERS, {}, { ignores: ["dist", "**/coverage"] })],
  ["a reason", configOf(layersWith({ ui: { because: "we say so" } }), { "keel/no-cycle": [2, { because: "so" }] })],
  [
    "a new rule with its debt frozen",
    {
      ...configOf(layersWith({ ui: { packages: { deny: "pg" } } }), {
        "keel/file-placement": [2, { forbid: [{ files: LIST }] }],
      }),
      ...baselineWith({ file: LIST, rule: "file-placement", subject: "forbidden" }),
    },
  ],
  ["the same config as keel.config.mjs", { "eslint.config.mjs": null, "keel.config.mjs": SHOP["eslint.config.mjs"] }],
])("%s passes", (_, change) =>
  expect(reviewAfter(repositoryWith(BASE), change)).toMatchObject({ ...PASSES, fixed: [] }),
);

test("the base's comments hold, but not for another import", () => {
  const root = repositoryWith({
    ...BASE,
    "src/ui/free.js": `/* eslint-disable ${RULE} */\n`,
    [LIST]: `// eslint-disable-next-line ${RULE}\nimport "../db/users.js";`,
  });
  const change = { "src/ui/free.js": `/* eslint-disable ${RULE} */\nimport "../db/pool.js";` };
  expect(reviewAfter(root, change)).toMatchObject(PASSES);
  expect(reviewAfter(root, commented(`// eslint-disable-next-line ${RULE}`)).violations).toEqual(NEW("comment"));
});

test("a violation that the base already had is not new, until it is frozen", () => {
  const root = repositoryWith(SHOP);
  expect(reviewAfter(root, {})).toMatchObject(PASSES);
  expect(reviewAfter(root, baselineWith()).loosened).toEqual(containing("baseline: The baseline now hides"));
});

describe("the base's config is run with", () => {
  const LOOSER = layersWith({ ui: { mayImport: ["shared", "db"] } });
  const configWith = (head) => ({
    "eslint.config.mjs": `import keel from "eslint-plugin-keel";\n${head}\nexport default [keel.configs.recommended, { settings: { keel: { root: import.meta.dirname, layers } } }];`,
  });
  const moduleOf = (layers) => `export default ${JSON.stringify(layers)};`;
  const workspace = {
    "package.json": { name: "shop", type: "module", workspaces: ["tools/*"] },
    "tools/rules/package.json": { name: "@shop/rules", type: "module", main: "index.js" },
    "tools/rules/index.js": `export { default } from "./layers.js";`,
    "node_modules/@shop/rules": { linkTo: "tools/rules" },
  };
  const diagramOf = (layers) => `flowchart\nui --> shared\n${layers === LOOSER ? "ui --> db" : "db"}`;

  test.each([
    ["its own modules", configWith(`import layers from "./tools/layers.js";`), "tools/layers.js", moduleOf],
    [
      "a package of its workspace",
      { ...workspace, ...configWith(`import layers from "@shop/rules";`) },
      "tools/rules/layers.js",
      moduleOf,
    ],
    [
      "the files that it reads",
      configWith(`import fs from "fs"; const layers = JSON.parse(fs.readFileSync("layers.json"));`),
      "layers.json",
      JSON.stringify,
    ],
    [
      "its diagram",
      { "eslint.config.mjs": SHOP["eslint.config.mjs"].replace('"layers"', '"diagram":"a.mmd","layers"') },
      "a.mmd",
      diagramOf,
    ],
  ])("%s", (_, files, name, textOf) => {
    const root = repositoryWith({ ...BASE, ...files, [name]: textOf(LAYERS) });
    expect(reviewAfter(root, { ...FORBIDDEN, [name]: textOf(LOOSER) })).toMatchObject({
      violations: NEW("config"),
      loosened: containing('"ui" may now import "db"'),
    });
  });
});

test("a custom rule is judged by its old code, and a change of that code is listed", () => {
  const configWith = (banned, more = "") => ({
    "rules.js": `import { defineRule } from "eslint-plugin-keel/api";
      const BANNED = ${JSON.stringify(banned)};
      export const noPackage = defineRule({ description: "", check: (file) => file.imports.filter((one) => BANNED.includes(one.package)).map((at) => ({ at, message: "no" })) });${more}`,
    "eslint.config.mjs": `import { noPackage } from "./rules.js";\n${SHOP["eslint.config.mjs"].replace("recommended,", `recommended, { plugins: { team: { rules: { "no-package": noPackage } } }, rules: { "team/no-package": 2 } },`)}`,
  });
  const root = repositoryWith({ ...BASE, ...configWith(["pg"]) });
  expect(reviewAfter(root, configWith(["pg"], "\n// more\nexport const other = 1;"))).toMatchObject(PASSES);
  expect(reviewAfter(root, { ...configWith([]), [LIST]: `import "pg";` })).toMatchObject({
    violations: [`${LIST} pg config`],
    loosened: containing("team/no-package: the code of this custom rule has changed"),
  });
});

test("a frozen chain may not gain an end", () => {
  const files = {
    ...SHOP,
    ...configOf(LAYERS, { "keel/no-server-leak": [2, { clientFiles: "src/ui" }] }),
    [LIST]: `import "../shared/money.js";`,
    "src/shared/money.js": `import "node:fs";`,
  };
  const root = repositoryWith(files, { frozen: true });
  writeFiles(root, { "src/shared/money.js": `import "node:fs"; import "pg";` });
  keel(root, "freeze", "--add");
  expect(keel(root, "diff").stdout).toMatch(/It now also loads pg.*by the baseline/);
});

test("in a package of a monorepo, in a worktree, and after the package is renamed", () => {
  const inPackage = Object.fromEntries(Object.entries(BASE).map(([name, text]) => [`apps/web/${name}`, text]));
  const root = repositoryWith(inPackage);
  git(root, "worktree", "add", "trees/next");
  fs.renameSync(`${root}/trees/next/apps/web`, `${root}/trees/next/apps/site`);
  expect(reviewAfter(`${root}/trees/next/apps/site`, {})).toMatchObject(PASSES);
  expect(reviewAfter(`${root}/trees/next/apps/site`, FORBIDDEN).violations).toEqual(NEW(null));
  expect(reviewAfter(`${root}/apps/web`, { "src/ui/new.js": FORBIDDEN[LIST] }).violations).toEqual([
    "src/ui/new.js src/db/pool.js null",
  ]);
});

test.each([
  ["eslint.config.mjs", configOf(LAYERS, { [RULE]: 0 }), "config"],
  ["keel-baseline.json", baselineWith(ENTRY), "baseline"],
])("a link in place of %s hides nothing", (name, looser, hiddenBy) => {
  const [root, other] = [repositoryWith(BASE), `other.${name}`];
  writeFiles(root, { [other]: BASE[name], [name]: null });
  fs.symlinkSync(other, `${root}/${name}`);
  const change = { ...FORBIDDEN, [other]: looser[name] };
  expect(reviewAfter(root, change).violations).toEqual(NEW(hiddenBy));
  writeFiles(root, { [other]: BASE[name], [LIST]: BASE[LIST] });
  commit(root);
  expect(reviewAfter(root, change, "HEAD").violations).toEqual(NEW(hiddenBy));
});

test("a file that git is told not to look at is judged too", () => {
  const root = repositoryWith(BASE);
  git(root, "update-index", "--assume-unchanged", LIST);
  expect(reviewAfter(root, FORBIDDEN).violations).toEqual(NEW(null));
});

test.each([[null], ["export default [{}];"], [`import "gone";`]])("a base whose config is %s has no rules", (config) =>
  expect(reviewAfter(repositoryWith({ ...SHOP, "eslint.config.mjs": config }), BASE)).toMatchObject(PASSES),
);

test("what it cannot answer gets exit code 2, and what to do", () => {
  const root = repositoryWith(BASE);
  commit(root);
  const clone = folderWith({});
  git(clone, "clone", "--depth", "1", `file://${root}`, ".");
  const withoutGit = run(root, "env", "PATH=", process.execPath, `${REPOSITORY}/dist/src/cli/main.js`, "diff");
  for (const [{ status, stderr }, advice] of [
    [keel(clone, "diff"), "git fetch --unshallow"],
    [keel(root, "diff", "mian"), 'no revision "mian"'],
    [keel(root, "diff", "--", "--output=x"), "no revision"],
    [keel(root, "diff", "$(touch x)"), "no revision"],
    [keel(root, "diff", "--allow", "coment"), "comment"],
    [keel(projectWith(BASE), "diff"), "run this in a repository"],
    [withoutGit, "git cannot be run"],
  ])
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(advice) });
  expect(git(root, "status", "--short")).toBe("");
  writeFiles(root, { [LIST]: `${FORBIDDEN[LIST]} export {` });
  expect(keel(root, "diff")).toMatchObject({ status: 2, stderr: expect.stringContaining(`${LIST} does not parse`) });
});

test("names stay text in Markdown and in annotations", () => {
  const root = repositoryWith({ ...BASE, ...configOf(layersWith({ ui: { because: "ask @team\n::error::<b>" } })) });
  const name = "src/ui/`[a](b)<img>@all,::%.js";
  writeFiles(root, { [name]: FORBIDDEN[LIST], ...configOf(layersWith({ db: { name: "<b>@team" } }), { [RULE]: 0 }) });
  keel(root, "diff", "--format", "markdown", "-o", "../review.md");
  const markdown = readFile(root, "../review.md");
  expect(markdown).toContain("`` src/ui/`[a](b)<img>@all,::%.js:1 ``");
  expect(markdown.replaceAll(/(`+).*?\1/g, "")).not.toMatch(/[<@[]/);
  expect(keel(root, "diff", "--format", "github").stdout).toMatch(
    /^::error file=src.ui.`.a..b.<img>@all%2C%3A%3A%25.js,line=1,[^\n]*\n::error [^\n]*loosened-config[^\n]*\n$/,
  );
});
