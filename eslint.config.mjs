import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import keel from "eslint-plugin-keel";
import tseslint from "typescript-eslint";

/** The folders of lib, from the bottom up. Each may import those before it, and none after, types included. */
const STACK = [
  ["base", "text", "globs", "graph", "ast", "disk"],
  ["baseline", "history", "frameworks", "modules", "resolution", "import-map", "import-graph"],
  ["capabilities", "diagrams", "architecture", "strictness", "origins"],
  ["project-graph", "naming", "browser-code", "conventions", "metrics"],
  ["advice", "refactor", "cycle-breaking", "proposal"],
].flat();

/** @type {import("eslint-plugin-keel").KeelSettings} */
const layout = {
  layers: [
    { name: "plugin", files: "src/index.ts", mayImport: ["cached", "rule-sets", "runtime", ...STACK] },
    { name: "api-entry", files: "src/api.ts", mayImport: ["api"] },
    { name: "api", files: "src/api", mayImport: ["analysis", "syntax", "runtime", ...STACK] },
    {
      name: "cli",
      files: "src/cli",
      mayImport: ["repair", "review", "analysis", ...STACK],
      importedBy: ["tests"],
      because: "every verb is thin over the analysis, and costs the plugin nothing",
    },
    { name: "repair", files: "src/repair", mayImport: ["analysis", "quick", "runtime", ...STACK] },
    { name: "review", files: "src/review", mayImport: ["analysis", "quick", "runtime", ...STACK] },
    {
      name: "analysis",
      files: "src/analysis",
      mayImport: ["quick", "runtime", ...STACK],
      importedBy: ["cli", "repair", "review", "api", "tests"],
    },
    { name: "cached", files: "src/cached", mayImport: ["quick", "runtime", ...STACK] },
    { name: "quick", files: "src/quick", mayImport: ["rule-sets", "runtime", ...STACK] },
    { name: "rule-sets", files: "src/rule-sets.ts", mayImport: ["rules", "runtime"] },
    {
      name: "rules",
      files: ["src/rules/<rule>.ts", "src/rules/<rule>/**"],
      mayImport: ["edits", "syntax", "runtime", ...STACK],
      because: "what two rules share belongs in src/edits, src/syntax or lib",
    },
    { name: "edits", files: "src/edits", mayImport: ["syntax", "runtime", ...STACK] },
    { name: "syntax", files: "src/syntax", mayImport: ["runtime", ...STACK] },
    { name: "runtime", files: "src/runtime", mayImport: STACK },
    ...STACK.map((name, level) => ({
      name,
      files: `lib/${name}`,
      mayImport: STACK.slice(0, level),
      packages: { deny: ["eslint", "@typescript-eslint/utils"] },
      because: "the engine is a stack that knows nothing of ESLint",
    })),
    { name: "tests", files: "tests" },
  ],
};

export default defineConfig(
  globalIgnores(["dist", "example"]),
  js.configs.recommended,
  keel.configs.strict,
  { settings: { keel: layout } },
  {
    files: ["{src,lib}/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // Node types are compared as strings, as their enum would be a runtime dependency.
      "@typescript-eslint/no-unsafe-enum-comparison": "off",
      "keel/no-cycle": ["error", { includeTypes: true }],
      "keel/capability-allowlist": [
        "error",
        {
          capabilities: [
            {
              name: "filesystem",
              allow: ["lib/disk", "lib/history", "src/analysis/{cache,eslint-thread,plain-config}", "src/cli"],
              because: "only what is read through lib/disk stays fresh in an editor",
            },
            { name: "subprocess", allow: ["lib/modules/parsing.ts", "lib/history/git.ts"] },
            { name: "console", allow: "src/cli" },
            { name: "network" },
          ],
        },
      ],
      "keel/declaration-conventions": [
        "error",
        {
          conventions: [
            {
              select: { name: ["is[A-Z]*", "has[A-Z]*"], kind: ["function", "method"] },
              forbid: { returns: ["void", "string", "number"] },
            },
          ],
        },
      ],
      "keel/file-placement": [
        "error",
        {
          within: ["src", "lib"],
          forbid: [
            { files: ["**/{util,utils,helpers}", "**/{util,utils,helpers}.ts"], because: "name a file for its job" },
          ],
        },
      ],
      "keel/env-access-allowlist": ["error", { allow: ["lib/modules/parsing.ts"] }],
    },
  },
  { files: ["tests/**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["{scripts,bench,tests}/**"],
    languageOptions: {
      globals: { console: "readonly", performance: "readonly", process: "readonly", URL: "readonly" },
    },
    rules: { "keel/env-access-allowlist": "off" },
  },
);
