// Converts the aliases that config files spell out into one form.
import { kindOf } from "../disk/folders.js";
import { isJsonObject, objectOrEmpty, textsIn } from "../disk/json-files.js";
import { isAbsolute, resolvePath } from "../disk/paths.js";
import { escapeRegExp } from "../text/regexps.js";
import type { Alias, ConfigFile } from "./framework.js";

/** The names of a tool's config script. */
export const configNamed = (stem: string): RegExp => new RegExp(`^(?:${stem})\\.config\\.[cm]?[jt]s$`);

export const withoutWildcard = (name: string): string => name.replace(/\/\*?$/, "");

/** Matches a specifier that is `name`, or starts with `name/`. The name may end in `/` or `/*`. */
export const prefixOf = (name: string): RegExp => new RegExp(`^${escapeRegExp(withoutWildcard(name))}(?=/|$)`);

/** Aliases for files or folders, relative to `folder`. The longest name is tried first. */
export function folderAliases(folder: string, table: unknown): Alias[] {
  return Object.entries(objectOrEmpty(table))
    .sort(([a], [b]) => b.length - a.length)
    .flatMap(([name, value]) =>
      textsIn(value).map((to) => ({
        find: prefixOf(name),
        name: withoutWildcard(name),
        to: resolvePath(folder, to.replace(/\/\*$/, "")),
      })),
    );
}

/** One alias of a bundler. A replacement that is not clearly a path may name a package, so it has to exist. */
export function bundlerAlias(folder: string, find: string | RegExp, written: string): Alias {
  const replacement = typeof find === "string" ? written.replace(/\/\*$/, "") : written.replaceAll(/\$(?=\d)/g, "\0");
  // Vite reads a leading slash as the application's root.
  const isFromRoot = replacement.startsWith("/") && kindOf(resolvePath(folder, `.${replacement}`)) !== undefined;
  const path = resolvePath(folder, isFromRoot ? `.${replacement}` : replacement);
  return {
    find: typeof find === "string" ? prefixOf(find) : new RegExp(find.source, find.flags.replaceAll(/[gy]/g, "")),
    to: typeof find !== "string" && replacement.endsWith("/") ? `${path}/` : path,
    ...(typeof find === "string" && { name: withoutWildcard(find) }),
    ifExists: !isAbsolute(replacement) && !replacement.startsWith("."),
  };
}

/** Reads `{ name: path }`, in which `name$` matches exactly, and `[{ find, replacement }]` or `[{ name, alias }]`. */
export function bundlerAliasesIn(folder: string, configs: readonly ConfigFile[], key = "alias"): Alias[] {
  const pairsIn = (value: unknown): [unknown, unknown][] =>
    Array.isArray(value)
      ? value.filter(isJsonObject).map((one) => [one.find ?? one.name, one.replacement ?? one.alias])
      : Object.entries(objectOrEmpty(value));
  return configs
    .flatMap((config) => config.valuesOf(key).flatMap(pairsIn))
    .flatMap(([name, value]) => {
      const find = typeof name === "string" && /.\$$/.test(name) ? exactly(name.slice(0, -1)) : name;
      if (typeof find !== "string" && !(find instanceof RegExp)) return [];
      return textsIn(value).map((to) => bundlerAlias(folder, find, to));
    });
}

export const exactly = (name: string): RegExp => new RegExp(`^${escapeRegExp(name)}$`);

/** Folders in which any bare specifier is looked up, as under a tsconfig's `baseUrl`. */
export function moduleRoots(folder: string, roots: readonly unknown[]): Alias[] {
  return roots
    .flatMap(textsIn)
    .filter((root) => !root.includes("node_modules"))
    .map((root) => ({ find: /^/, to: `${resolvePath(folder, root)}/`, ifExists: true }));
}

/** The result of an alias for a specifier, if it matches. */
export function applyAlias({ find, to }: Alias, specifier: string): string | undefined {
  const match = find.exec(specifier);
  if (!match) return undefined;
  const [first = "", ...rest] = to.split("\0");
  const replaced = first + rest.map((part) => (match[Number(part[0])] ?? "") + part.slice(1)).join("");
  return specifier.slice(0, match.index) + replaced + specifier.slice(match.index + match[0].length);
}
