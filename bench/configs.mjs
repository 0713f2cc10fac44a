// The same job, as each tool spells it. A tool is loaded only in the process that measures it.
import parser from "@typescript-eslint/parser";

const load = async (name) => (await import(name)).default;
const loadKeel = () => load("../dist/src/index.js");

/** With the platform layer denied to the editor layer, there are findings to compare. */
const MAY_IMPORT = {
  base: [],
  platform: ["base"],
  editor: process.argv[3].endsWith("clean layers") ? ["base", "platform"] : ["base"],
};
const STACK = Object.keys(MAY_IMPORT);

const LAYERS = {
  monaco: STACK.map((name) => ({ name, files: `src/${name}`, mayImport: MAY_IMPORT[name] })),
  effect: [
    { name: "internal", files: "src/internal" },
    { name: "public", files: "src" },
  ],
  generated: [{ name: "features", files: "src/<feature>", acrossSlices: ["features"], entry: "index.ts" }],
};

async function keel(project, pick) {
  const plugin = await loadKeel();
  return { plugins: { keel: plugin }, settings: { keel: { layers: LAYERS[project] } }, rules: pick(plugin.configs) };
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

const TOOLS = {
  "no rules": () => ({}),
  "keel layers": (project) => keel(project, () => ({ "keel/no-cross-layer-import": 2 })),
  "keel cycles": (project) => keel(project, () => ({ "keel/no-cycle": 2 })),
  "keel recommended": (project) => keel(project, ({ recommended }) => recommended.rules),
  "keel recommended and cycles": (project) =>
    keel(project, ({ recommended }) => ({ ...recommended.rules, "keel/no-cycle": 2 })),
  "keel strict": (project) => keel(project, ({ strict }) => strict.rules),
  "import-x cycles": () =>
    importX({ "import-x/no-cycle": [2, { ignoreExternal: true, allowUnsafeDynamicCyclicDependency: true }] }),
  "import-x layers": () => {
    const denied = (name) => STACK.filter((other) => other !== name && !MAY_IMPORT[name].includes(other));
    const zones = STACK.filter((name) => denied(name).length > 0).map((name) => ({
      target: `src/${name}`,
      from: denied(name).map((other) => `src/${other}`),
    }));
    return importX({ "import-x/no-restricted-paths": [2, { zones }] });
  },
  "boundaries layers": async () => ({
    plugins: { boundaries: await load("eslint-plugin-boundaries") },
    settings: { "boundaries/elements": STACK.map((type) => ({ type, pattern: `src/${type}` })) },
    rules: {
      "boundaries/dependencies": [
        2,
        {
          default: "disallow",
          policies: STACK.map((type) => ({
            from: { element: { type } },
            allow: { to: { element: { type: [type, ...MAY_IMPORT[type]] } } },
          })),
        },
      ],
    },
  }),
};

export async function configFor(tool, project) {
  return {
    files: ["**/*.{js,ts}"],
    languageOptions: { parser },
    linterOptions: { noInlineConfig: true, reportUnusedDisableDirectives: "off" },
    ...(await TOOLS[tool.replace("clean ", "")](project)),
  };
}
