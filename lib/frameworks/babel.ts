// babel-plugin-module-resolver 5: `alias` and `root`, as `normalizeOptions.js` reads them.
import { listingOf } from "../disk/folders.js";
import { objectOrEmpty, textsIn } from "../disk/json-files.js";
import { childOf, resolvePath } from "../disk/paths.js";
import { tryRegExp } from "../text/regexps.js";
import { bundlerAlias, moduleRoots } from "./aliases.js";
import type { Framework } from "./framework.js";

const CONFIG = /^(?:babel\.config|\.babelrc)(?:\.(?:[cm]?[jt]s|json))?$/;

export const babel: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn(root) {
    const configs = [
      ...root.configs(CONFIG),
      ...(root.declares("babel-plugin-module-resolver") ? root.configs(/^package\.json$/) : []),
    ];
    const valuesOf = (key: string): unknown[] => configs.flatMap((config) => config.valuesOf(key));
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
    const roots = valuesOf("root")
      .flatMap(textsIn)
      .flatMap((glob) => foldersMatching(root.folder, glob));
    return [...aliases, ...moduleRoots(root.folder, roots)];
  },
};

/** A root may end in `/*` or `/**`. */
function foldersMatching(folder: string, glob: string): string[] {
  const [, parent = glob, stars] = /^(.*)\/(\*\*?)$/.exec(glob) ?? [];
  const path = resolvePath(folder, parent);
  const children =
    stars === undefined
      ? []
      : [...listingOf(path)].flatMap(([name, kind]) =>
          kind === "folder" && name !== "node_modules" ? childOf(path, name) : [],
        );
  return stars === "*" ? children : [path, ...children.flatMap((child) => foldersMatching(child, "./**"))];
}
