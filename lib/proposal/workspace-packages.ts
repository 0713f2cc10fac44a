// Reads the packages of a workspace and the projects of Nx from their package.json and project.json files.
import { kindOf } from "../disk/folders.js";
import { isTextList, objectOrEmpty, salvageJsonObject } from "../disk/json-files.js";
import { childOf, relativePath, resolvePath } from "../disk/paths.js";
import { foldersAbove } from "../globs/globs.js";
import { manifestIn } from "../resolution/manifests.js";
import { workspaceAround } from "../resolution/workspaces.js";
import { pathsIn } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { isAuxiliaryFolder } from "./usual-names.js";

export interface WorkspacePackage {
  /** Relative to the root. */
  folder: string;
  isApp: boolean;
  tags: string[];
  description: string | undefined;
  /** The folders of the workspace packages that this package's package.json depends on. */
  dependencies: string[];
}

export const DOCS_OR_EXAMPLES = /^(?:docs|examples?|playgrounds?|website|demos?)(?:\/|$)/;

/** The workspace packages and Nx projects that contain a source file. */
export function membersOf({ root, paths }: Evidence): WorkspacePackage[] {
  const workspace = workspaceAround(root);
  const packages = new Set(workspace.values());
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
      manifestIn(absoluteFolder);
    if (!isProject && !packages.has(absoluteFolder) && !standsAlone) return [];
    const nx = isProject
      ? salvageJsonObject(childOf(absoluteFolder, "project.json"))
      : objectOrEmpty(salvageJsonObject(childOf(absoluteFolder, "package.json")).nx);
    const dependencies = Object.keys(manifestIn(absoluteFolder)?.dependencies ?? {}).flatMap(
      (name) => workspace.get(name) ?? [],
    );
    const { description } = manifestIn(absoluteFolder)
      ? salvageJsonObject(childOf(absoluteFolder, "package.json"))
      : {};
    return {
      folder,
      isApp: nx.projectType === "application" || folder.startsWith("apps/"),
      description: typeof description === "string" ? description : undefined,
      tags: isTextList(nx.tags) ? nx.tags : [],
      dependencies: dependencies.map((other) => relativePath(root, other)),
    };
  });
}

/** The application or library at the top of a workspace, if it has code of its own in `src` or in `app`. */
export function rootMemberOf(
  { root, paths }: Evidence,
  members: readonly WorkspacePackage[],
): WorkspacePackage | undefined {
  const folder = ["src", "app"].find(
    (name) => pathsIn(name, paths).length > 0 && !members.some((one) => `${one.folder}/`.startsWith(`${name}/`)),
  );
  const workspace = workspaceAround(root);
  const dependencies = Object.keys(manifestIn(root)?.dependencies ?? {}).flatMap((name) => workspace.get(name) ?? []);
  return folder === undefined
    ? undefined
    : {
        folder,
        isApp: false,
        tags: [],
        description: "The code at the top of the workspace",
        dependencies: dependencies.map((one) => relativePath(root, one)),
      };
}

/** False for a library whose packages are only docs, examples and tools. */
export const containMainCode = (members: readonly WorkspacePackage[], hasOwnCode: boolean): boolean =>
  members.filter(({ folder }) => !hasOwnCode || !isAuxiliaryFolder(folder.split("/")[0] ?? "")).length >
  (hasOwnCode ? 0 : 1);
