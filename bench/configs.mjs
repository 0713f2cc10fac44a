// Equivalent configs for each tool. A tool is loaded only in the process that measures it.
import parser from "@typescript-eslint/parser";
import { FEATURE_LAYERS } from "./projects.mjs";

const load = async (name) => (await import(name)).default;

/** What each of monaco's layers may import. `DENYING` forbids editor → platform, to produce findings to compare. */
const DOWNWARD = { base: [], platform: ["base"], editor: ["base", "platform"] };
const DENYING = { ...DOWNWARD, editor: ["base"] };
const STACK = Object.keys(DOWNWARD);

async function keel(project, pick, stack = DOWNWARD) {
  const plugin = await load("../dist/src/index.js");
  const layers = {
    monaco: STACK.map((name) => ({ name, files: `src/${name}`, mayImport: stack[name] })),
    effect: [
      { name: "internal", files: "src/internal" },
      { name: "public", files: "src" },
    ],
    // With a package restriction, keel must read every imported file, because any could re-export a package.
    "effect-without-packages": [
      { name: "internal", files: "src/internal", packages: { allow: [] } },
      { name: "public", files: "src" },
    ],
    generated: FEATURE_LAYERS,
  };
  return { plugins: { keel: plugin }, settings: { keel: { layers: layers[project] } }, rules: pick(plugin.configs) };
}

async function importX(rules) {
  const { createTypeScriptImportResolver } = await import("eslint-import-resolver-typescript");
  const settings = {
    "import-x/resolver-next": [createTypeScriptImportResolver()],
    "import-x/extensions": [".js", ".ts"],
    "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
  };
  return { plugins: { "import-x": await load("eslint-plugin-import-x") }, settings, rules };
}

function importXLayers(stack) {
  const denied = (name) =>
    STACK.filter((other) => other !== name && !stack[name].includes(other)).map((other) => `src/${other}`);
  const zones = STACK.map((name) => ({ target: `src/${name}`, from: denied(name) })).filter(
    ({ from }) => from.length > 0,
  );
  return importX({ "import-x/no-restricted-paths": [2, { zones }] });
}

async function boundariesLayers(stack) {
  const policies = STACK.map((type) => ({
    from: { element: { type } },
    allow: { to: { element: { type: [type, ...stack[type]] } } },
  }));
  return {
    plugins: { boundaries: await load("eslint-plugin-boundaries") },
    settings: { "boundaries/elements": STACK.map((type) => ({ type, pattern: `src/${type}` })) },
    rules: { "boundaries/dependencies": [2, { default: "disallow", policies }] },
  };
}

const TOOLS = {
  "no rules": () => ({}),
  "keel layers": (project) => keel(project, () => ({ "keel/no-cross-layer-import": 2 })),
  "keel broken layers": (project) => keel(project, () => ({ "keel/no-cross-layer-import": 2 }), DENYING),
  "keel cycles": (project) => keel(project, () => ({ "keel/no-cycle": 2 })),
  "keel recommended": (project) => keel(project, ({ recommended }) => recommended.rules),
  "keel recommended and cycles": (project) =>
    keel(project, ({ recommended }) => ({ ...recommended.rules, "keel/no-cycle": 2 })),
  "keel strict": (project) => keel(project, ({ strict }) => strict.rules),
  "keel package naming": (project) => keel(project, () => ({ "keel/naming-variants": [2, { scope: "package" }] })),
  "import-x layers": () => importXLayers(DOWNWARD),
  "import-x broken layers": () => importXLayers(DENYING),
  "import-x cycles": () =>
    importX({ "import-x/no-cycle": [2, { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }] }),
  "boundaries broken layers": () => boundariesLayers(DENYING),
};

export async function configFor(tool, project) {
  return {
    files: ["**/*.{js,ts}"],
    languageOptions: { parser },
    linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: "off" },
    ...(await TOOLS[tool](project)),
  };
}
