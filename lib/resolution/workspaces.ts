// The packages of an npm, yarn, pnpm or Bun workspace, installed or not.
import { buildFolderIn } from "../frameworks/output-folders.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { salvageJsonObject } from "../disk/json-files.js";
import { childOf, folderOf, relativePath, resolvePath } from "../disk/paths.js";
import { isExclusion, nameMatcher } from "../globs/globs.js";
import { hasWildcard, normalizeGlob } from "../globs/pattern.js";
import { BrokenConfig, derivedOrBroken, throwIfBroken } from "./broken-configs.js";
import { tryManifestIn } from "./manifests.js";
import { workspaceRootIn, type WorkspaceRoot } from "./workspace-roots.js";

/** The folder of each package, by name. */
export type Workspace = ReadonlyMap<string, string>;

export interface NearbyPackages {
  members: Workspace;
  /** Innermost first. */
  roots: WorkspaceRoot[];
  /** The errors of the members whose package.json is too broken to give a name. */
  unreadable: BrokenConfig[];
}

const NO_WORKSPACE: NearbyPackages = { members: new Map(), roots: [], unreadable: [] };

/** The packages of every workspace that `folder` is in. An inner workspace's names win. */
export const workspaceAround = (folder: string): Workspace => nearbyPackagesOf(folder).members;

export const nearbyPackagesOf = (folder: string): NearbyPackages => throwIfBroken(readNearbyPackages(folder));

const readNearbyPackages = derivedOrBroken((folder): NearbyPackages => {
  const parent = folderOf(folder);
  const outer =
    parent === folder || kindOf(childOf(folder, ".git")) === "folder" ? NO_WORKSPACE : nearbyPackagesOf(parent);
  const root = workspaceRootIn(folder);
  if (!root) return outer;

  const members = new Map<string, string>();
  const unreadable = [...outer.unreadable];
  for (const member of memberFolders(root)) {
    const manifest = tryManifestIn(member);
    // A broken member stops the run only when it is imported.
    const { name } =
      manifest instanceof BrokenConfig ? salvageJsonObject(childOf(member, "package.json")) : (manifest ?? {});
    if (typeof name === "string") members.set(name, members.get(name) ?? member);
    else if (manifest instanceof BrokenConfig) unreadable.push(manifest);
  }
  return { members: new Map([...outer.members, ...members]), roots: [root, ...outer.roots], unreadable };
});

/**
 * The member folders, sorted so that the first with a given name is the real package. A copy of a package is in a build
 * folder, or deeper than the original.
 */
function memberFolders({ folder: root, globs }: WorkspaceRoot): string[] {
  const isMember = nameMatcher(globs);
  const folders = globs
    .filter((glob) => !isExclusion(glob))
    .flatMap((glob) => candidateFolders(root, normalizeGlob(glob)));
  const rankOf = (relative: string): number =>
    relative.split("/").length + (relative === "" || buildFolderIn(`${relative}/`) !== undefined ? 1000 : 0);
  return [...new Set(folders)]
    .map((folder) => ({ folder, relative: relativePath(root, folder) }))
    .filter(({ folder, relative }) => folder === root || isMember(relative))
    .map(({ folder, relative }) => ({ folder, rank: rankOf(relative) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ folder }) => folder);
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
