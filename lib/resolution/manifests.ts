// package.json files.
import { ConfigError } from "../base/config-error.js";
import { kindOf, nearestFileNamed, realPathOf } from "../disk/folders.js";
import { isJsonObject, isTextList, objectOrEmpty, readJsonObject, type JsonObject } from "../disk/json-files.js";
import { childOf, folderOf, foldersUpFrom, isInNodeModules, isInside, relativePath } from "../disk/paths.js";
import { derivedOrBroken, throwIfBroken, type BrokenConfig } from "./broken-configs.js";

export interface Manifest {
  path: string;
  folder: string;
  name: string | undefined;
  version: string | undefined;
  isPrivate: boolean;
  /** False if `sideEffects` tells bundlers that they may drop unused modules. */
  hasSideEffects: boolean;
  type: string | undefined;
  exports: unknown;
  imports: unknown;
  /** The main file for the browser, or a table of replacements. */
  browser: unknown;
  typesVersions: JsonObject;
  /** `types`, or else `typings`. */
  types: string | undefined;
  /** The files that `main`, `module` and similar fields name. The one most likely to be source comes first. */
  mainFiles: string[];
  /** The config that `extends: "<this package>"` means. */
  tsconfig: string | undefined;
  workspaces: string[] | undefined;
  /** Dependencies of every kind, with their ranges. */
  dependencies: JsonObject;
  /** The names that are only in `devDependencies`. */
  devOnly: string[];
  /** The ranges that npm, Yarn or pnpm use in place of the declared ones. */
  overrides: JsonObject;
  /** Bun's `catalog` and `catalogs`. */
  catalogs: JsonObject;
  packageManager: string | undefined;
}

const MAIN_KEYS = ["source", "module", "main", "svelte", "browser", "react-native", "types", "typings"];
const DEPENDENCY_KEYS = ["optionalDependencies", "peerDependencies", "devDependencies", "dependencies"];

export const nearestManifestPath = nearestFileNamed(["package.json"]);

const readManifest = derivedOrBroken((path): Manifest => {
  const json = readJsonObject(path, { lenient: false });
  const text = (key: string): string | undefined => (typeof json[key] === "string" ? json[key] : undefined);
  const workspaces = isJsonObject(json.workspaces) ? json.workspaces.packages : json.workspaces;
  if (workspaces != null && !isTextList(workspaces)) {
    throw new ConfigError(`"workspaces" in ${path} must be a list of globs.`);
  }
  if (json.imports != null && !isJsonObject(json.imports)) {
    throw new ConfigError(`"imports" in ${path} must be an object.`);
  }
  return {
    path,
    folder: folderOf(path),
    name: text("name"),
    version: text("version"),
    isPrivate: json.private === true,
    hasSideEffects: json.sideEffects !== false && !Array.isArray(json.sideEffects),
    type: text("type"),
    exports: json.exports,
    imports: json.imports,
    browser: json.browser,
    typesVersions: objectOrEmpty(json.typesVersions),
    types: text("types") ?? text("typings"),
    mainFiles: MAIN_KEYS.flatMap((key) => text(key) ?? []),
    tsconfig: text("tsconfig"),
    workspaces: workspaces ?? undefined,
    dependencies: Object.assign({}, ...DEPENDENCY_KEYS.map((key) => json[key])) as JsonObject,
    devOnly: Object.keys(objectOrEmpty(json.devDependencies)).filter((name) =>
      DEPENDENCY_KEYS.every((key) => key === "devDependencies" || !Object.hasOwn(objectOrEmpty(json[key]), name)),
    ),
    overrides: {
      ...objectOrEmpty(json.overrides),
      ...objectOrEmpty(json.resolutions),
      ...objectOrEmpty(objectOrEmpty(json.pnpm).overrides),
    },
    catalogs: { catalog: json.catalog, catalogs: json.catalogs, ...objectOrEmpty(json.workspaces) },
    packageManager: text("packageManager"),
  };
});

/** The folder of the package that a file belongs to, or `root` if there is none inside `root`. */
export function packageFolderOf(root: string, path: string): string {
  const manifest = nearestManifestPath(folderOf(path));
  return manifest !== undefined && isInside(root, manifest) ? folderOf(manifest) : root;
}

export function manifestIn(folder: string): Manifest | undefined {
  return throwIfBroken(tryManifestIn(folder));
}

export function tryManifestIn(folder: string): Manifest | BrokenConfig | undefined {
  const path = childOf(folder, "package.json");
  return kindOf(path) === "file" ? readManifest(path) : undefined;
}

export function nearestManifest(folder: string): Manifest | undefined {
  const path = nearestManifestPath(folder);
  return path === undefined ? undefined : throwIfBroken(readManifest(path));
}

/** Skips a package.json that has no name, such as one that only sets `type` for a folder. */
export function namedManifestOf(folder: string): Manifest | undefined {
  for (const manifest of manifestsUpFrom(folder)) if (manifest.name !== undefined) return manifest;
  return undefined;
}

export function* manifestsUpFrom(folder: string): Generator<Manifest> {
  for (let manifest = nearestManifest(folder); manifest;) {
    yield manifest;
    const parent = folderOf(manifest.folder);
    manifest = parent === manifest.folder ? undefined : nearestManifest(parent);
  }
}

/** The version range of `name` in the nearest package.json that declares it, and that file's folder. */
export function declaredDependency(name: string, folder: string): { range: string; folder: string } | undefined {
  for (const manifest of manifestsUpFrom(folder)) {
    const range = manifest.dependencies[name];
    if (typeof range === "string") return { range, folder: manifest.folder };
  }
  return undefined;
}

/** The real path of the package that code in `folder` finds in `node_modules`. */
export function installedFolderOf(name: string, folder: string): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const store = childOf(above, "node_modules");
    if (kindOf(store) === "folder" && kindOf(`${store}/${name}`) === "folder") return realPathOf(`${store}/${name}`);
  }
  return undefined;
}

/** Whether `path` is in a `node_modules`, not counting one that contains the project itself. */
export function isInstalledIn(root: string, path: string): boolean {
  return isInNodeModules(path) && isInNodeModules(`/${relativePath(root, path)}`);
}
