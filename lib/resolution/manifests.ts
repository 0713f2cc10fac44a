// package.json files.
import { isDeepStrictEqual } from "node:util";
import { ConfigError } from "../config-error.js";
import { derived } from "../disk/cells.js";
import { kindOf, nearestFileNamed, realPathOf } from "../disk/folders.js";
import { isJsonObject, isTextList, readJsonObject, type JsonObject } from "../disk/json-files.js";
import { childOf, folderOf, foldersUpFrom } from "../disk/paths.js";

export interface Manifest {
  path: string;
  folder: string;
  name: string | undefined;
  version: string | undefined;
  type: string | undefined;
  exports: unknown;
  imports: unknown;
  /** `source`, `module`, `main` and `types`, in that order. */
  mainFiles: string[];
  /** The config that `extends: "<this package>"` means. */
  tsconfig: string | undefined;
  workspaces: string[] | undefined;
  /** Dependencies of every kind, with their ranges. */
  dependencies: JsonObject;
}

const DEPENDENCY_KEYS = ["optionalDependencies", "peerDependencies", "devDependencies", "dependencies"];

export const nearestManifestPath = nearestFileNamed(["package.json"]);

const readManifest = derived((path): Manifest => {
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
    type: text("type"),
    exports: json.exports,
    imports: json.imports,
    mainFiles: ["source", "module", "main", "types", "typings"].flatMap((key) => text(key) ?? []),
    tsconfig: text("tsconfig"),
    workspaces: workspaces ?? undefined,
    dependencies: Object.assign({}, ...DEPENDENCY_KEYS.map((key) => json[key])) as JsonObject,
  };
}, isDeepStrictEqual);

export function manifestIn(folder: string): Manifest | undefined {
  const path = childOf(folder, "package.json");
  return kindOf(path) === "file" ? readManifest(path) : undefined;
}

export function nearestManifest(folder: string): Manifest | undefined {
  const path = nearestManifestPath(folder);
  return path === undefined ? undefined : readManifest(path);
}

function* manifestsUpFrom(folder: string): Generator<Manifest> {
  for (let manifest = nearestManifest(folder); manifest;) {
    yield manifest;
    const parent = folderOf(manifest.folder);
    manifest = parent === manifest.folder ? undefined : nearestManifest(parent);
  }
}

/** The range that the nearest package.json to name this package asks for. */
export function declaredRangeOf(name: string, folder: string): string | undefined {
  for (const { dependencies } of manifestsUpFrom(folder)) {
    const range = dependencies[name];
    if (typeof range === "string") return range;
  }
  return undefined;
}

/** Where a package really is, as `node_modules` has it for code in `folder`. */
export function installedFolderOf(name: string, folder: string): string | undefined {
  for (const above of foldersUpFrom(folder)) {
    const store = childOf(above, "node_modules");
    if (kindOf(store) === "folder" && kindOf(`${store}/${name}`) === "folder") return realPathOf(`${store}/${name}`);
  }
  return undefined;
}
