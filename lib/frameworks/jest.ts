// Jest 30: `moduleNameMapper`, `modulePaths` and `moduleDirectories`, in its own config or in package.json.
import { objectOrEmpty, textsIn } from "../disk/json-files.js";
import { resolvePath } from "../disk/paths.js";
import { tryRegExp } from "../text/regexps.js";
import { bundlerAlias, moduleRoots } from "./aliases.js";
import type { Alias, ConfigFile, Framework } from "./framework.js";

const CONFIG = /^jest\.config\.(?:[cm]?[jt]s|json)$/;

export const jest: Framework = {
  configNames: CONFIG,
  fallbackAliasesIn: (root) =>
    [...root.configs(CONFIG), ...root.configs(/^package\.json$/)].flatMap((config) => aliasesOf(root.folder, config)),
  env: { variables: ["JEST_WORKER_ID"] },
};

function aliasesOf(folder: string, config: ConfigFile): Alias[] {
  const rootDir = resolvePath(folder, config.valuesOf("rootDir").flatMap(textsIn)[0] ?? ".");
  const pathsIn = (value: unknown): string[] => textsIn(value).map((path) => path.replace("<rootDir>", () => rootDir));
  const mappers = config.valuesOf("moduleNameMapper").flatMap((table) => Object.entries(objectOrEmpty(table)));
  const aliases = mappers.flatMap(([pattern, value]) => {
    const find = tryRegExp(`^.*?(?:${pattern}).*$`);
    // A pattern that maps many modules to one file, as for style sheets, is a stub and not an alias.
    const isAlias = (to: string): boolean => /\$\d/.test(to) || /^\^[^(*+[|]*\$$/.test(pattern);
    return find
      ? pathsIn(value)
          .filter(isAlias)
          .map((to) => bundlerAlias(rootDir, find, to))
      : [];
  });
  const roots = ["modulePaths", "moduleDirectories"].flatMap((key) => config.valuesOf(key)).map(pathsIn);
  return [...aliases, ...moduleRoots(rootDir, roots)];
}
