import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, inject, test } from "vitest";
import { run } from "../support/commands.js";
import { RULES } from "../support/violations.js";
import { folderWith, REPOSITORY } from "../support/folder.js";
import { bin, installedProject, lint, SIX_CONFIG, SIX_MISTAKES, SIX_REPORTS } from "./support/installed.js";

test.each(["latest", "oldest"])("the tarball runs on the %s ESLint", (install) => {
  const root = installedProject({ ...SIX_MISTAKES, ...SIX_CONFIG }, install);
  expect(lint(root)).toEqual(SIX_REPORTS);
  expect(bin(root, "keel", "graph").stdout).toContain("1 violation");
  expect(bin(root, "keel", "report").status).toBe(0);
});

test("it brings no TypeScript with it", () => {
  const installed = (folder) => fs.readdirSync(`${inject("oldest")}/node_modules/${folder}`);
  expect(installed("")).not.toContain("typescript");
  expect(installed("@typescript-eslint")).toEqual(["scope-manager", "types", "visitor-keys"]);
});

test("require and import give one plugin, whose docs links open shipped pages", () => {
  const script = `const keel = require("eslint-plugin-keel");
    import("eslint-plugin-keel").then((loaded) => console.log(JSON.stringify([loaded.default === keel, Object.values(keel.rules).map((rule) => rule.meta.docs.url)])));`;
  const { stdout, stderr } = run(installedProject({}), process.execPath, "--input-type=commonjs", "-e", script);
  const [isSame, urls] = JSON.parse(stdout);
  expect({ isSame, stderr }).toEqual({ isSame: true, stderr: "" });
  expect(
    urls.map((url) => fileURLToPath(url)).filter((page) => page.startsWith(inject("latest")) && fs.existsSync(page)),
  ).toHaveLength(fs.readdirSync(`${REPOSITORY}/docs/rules`).length);
});

test("its types fit defineConfig, and catch a misspelt key", () => {
  const root = installedProject({
    "tsconfig.json": { compilerOptions: { module: "nodenext", strict: true, noEmit: true, types: ["node"] } },
    "eslint.config.ts": `import { defineConfig } from "eslint/config";
      import keel, { type KeelRules, type KeelSettings } from "eslint-plugin-keel";
      const settings: KeelSettings = { layers: [...keel.presets.features("src"), { name: "a", files: "a" }] };
      // @ts-expect-error
      const wrong: KeelSettings = { layers: [{ name: "a", files: "a", mayImports: [] }] };
      const rules: KeelRules = ${JSON.stringify(RULES)};
      const mistakes: KeelRules[] = [
        // @ts-expect-error
        { "keel/no-server-leaks": "error" },
        // @ts-expect-error
        { "keel/no-server-leak": ["error", { clientFile: "app" }] },
        // @ts-expect-error
        { "keel/no-cycle": ["error", { scope: "slice" }] },
        // @ts-expect-error
        { "keel/declaration-conventions": ["error", { conventions: [{ select: { kinds: "class" } }] }] },
      ];
      const more = { "keel/no-server-leak": ["warn", { clientFiles: ["app"], because: "secrets" }] } satisfies KeelRules;
      export default defineConfig(keel.configs.recommended, { rules }, { rules: { ...more, eqeqeq: 2 } }, { plugins: { keel }, extends: [keel.configs.strict], settings: { keel: settings } });`,
  });
  expect(bin(root, "tsc")).toMatchObject({ stdout: "", status: 0 });
});

test("it installs from a git URL", () => {
  const source = folderWith({});
  for (const name of [
    "src",
    "lib",
    "docs",
    "scripts",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "tsconfig.build.json",
    ".gitignore",
  ]) {
    fs.cpSync(`${REPOSITORY}/${name}`, `${source}/${name}`, { recursive: true });
  }
  for (const command of ["init", "add .", "-c user.name=test -c user.email=test commit -m keel"])
    run(source, "git", ...command.split(" "));
  const root = folderWith({ "package.json": { type: "module" }, ...SIX_MISTAKES, ...SIX_CONFIG });
  expect(run(root, "npm", "install", "eslint", `git+file://${source}`)).toMatchObject({ status: 0 });
  expect(lint(root)).toEqual(SIX_REPORTS);
});
