// `keel check` against `eslint`, as installed: flags, places, kinds of config, and the verbs on the same engine.
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { COMMENTS, SAVED_FORMS, under } from "../support/awkward-files.js";
import { run } from "../support/commands.js";
import { readFile, REPOSITORY } from "../support/folder.js";
import { expectSameRuns } from "../support/parity.js";
import { configOf, eslintOf, installedProject, keelOf, LAYERS, SIX_MISTAKES } from "./support/installed.js";

const READ = "process.env.A;\n";
const ENV = "keel/env-access-allowlist";
const SHOP = {
  ...SIX_MISTAKES,
  ...configOf({ settings: { keel: { layers: LAYERS } }, rules: { [ENV]: "warn" } }),
};
const config = (entries, before = "") =>
  `import keel from "eslint-plugin-keel";\n${before}\nexport default [${entries}];`;
const PACKAGE = {
  "eslint.config.mjs": config(
    `keel.configs.recommended, { settings: { keel: ${JSON.stringify({ layers: LAYERS })} } }`,
  ),
  "package.json": { type: "module" },
  "src/db/rows.js": "",
  "src/ui/list.js": `import "../db/rows.js";`,
};

function commandsIn(root, folder = ".") {
  const [keel, eslint] = [keelOf, eslintOf].map(
    (scriptOf) =>
      (...args) =>
        run(`${root}/${folder}`, process.execPath, scriptOf(root), ...args),
  );
  const same = (...args) =>
    expectSameRuns(keel("check", "-f", "json", ...args), eslint("-f", "json", ...args)).flatMap(
      ({ messages }) => messages,
    );
  return { keel, eslint, same };
}

describe.each(["latest", "oldest"])("on the %s ESLint", (install) => {
  const project = (files) => installedProject(files, install);

  test("awkward files and comments", () => {
    const { same } = commandsIn(project({ ...SHOP, ...SAVED_FORMS, ...under("comments", COMMENTS) }));
    expect(same().length).toBeGreaterThan(25);
    expect(same("--no-inline-config").length).toBeGreaterThan(25);
  });

  test.each([
    [".", "src/ui src/port.js src/port.js"],
    [".", "src/{port,user}.js **/list.js"],
    [".", "src/port.js node_modules/eslint/lib/api.js notes.txt"],
    [".", "src/port.js notes.txt --no-warn-ignored --max-warnings 1"],
    [".", "src/port.js --max-warnings 0"],
    [".", "src/port.js nothing --no-error-on-unmatched-pattern"],
    [".", "--ignore-pattern src/ui --ignore-pattern **/user.js"],
    [".", "--quiet"],
    [".", "--config other/config.mjs"],
    ["src/ui", "."],
    ["src/ui", "../port.js list.js"],
    ["src", "--config ../eslint.config.mjs"],
  ])("in %s: %s", (folder, args) => {
    const root = project({ ...SHOP, "notes.txt": "", "other/config.mjs": config("keel.configs.strict") });
    expect(commandsIn(root, folder).same(...args.split(" ")).length).toBeGreaterThan(0);
  });

  test.each(["stylish", "html", "json-with-metadata", "./returns.mjs", "./prints.mjs"])("--format %s", (format) => {
    const { keel, eslint } = commandsIn(
      project({
        ...SHOP,
        "returns.mjs": "export default async (results, data) => JSON.stringify([results.length, { ...data }]);",
        "prints.mjs":
          "export default (results) => { for (let i = 0; i < 500; i++) console.log(results[0].filePath); };",
      }),
    );
    const args = ["--format", format, "--max-warnings", "0"];
    const [ours, theirs] = [keel("check", ...args), eslint(...args)].map(({ status, stdout }) => ({
      status,
      text: stdout.replace(/Generated on .*/, ""),
    }));
    expect(ours).toEqual(theirs);
    expect(ours.text).toContain("/project");
  });

  test("--output-file", () => {
    const root = project(SHOP);
    const { keel, eslint } = commandsIn(root);
    expect(keel("check", "-f", "json-with-metadata", "-o", "out/ours")).toMatchObject({ status: 1, stdout: "" });
    eslint("-f", "json-with-metadata", "-o", "out/theirs");
    expect(JSON.parse(readFile(root, "out/ours"))).toEqual(JSON.parse(readFile(root, "out/theirs")));
  });

  test("what a config prints comes whole, once and first", () => {
    const prints = "for (let i = 0; i < 300; i++) { console.log(i); console.error(i); }";
    const { keel, eslint } = commandsIn(
      project({ "a.js": READ, "eslint.config.mjs": config("keel.configs.recommended", prints) }),
    );
    expect(keel("check")).toEqual({ ...eslint(), status: 1 });
  });

  test("a CommonJS config, with other rules beside keel's", () => {
    const { keel } = commandsIn(
      project({
        "eslint.config.cjs": `module.exports = [require("eslint-plugin-keel").configs.recommended, { rules: { "no-undef": 2 } }];`,
        "a.js": `${READ}// eslint-disable-next-line no-undef, gone/rule\nprocess.env.B;`,
      }),
    );
    expect(JSON.parse(keel("check", "a.js", "--json").stdout)[0].messages.map(({ ruleId }) => ruleId)).toEqual([
      ENV,
      ENV,
    ]);
  });

  test("nested configs count as they do for that ESLint", () => {
    const root = project({
      ...SHOP,
      ...under("apps/web", PACKAGE),
      ...under("hidden", PACKAGE),
      ".gitignore": "hidden",
    });
    expect(commandsIn(root).same().length).toBeGreaterThan(5);
  });

  test("a monorepo with no config at the top is all of its packages", () => {
    const root = project({ ...under("apps/web", PACKAGE), ...under("apps/api", PACKAGE) });
    const { keel } = commandsIn(root);
    const theirs = ["api", "web"].flatMap((name) =>
      JSON.parse(commandsIn(root, `apps/${name}`).eslint("-f", "json").stdout),
    );
    const ours = keel("check", "--json");
    expect(ours).toMatchObject({ status: 1, stderr: "" });
    expect(JSON.parse(ours.stdout)).toEqual(theirs);
    expect(JSON.parse(keel("report", "--json").stdout).violations).toHaveLength(2);
    expect(
      JSON.parse(keel("graph", "--json").stdout)
        .arrows.map(({ from }) => from)
        .sort(),
    ).toEqual(["apps/api:ui", "apps/web:ui"]);
    expect(keel("explain", "apps/web/src/ui/list.js").stdout).toMatch(/Layer +ui/);
  });

  test("no verb loads a config in an ignored folder, or touches .eslintcache", () => {
    const trap = `import fs from "node:fs"; fs.writeFileSync(new URL("../loaded", import.meta.url), ""); export default [];`;
    const root = project({
      "eslint.config.mjs": config(
        `{ ignores: ["src", "vendor"] }, keel.configs.recommended, { settings: { keel: { layers: [{ name: "app", files: "app" }] } } }`,
      ),
      "app/a.js": READ,
      "src/eslint.config.mjs": trap,
      "vendor/eslint.config.mjs": trap,
      ".eslintcache": "mine",
    });
    const { keel } = commandsIn(root);
    const verbs = ["check", "graph", "report", "init", "explain app/a.js"];
    expect(verbs.map((verb) => keel(...verb.split(" ")).status)).toEqual([1, 0, 0, 0, 0]);
    expect([fs.existsSync(`${root}/loaded`), readFile(root, ".eslintcache")]).toEqual([false, "mine"]);
  });

  test.each([
    ["", { "eslint.config.mjs": config("{ plugins: { keel } }") }, "turns on no rule"],
    ["", { "eslint.config.mjs": config(`keel.configs.recommended, { ignores: ["**"] }`) }, "ignored"],
    ["", { "eslint.config.mjs": "process.exit(0);" }, "exited unexpectedly"],
    ["", { "eslint.config.mjs": "await new Promise(() => {});" }, "exited unexpectedly"],
    ["", { "eslint.config.mjs": config(`keel.configs.recommended, { rules: { "keel/nope": 2 } }`) }, "nope"],
    ["", { "eslint-suppressions.json": "{" }, "eslint-suppressions.json"],
    ["nothing", {}, "No files matching"],
    ["notes.txt", { "notes.txt": "" }, "every file"],
    ["--format nope", {}, "formatter"],
    ["--max-warnings few", {}, "whole number"],
    ["--suppressions-location nope.json", {}, "nope.json"],
  ])("check %s with %j cannot answer", (args, files, cause) => {
    const { status, stdout, stderr } = commandsIn(project({ ...SHOP, ...files })).keel(
      ...`check ${args}`.trim().split(" "),
    );
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
    expect(stderr).not.toContain("    at ");
  });
});

test("a config in TypeScript", () => {
  const text = config("keel.configs.recommended", `const word: string = "";`);
  const { same } = commandsIn(installedProject({ "eslint.config.ts": text, "a.js": READ }));
  expect(same()).toHaveLength(1);
});

test("suppressions: fixed ones fail, and they may be kept elsewhere", () => {
  const frozen = { "a.js": { [ENV]: { count: 2 } } };
  const root = installedProject({ ...configOf({}), "a.js": READ, "b.js": READ, "debts/frozen.json": frozen });
  const { keel, same } = commandsIn(root);
  const args = ["--suppressions-location", "debts/frozen.json"];
  expect([same(...args).length, same(...args, "--pass-on-unpruned-suppressions").length]).toEqual([1, 1]);
  expect(keel("check", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("--prune-suppressions") });
});

test("--quiet leaves out the rules that only warn, so they hide no error", () => {
  const layers = [LAYERS[0], { ...LAYERS[1], entry: "index.js" }];
  const rules = { "keel/no-cross-layer-import": "warn", "keel/no-private-import": "error" };
  const { same } = commandsIn(
    installedProject({ ...PACKAGE, "src/db/index.js": "", ...configOf({ settings: { keel: { layers } }, rules }) }),
  );
  expect([same(), same("--quiet")].map((messages) => messages.map(({ severity }) => severity))).toEqual([[1], [2]]);
});

test.each(["js", "tsx"])("keel on only a page's %s blocks", (language) => {
  const markdown = `import markdown from "${pathToFileURL(`${REPOSITORY}/node_modules/@eslint/markdown/dist/index.js`)}";`;
  const { keel, same } = commandsIn(
    installedProject({
      "eslint.config.mjs": config(
        `{ files: ["**/*.md"], plugins: { markdown }, processor: "markdown/markdown" },
        { files: ["**/*.md/*.${language}"], ...keel.configs.recommended, settings: { keel: ${JSON.stringify({ layers: LAYERS })} } }`,
        markdown,
      ),
      "src/db/rows.js": "",
      "src/ui/README.md": `\`\`\`${language}\nimport "../db/rows.js";\n\`\`\`\n`,
    }),
  );
  expect(same()).toHaveLength(1);
  expect(JSON.parse(keel("report", "--json").stdout).violations).toHaveLength(1);
  expect(keel("graph").stdout).toContain("1 violation");
});

test("megabytes of reports pass a slow pipe, and a closed one is no fault", () => {
  const files = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.js`, READ.repeat(100)]));
  const root = installedProject({ ...configOf({}), ...files });
  const piped = (reader) => run(root, "sh", "-c", `node "${keelOf(root)}" check --json | ${reader}`);
  expect(JSON.parse(piped("(sleep 2; cat)").stdout).flatMap(({ messages }) => messages)).toHaveLength(10_000);
  expect(piped("head -c 1")).toMatchObject({ stdout: "[", stderr: "" });
});

test.runIf(process.platform === "linux")("a terminal gets progress, which is wiped, and colour", () => {
  const root = installedProject(SHOP);
  const command = `env -u NO_COLOR -u CI -u FORCE_COLOR TERM=xterm node "${keelOf(root)}" check`;
  const parts = run(root, "script", "-qec", command, "/dev/null").stdout.split("\r\u001b[K");
  expect(parts[1]).toBe("Finding files");
  expect(parts.at(-1)).toContain("\u001b[31merror");
  expect(parts.at(-1)).not.toMatch(/(?:Finding|Checking) files/);
  expect(commandsIn(root).keel("check").stderr).toBe("");
});
