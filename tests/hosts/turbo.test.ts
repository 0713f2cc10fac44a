// The documented Turborepo recipe, on the real turbo.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { run } from "../support/commands.js";
import { readFile, REPOSITORY, writeFiles } from "../support/folder.js";
import { configOf, hostPackage, installedProject } from "./support/installed.js";

const [, recipe] = readFile(REPOSITORY, "docs/guides/running.md").split("## Turborepo and Nx");
const [packageScript, rootScript] = [...recipe.matchAll(/`("keel": ".*?")`/g)].map(([, one]) => JSON.parse(`{${one}}`));
const [, command] = /`turbo (run .*?)`/.exec(recipe);
const [, turboJson] = /```json\n([^]*?)```/.exec(recipe);

const DEPENDENCIES = { app: ["ui"], ui: ["base"], base: [], other: [] };
const NAMES = Object.keys(DEPENDENCIES);
const SETTINGS = {
  layers: NAMES.map((name) => ({ name, files: `packages/${name}/src` })),
  diagram: "architecture.mmd",
};
const OFFLINE = {
  TURBO_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  TURBO_DAEMON: "false",
};

function monorepo() {
  const manifests = NAMES.map((name) => ({
    name,
    version: "1.0.0",
    exports: "./src/index.js",
    type: "module",
    scripts: packageScript,
    dependencies: Object.fromEntries(DEPENDENCIES[name].map((other) => [other, "*"])),
  }));
  const top = { name: "shop", packageManager: "npm@10.0.0", workspaces: ["packages/*"], scripts: rootScript };
  const locked = manifests.flatMap((manifest) => [
    [`packages/${manifest.name}`, manifest],
    [`node_modules/${manifest.name}`, { resolved: `packages/${manifest.name}`, link: true }],
  ]);
  const root = installedProject({
    ...Object.fromEntries(manifests.map((manifest) => [`packages/${manifest.name}/package.json`, manifest])),
    ...configOf({ settings: { keel: SETTINGS } }),
    "package.json": top,
    "package-lock.json": { lockfileVersion: 3, packages: { "": top, ...Object.fromEntries(locked) } },
    "turbo.json": turboJson,
    ".gitignore": "node_modules\n.turbo\n",
    "architecture.mmd": "flowchart TD\napp --> ui --> base",
    "tsconfig.base.json": { compilerOptions: { paths: { "~/x": ["./packages/other/src/pure.js"] } } },
    "packages/app/src/page.unit.js": `import "ui";`,
    "packages/ui/src/index.js": `import "base";`,
    "packages/base/src/index.js": "",
    "packages/other/tsconfig.json": { extends: "../../tsconfig.base.json", compilerOptions: { allowJs: true } },
    "packages/other/src/sum.unit.js": `import "~/x";`,
    "packages/other/src/pure.js": "",
    "packages/other/src/io.js": `import "node:fs";`,
  });
  run(root, "git", "init");
  return root;
}

/** The packages whose check ran, and those whose check failed. The root is `//`. */
function turbo(root) {
  writeFiles(root, { ".turbo/runs": null });
  const args = [hostPackage("turbo/bin/turbo"), ...command.split(" "), "--cache=local:rw", "--continue", "--summarize"];
  const { stderr } = spawnSync(process.execPath, args, {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, ...OFFLINE },
  });
  if (!fs.existsSync(`${root}/.turbo/runs`)) throw new Error(stderr);
  const { tasks } = JSON.parse(readFile(root, `.turbo/runs/${fs.readdirSync(`${root}/.turbo/runs`)[0]}`));
  const packagesWhere = (holds) =>
    tasks
      .filter((one) => one.task === "keel" && holds(one))
      .map((one) => one.package)
      .sort();
  return {
    ran: packagesWhere((one) => one.package !== "//" && one.cache.status === "MISS"),
    failed: packagesWhere(({ execution }) => execution.exitCode !== 0),
  };
}

const ALL = NAMES.toSorted();

test("a package is checked again only when it, or one that it depends on, has changed", () => {
  const root = monorepo();
  expect(turbo(root)).toEqual({ ran: ALL, failed: [] });
  expect(turbo(root)).toEqual({ ran: [], failed: [] });
  writeFiles(root, { "packages/ui/src/index.js": `import "base"; // Why.` });
  expect(turbo(root)).toEqual({ ran: ["app", "ui"], failed: [] });
  writeFiles(root, { "packages/base/src/index.js": `import "node:fs";` });
  expect(turbo(root)).toEqual({ ran: ["app", "base", "ui"], failed: ["app"] });
  expect(turbo(root)).toEqual({ ran: ["app"], failed: ["app"] });
});

test("a change to a file at the root is never hidden", () => {
  const root = monorepo();
  expect(turbo(root)).toEqual({ ran: ALL, failed: [] });
  const dead = { ...SETTINGS, layers: [...SETTINGS.layers, { name: "gone", files: "packages/gone" }] };
  for (const [name, content, failed] of [
    ["architecture.mmd", "flowchart TD\napp --> ui\nbase", ["ui"]],
    ["tsconfig.base.json", readFile(root, "tsconfig.base.json").replace("pure", "io"), ["other"]],
    ["eslint.config.mjs", configOf({ settings: { keel: dead } })["eslint.config.mjs"], ["//"]],
  ]) {
    const before = readFile(root, name);
    writeFiles(root, { [name]: content });
    expect(turbo(root)).toEqual({ ran: ALL, failed });
    writeFiles(root, { [name]: before });
  }
  writeFiles(root, { "keel-baseline.json": { version: 1, violations: [] } });
  expect(turbo(root).ran).toEqual(ALL);
});
