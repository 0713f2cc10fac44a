// Docusaurus 3: the aliases that its webpack config adds.
import { configNamed, folderAliases } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = configNamed("docusaurus");

export const docusaurus: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn: (root) => (root.configs(CONFIG).length > 0 ? folderAliases(root.folder, { "@site": "." }) : []),
  providedModules: {
    with: "@docusaurus/core",
    modules: ["@docusaurus/*", "@theme{,-original,-init}/*", "@generated/*"],
  },
  outputFolders: [".docusaurus"],
};
