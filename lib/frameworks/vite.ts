// Vite 8 and Vitest 5: `resolve.alias` and `test.alias`, and the constants in `vite/client`.
import { wordList } from "../text/words.js";
import { bundlerAliasesIn } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = /^(?:electron\.)?vite(?:st)?\.(?:[\w-]+\.)?config\.(?:[\w-]+\.)?[cm]?[jt]s$/;

export const vite: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn: (root) => bundlerAliasesIn(root.folder, root.configs(CONFIG)),
  browserConstants: { "import.meta.env.SSR": false },
  env: {
    variables: ["VITEST", "VITEST_POOL_ID", "VITEST_WORKER_ID"],
    importMetaVariables: wordList("DEV PROD MODE SSR BASE_URL LEGACY"),
  },
  // unplugin-icons
  virtualModules: /^~icons\//,
};
