// Astro 7.5: `tsconfigs`, `client.d.ts`, and the virtual modules that throw `ServerOnlyModule`.
import { bundlerAliasesIn, configNamed } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = configNamed("astro");
const BASE = { verbatimModuleSyntax: true, jsx: "preserve" };

export const astro: Framework = {
  configNames: CONFIG,
  appIn: (root) => (root.declares("astro") ? { routeFolders: /^src\/pages\// } : undefined),
  fallbackAliasesIn: (root) => bundlerAliasesIn(root.folder, root.configs(CONFIG)),
  serverModules: ["astro:env/server", "astro:config/server", "astro:content"],
  env: { modules: ["astro:env/*"], getters: ["getSecret"], importMetaVariables: ["SITE", "ASSETS_PREFIX"] },
  tsconfigBases: [
    [/^astro\/tsconfigs\/base$/, BASE],
    [/^astro\/tsconfigs\/strict(?:est)?$/, { ...BASE, strict: true }],
  ],
  outputFolders: [".astro"],
  staticExports: ["prerender", "partial"],
  conventionalExports: ["ALL", "onRequest"],
  zodModules: { astro: "own", "astro:content": "own", "astro:schema": "own" },
};
