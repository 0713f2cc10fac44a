// Deno 2.8, which Supabase functions run on: `imports`, `importMap`, `workspace` and `exports` in deno.json, as
// `deno info` resolves them.
import { listingOf } from "../disk/folders.js";
import { isJsonObject, objectOrEmpty, type JsonObject, textsIn } from "../disk/json-files.js";
import { folderOf, nameOf, resolvePath } from "../disk/paths.js";
import { escapeRegExp } from "../text/regexps.js";
import { exactly, prefixOf, withoutWildcard } from "./aliases.js";
import type { Alias, App, AppRoot, Framework } from "./framework.js";

const CONFIG = /^deno\.jsonc?$/;
/** Supabase reads this file even if no deno.json names it. */
const IMPORT_MAP = /^import_map\.json$/;

export const deno: Framework = { configNames: /^(?:deno\.jsonc?|import_map\.json)$/, appIn };

function appIn(root: AppRoot): App | undefined {
  const [config] = [...root.configs(CONFIG), ...root.configs(IMPORT_MAP)];
  if (!config) return undefined;
  const json = objectOrEmpty(config.exported());
  const linked = textsIn(json.importMap).flatMap((path) => root.configs(exactly(nameOf(`/${path}`)), `${path}/..`));
  const imports = [config, ...linked].flatMap((one) => importsOf(folderOf(one.path), objectOrEmpty(one.exported())));
  const members = [".", ...memberFoldersOf(root, json)].flatMap((member) =>
    root.configs(CONFIG, member).flatMap((one) => exportsOf(folderOf(one.path), objectOrEmpty(one.exported()))),
  );
  // Deno takes a member of the workspace even if it is asked for from JSR.
  return { aliases: [...members, ...imports] };
}

function importsOf(folder: string, { imports }: JsonObject): Alias[] {
  return Object.entries(objectOrEmpty(imports))
    .sort(([a], [b]) => b.length - a.length)
    .flatMap(([name, value]) =>
      textsIn(value).map((to) => {
        const isPath = /^\.{0,2}\//.test(to);
        // A name for a package of a registry also covers its subpaths.
        const isPrefix = name.endsWith("/") || /^(?:npm|jsr):/.test(to);
        return {
          find: isPrefix ? prefixOf(name) : exactly(name),
          name: withoutWildcard(name),
          to: isPath ? resolvePath(folder, to) : to.replace(/\/$/, ""),
        };
      }),
    );
}

function memberFoldersOf({ folder }: AppRoot, { workspace }: JsonObject): string[] {
  return textsIn(isJsonObject(workspace) ? workspace.members : workspace).flatMap((glob) =>
    glob
      .split("/")
      .reduce(
        (parents, segment) =>
          parents.flatMap((parent) =>
            (segment === "*" ? [...listingOf(parent).keys()] : [segment]).map((name) => resolvePath(parent, name)),
          ),
        [folder],
      ),
  );
}

function exportsOf(folder: string, { name, exports }: JsonObject): Alias[] {
  if (typeof name !== "string") return [];
  return Object.entries(typeof exports === "string" ? { ".": exports } : objectOrEmpty(exports)).flatMap(
    ([subpath, value]) =>
      textsIn(value).map((to) => ({
        find: new RegExp(`^(?:jsr:)?${escapeRegExp(name)}(?:@[^/]*)?${escapeRegExp(subpath.slice(1))}$`),
        to: resolvePath(folder, to),
      })),
  );
}
