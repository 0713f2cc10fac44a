// Projects for the commands that edit code, with the compiler as their oracle.
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { keel, projectWith } from "./commands.js";

const compilerOptions = {
  strict: true,
  noEmit: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  module: "preserve",
  target: "es2022",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
  paths: { "@/*": ["./src/*"] },
};

export const typedProject = (files, settings = {}, rules = {}) =>
  projectWith(
    {
      "package.json": { name: "shop", private: true, type: "module" },
      "tsconfig.json": { compilerOptions, include: ["src"] },
      "keel.config.mjs": `import parser from "@typescript-eslint/parser";
import keel from "eslint-plugin-keel";
export default [
  { files: ["**/*.{ts,tsx}"], languageOptions: { parser } },
  { plugins: { keel }, ...${JSON.stringify({ settings: { keel: settings }, rules: { "keel/no-cross-layer-import": 2, ...rules } })} },
];`,
      ...files,
    },
    ["@typescript-eslint/parser", "zod"],
  );

export function typeErrorsIn(root) {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  return ts
    .getPreEmitDiagnostics(ts.createProgram(fileNames, options))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
}

/** The text of every file, by its path. */
export function contentsOf(root, folder = "") {
  const entries = fs.readdirSync(path.join(root, folder), { withFileTypes: true });
  return Object.assign(
    {},
    ...entries.map((entry) => {
      const name = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === "node_modules" ? {} : contentsOf(root, name);
      return { [name]: fs.readFileSync(path.join(root, name), "utf8") };
    }),
  );
}

/** Runs a command that keel has printed. The tests' paths need no quotes. */
export const runPrinted = (root, command) =>
  command.split(" && ").map((one) => keel(root, ...one.split(" ").slice(2)).status);

export const stack = (...names) => ({
  layers: names.map((name, index) => ({ name, files: `src/${name}`, mayImport: names.slice(index + 1) })),
});
