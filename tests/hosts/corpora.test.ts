// Keel on real source that others wrote.
import fs from "node:fs";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { liveStore } from "../../lib/disk/cells.js";
import { summarizeByLexer } from "../../lib/modules/lexed-summary.js";
import { summarizeByParser, summaryOf } from "../../lib/modules/reading.js";
import { Resolver } from "../../lib/resolution/resolver.js";
import { emittedImports, loadedImports } from "../support/emit.js";
import { readFile, writeFiles } from "../support/folder.js";
import { bin, configOf, copyOf, hostPackage, lint } from "./support/installed.js";

const sourcesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => /\.[jt]s$/.test(name) && !name.endsWith(".d.ts"))
    .map((name) => `${folder}/${name}`)
    .filter((path) => fs.statSync(path).isFile() && fs.statSync(path).size < 2 ** 20);

describe.each(["effect/src", "rxjs/src", "monaco-editor/esm"])("%s", (corpus) => {
  test("the fast reader agrees with the full parser", () => {
    const lexed = sourcesIn(hostPackage(corpus))
      .map((path) => [path, fs.readFileSync(path, "utf8")])
      .map(([path, text]) => [path, text, summarizeByLexer(path, text)])
      .filter(([, , summary]) => summary);
    expect(lexed.length).toBeGreaterThan(200);
    for (const [path, text, summary] of lexed) expect(summary, path).toEqual(summarizeByParser(path, text));
  });

  test("every project import resolves as TypeScript resolves it", () => {
    const root = copyOf(corpus, {});
    for (const name of fs.readdirSync(`${root}/src`).filter((one) => one.startsWith("tsconfig")))
      fs.rmSync(`${root}/src/${name}`);
    liveStore.nextEpoch();
    const resolver = new Resolver(root, {});
    const options = {
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      module: ts.ModuleKind.Preserve,
      allowJs: true,
    };
    const cache = ts.createModuleResolutionCache(root, (name) => name, options);
    // TypeScript prefers a declaration file to the code beside it, and keel the code.
    const implementationOf = (path) =>
      path && fs.existsSync(path.replace(/\.d\.ts$/, ".js")) ? path.replace(/\.d\.ts$/, ".js") : path;

    const pairs = sourcesIn(`${root}/src`).flatMap((path) =>
      summaryOf(path).imports.map(({ specifier }) => {
        const { resolvedModule } = ts.resolveModuleName(specifier, path, options, ts.sys, cache);
        const target = resolver.from(path)(specifier);
        const ours = target.exists && /\.[jt]s$/.test(target.path) ? target.path : undefined;
        return {
          path,
          specifier,
          ours,
          theirs: resolvedModule?.isExternalLibraryImport
            ? undefined
            : implementationOf(resolvedModule?.resolvedFileName),
        };
      }),
    );
    expect(pairs.filter(({ ours }) => ours).length).toBeGreaterThan(1000);
    expect(pairs.filter(({ ours, theirs }) => ours !== theirs)).toEqual([]);
  });
});

test.each([
  ["rxjs/src", {}],
  ["rxjs/src", { isolatedModules: true }],
  ["effect/src", {}],
])("%s under %j: each file loads what the compiler emits", (corpus, options) => {
  const compilerOptions = { ...options, module: "preserve", target: "esnext", types: [], lib: ["es5"] };
  const root = copyOf(corpus, { "tsconfig.json": { compilerOptions, include: ["src/**/*.ts"] } });
  for (const name of fs.readdirSync(`${root}/src`).filter((one) => one.startsWith("tsconfig")))
    fs.rmSync(`${root}/src/${name}`);
  const emitted = emittedImports(root);
  expect(Object.keys(emitted).length).toBeGreaterThan(200);
  expect(loadedImports(root, Object.keys(emitted))).toEqual(emitted);
});

test("monaco: init finds the stack, which is clean, and denying editor the platform gives the peers' 1,145", () => {
  const root = copyOf("monaco-editor/esm/vs", {});
  const found = JSON.parse(bin(root, "keel", "init", "--json").stdout).layers.map(({ name }) => name);
  expect(found.filter((name) => /^(?:base|platform|editor)$/.test(name))).toEqual(["editor", "platform", "base"]);

  const crossingsWith = (editor) => {
    const layers = Object.entries({ base: [], platform: ["base"], editor }).map(([name, mayImport]) => ({
      name,
      files: `src/${name}`,
      mayImport,
    }));
    writeFiles(root, configOf({ settings: { keel: { layers } } }));
    // Its comments name rules of other plugins, which only ESLint complains of.
    return lint(root, "--ignore-pattern", "src/languages", "--no-inline-config").filter((report) =>
      report.endsWith("no-cross-layer-import"),
    ).length;
  };
  expect([crossingsWith(["base", "platform"]), crossingsWith(["base"])]).toEqual([0, 1145]);
});

test.each([
  [
    "rxjs",
    {
      value: "item",
      subscriber: "listener",
      source: "origin",
      index: "position",
      err: "failure",
      scheduler: "planner",
      result: "outcome",
    },
  ],
  [
    "effect",
    {
      self: "subject",
      value: "item",
      that: "other",
      options: "settings",
      fiber: "strand",
      cause: "reason",
      result: "outcome",
    },
  ],
])("%s: --fix with everything on brings no new error from tsc", (corpus, renames) => {
  const concepts = Object.entries(renames).map(([variant, name]) => ({ name, variants: [variant], match: "words" }));
  const layers = [
    { name: "internal", files: "src/internal/<part>", mayImport: [], mayImportTypes: ["public", "internal"] },
    { name: "public", files: "src", mayImport: [], mayImportTypes: ["internal"], entry: "index.ts" },
  ];
  const rules = {
    "keel/naming-variants": [2, { concepts, properties: true }],
    "keel/zod-explicit-strictness": [2, { fix: "strict" }],
  };
  const root = copyOf(`${corpus}/src`, {
    ...configOf({ settings: { keel: { layers } }, rules }, { typescript: true, base: "strict" }),
    "tsconfig.json": {
      include: ["src/**/*.ts"],
      compilerOptions: {
        strict: true,
        noEmit: true,
        module: "preserve",
        target: "esnext",
        types: ["node"],
        skipLibCheck: true,
      },
    },
  });
  for (const name of fs.readdirSync(`${root}/src`).filter((one) => one.startsWith("tsconfig")))
    fs.rmSync(`${root}/src/${name}`);
  const errors = () =>
    bin(root, "tsc")
      .stdout.split("\n")
      .flatMap((line) => /^(\S+\(\d+),\d+\): error (TS\d+)/.exec(line)?.slice(1).join(" ") ?? []);
  const uses = (pattern) =>
    sourcesIn(`${root}/src`).reduce((sum, path) => sum + (readFile("/", path).match(pattern)?.length ?? 0), 0);
  const proper = new RegExp(`\\b(?:${Object.values(renames).join("|")})\\b`, "g");

  const [errorsBefore, usesBefore] = [errors(), uses(proper)];
  expect(bin(root, "eslint", "src", "--fix", "--no-inline-config", "--output-file", "log").stderr).toBe("");
  expect(uses(proper) - usesBefore).toBeGreaterThan(1000);
  expect(errors().filter((error) => !errorsBefore.includes(error))).toEqual([]);
});
