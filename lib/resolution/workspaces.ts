// The packages of an npm, yarn or pnpm workspace, installed or not.
import { isDeepStrictEqual } from "node:util";
import { ConfigError } from "../config-error.js";
import { derived } from "../disk/cells.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { isJsonObject, isTextList } from "../disk/json-files.js";
import { childOf, folderOf, isInNodeModules, relativePath, resolvePath } from "../disk/paths.js";
import { causeOf, readConfigText } from "../disk/text-files.js";
import { isExclusion, nameMatcher } from "../globs/globs.js";
import { hasWildcard, normalizeGlob } from "../globs/pattern.js";
import { yaml } from "../libraries.js";
import { declaredRangeOf, installedFolderOf, manifestIn, nearestManifest } from "./manifests.js";

/** The folder of each package, by name. */
export type Workspace = ReadonlyMap<string, string>;

const NO_WORKSPACE: Workspace = new Map();

/** The packages of every workspace that `folder` is in. An inner workspace's names win. */
export const workspaceAround = derived((folder): Workspace => {
  const parent = folderOf(folder);
  const outer =
    parent === folder || kindOf(childOf(folder, ".git")) === "folder" ? NO_WORKSPACE : workspaceAround(parent);
  const globs = pnpmGlobsIn(folder) ?? manifestIn(folder)?.workspaces;
  return globs ? new Map([...outer, ...packagesMatching(folder, globs)]) : outer;
}, isDeepStrictEqual);

/** The folder of the package `name`, when code in `folder` gets it from the project and not from a registry. */
export function localPackageFolder(name: string, folder: string): string | undefined {
  const own = nearestManifest(folder);
  if (own?.name === name && own.exports != null) return own.folder;

  const member = workspaceAround(folder).get(name);
  const range = declaredRangeOf(name, folder) ?? "";
  if (member !== undefined && range.startsWith("workspace:")) return member;

  const installed = installedFolderOf(name, folder);
  if (installed !== undefined) return isInNodeModules(installed) ? undefined : installed;

  const linked = /^(?:file|link|portal):(.+)$/.exec(range)?.[1];
  const linkedFolder = own && linked !== undefined ? resolvePath(own.folder, linked) : undefined;
  return linkedFolder !== undefined && kindOf(linkedFolder) === "folder" ? linkedFolder : member;
}

function pnpmGlobsIn(folder: string): string[] | undefined {
  const path = childOf(folder, "pnpm-workspace.yaml");
  if (kindOf(path) !== "file") return undefined;
  const text = readConfigText(path);
  let document: unknown;
  try {
    document = yaml().parse(text, { logLevel: "error" });
  } catch (error) {
    throw new ConfigError(`${path} is not valid YAML: ${causeOf(error).replace(/:$/, "")}.`);
  }
  const globs = isJsonObject(document) ? document.packages : undefined;
  if (globs != null && !isTextList(globs)) throw new ConfigError(`"packages" in ${path} must be a list of globs.`);
  return globs ?? undefined;
}

function packagesMatching(root: string, globs: readonly string[]): [name: string, folder: string][] {
  const isMember = nameMatcher(globs);
  const folders = globs
    .filter((glob) => !isExclusion(glob))
    .flatMap((glob) => candidateFolders(root, normalizeGlob(glob)));
  return [...new Set(folders)].flatMap((folder) => {
    const name = folder === root || isMember(relativePath(root, folder)) ? manifestIn(folder)?.name : undefined;
    return name === undefined ? [] : [[name, folder]];
  });
}

/** Walks no deeper than the glob can match. */
function candidateFolders(root: string, glob: string): string[] {
  const segments = glob.split("/");
  const firstWild = segments.findIndex(hasWildcard);
  if (firstWild < 0) return [resolvePath(root, glob)];
  const found = [resolvePath(root, segments.slice(0, firstWild).join("/"))];
  let level = found.slice();
  for (
    let depth = glob.includes("**") ? Infinity : segments.length - firstWild;
    depth > 0 && level.length > 0;
    depth--
  ) {
    level = level.flatMap(subfoldersOf);
    for (const folder of level) found.push(folder);
  }
  return found;
}

function subfoldersOf(folder: string): string[] {
  return [...listingOf(folder)]
    .filter(([name, kind]) => kind === "folder" && name !== "node_modules" && !name.startsWith("."))
    .map(([name]) => childOf(folder, name));
}
