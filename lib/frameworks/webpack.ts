// webpack 5, and the tools that share its `resolve.alias` and `resolve.modules`.
import { bundlerAliasesIn, moduleRoots } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = /^(?:(?:webpack|rspack)(?:\.[\w-]+)+|(?:rsbuild|craco|vue)\.config)\.[cm]?[jt]s$/;
const USUAL_FOLDERS = [".", "config", "webpack", "build"];

export const webpack: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn(root) {
    const configs = USUAL_FOLDERS.flatMap((folder) => root.configs(CONFIG, folder));
    const roots = configs.flatMap((config) => config.valuesOf("modules")).filter(Array.isArray);
    return [...bundlerAliasesIn(root.folder, configs), ...moduleRoots(root.folder, roots)];
  },
};
