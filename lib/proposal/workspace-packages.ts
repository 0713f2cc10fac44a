// Reads the packages of a workspace and the projects of Nx from their package.json and project.json files.
import { kindOf } from "../disk/folders.js";
import { isTextList, objectOrEmpty, salvageJsonObject } from "../disk/json-files.js";
import { childOf, folderOf, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { foldersAbove } from "../globs/globs.js";
import { manifestIn } from "../resolution/manifests.js";
import { workspaceAround } from "../resolution/workspaces.js";
import type { Evidence } from "./evidence.js";
import { MIN_FILES_BESIDE_SOURCES } from "./folders.js";
import { foldersIn, pathsIn } from "./paths.js";
import { isAuxiliaryFolder, isForTests } from "./usual-names.js";

export interface WorkspacePackage {
  /** Relative to the root. */
  folder: string;
  isApp: boolean;
  tags: string[];
  description: string | undefined;
  /** The folders of the workspace packages that this package's package.json depends on. */
  dependencies: string[];
}

/** A package at the top is its own parent. */
export const parentOf = ({ folder }: WorkspacePackage): string =>
  folder.slice(0, Math.max(0, folder.lastIndexOf("/"))) || folder;

export const DOCS_OR_EXAMPLES = /^(?:docs|examples?|playgrounds?|website|demos?)(?:\/|$)/;

/** A smaller folder with a package.json of its own is a tool or a fixture, and makes no project a workspace. */
const MIN_SHARE_TO_STAND_ALONE = 1 / 20;

/** The workspace packages and Nx projects that contain a source file. */
export function membersOf({ root, paths }: Evidence): WorkspacePackage[] {
  const packages = new Set(workspaceAround(root).values());
  const hasNx = kindOf(childOf(root, "nx.json")) === "file";
  return [...new Set(paths.flatMap(foldersAbove))].sort().flatMap((folder) => {
    const absoluteFolder = resolvePath(root, folder);
    const isProject = hasNx && kindOf(childOf(absoluteFolder, "project.json")) === "file";
    // Without a workspace, or without a name, a `client` may still be a package beside a `server`.
    const standsAlone =
      (packages.size === 0 || manifestIn(absoluteFolder)?.name === undefined) &&
      !hasNx &&
      folder.split("/").length <= 2 &&
      !/^src\b/.test(folder) &&
      !folder.split("/").some(isAuxiliaryFolder) &&
      manifestIn(absoluteFolder) &&
      pathsIn(folder, paths).length >= paths.length * MIN_SHARE_TO_STAND_ALONE;
    if (!isProject && !packages.has(absoluteFolder) && !standsAlone) return [];
    const manifest = salvageJsonObject(childOf(absoluteFolder, "package.json"));
    const nx = isProject ? salvageJsonObject(childOf(absoluteFolder, "project.json")) : objectOrEmpty(manifest.nx);
    return {
      folder,
      isApp: nx.projectType === "application" || folder.startsWith("apps/"),
      description: typeof manifest.description === "string" ? manifest.description : undefined,
      tags: isTextList(nx.tags) ? nx.tags : [],
      dependencies: workspaceDependenciesOf(root, absoluteFolder),
    };
  });
}

/** The folders of the application or library at the top of a workspace, such as `src` and a `server` beside it. */
export function rootMembersOf({ root, paths }: Evidence, members: readonly WorkspacePackage[]): WorkspacePackage[] {
  const dependencies = workspaceDependenciesOf(root, root);
  const holdsCode = (name: string): boolean =>
    isMainSourceFolder(name) ||
    (!isAuxiliaryFolder(name) && !isForTests(name) && pathsIn(name, paths).length >= MIN_FILES_BESIDE_SOURCES);
  return foldersIn(".", paths)
    .filter((name) => holdsCode(name) && !members.some((one) => `${one.folder}/`.startsWith(`${name}/`)))
    .map((folder) => ({
      folder,
      isApp: false,
      tags: [],
      description: "Code at the top of the workspace",
      dependencies,
    }));
}

function workspaceDependenciesOf(root: string, folder: string): string[] {
  return Object.keys(manifestIn(folder)?.dependencies ?? {})
    .flatMap((name) => workspaceAround(root).get(name) ?? [])
    .map((other) => relativePath(root, other));
}

/** The root, and every folder in it that has a package.json. The paths are absolute. */
export function packageFoldersIn(root: string): string[] {
  const manifests = filesUnder(root).filter((path) => nameOf(path) === "package.json");
  return [...new Set([root, ...manifests.map(folderOf)])];
}

export const isMainSourceFolder = (name: string): boolean => name === "src" || name === "app";

/** False for a library whose packages are only docs, examples and tools. */
export const containMainCode = (members: readonly WorkspacePackage[], hasOwnCode: boolean): boolean =>
  members.filter(({ folder }) => !hasOwnCode || !isAuxiliaryFolder(folder.split("/")[0] ?? "")).length >
  (hasOwnCode ? 0 : 1);
