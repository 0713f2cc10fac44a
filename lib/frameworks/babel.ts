// babel-plugin-module-resolver 5: `alias` and `root`, as `normalizeOptions.js` reads them.
import { objectOrEmpty } from "../disk/json-files.js";
import { tryRegExp } from "../text/regexps.js";
import { bundlerAlias, moduleRoots, textsIn } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = /^(?:babel\.config|\.babelrc)(?:\.(?:[cm]?[jt]s|json))?$/;

export const babel: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn(root) {
    const valuesOf = (key: string): unknown[] => root.configs(CONFIG).flatMap((config) => config.valuesOf(key));
    const pairs = valuesOf("alias")
      .flat()
      .flatMap((table) => Object.entries(objectOrEmpty(table)));
    const aliases = pairs.flatMap(([name, value]) => {
      const isPattern = name.startsWith("^") || name.endsWith("$");
      const find = isPattern ? tryRegExp(`^.*?(?:${name}).*$`) : name;
      if (find === undefined) return [];
      return textsIn(value).map((to) =>
        bundlerAlias(root.folder, find, isPattern ? to.replaceAll(/\\(?=\d)/g, "$") : to),
      );
    });
    return [...aliases, ...moduleRoots(root.folder, valuesOf("root"))];
  },
};
