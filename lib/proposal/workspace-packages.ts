// Reads the packages of a workspace and the projects of Nx from their package.json and project.json files.
import { kindOf } from "../disk/folders.js";
import { isTextList, objectOrEmpty, salvageJsonObject } from "../disk/json-files.js";
import { childOf, relativePath, resolvePath } from "../disk/paths.js";
import { foldersAbove } from "../globs/globs.js";
import { manifestIn } from "../resolution/manifests.js";
import { workspaceAround } from "../resolution/workspaces.js";
import { pathsIn } from "./drafts.js";
import type { Evidence } from "./evidence.js";

export interface WorkspacePackage {
  /** Relative to the root. */
  folder: string;
  isApp: boolean;
  tags: string[];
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
    if (!isProject && !packages.has(absoluteFolder)) return [];
    const nx = isProject
      ? salvageJsonObject(childOf(absoluteFolder, "project.json"))
      : objectOrEmpty(salvageJsonObject(childOf(absoluteFolder, "package.json")).nx);
    const dependencies = Object.keys(manifestIn(absoluteFolder)?.dependencies ?? {}).flatMap(
      (name) => workspace.get(name) ?? [],
    );
    return {
      folder,
      isApp: nx.projectType === "application" || folder.startsWith("apps/"),
      tags: isTextList(nx.tags) ? nx.tags : [],
      dependencies: dependencies.map((other) => relativePath(root, other)),
    };
  });
}

/**
 * Whether the workspace packages contain the main code. False for a library whose packages are only docs and examples,
 * or have fewer files than its own `src`.
 */
export function containMainCode({ paths }: Evidence, members: readonly WorkspacePackage[]): boolean {
  const countIn = (folders: readonly string[]): number =>
    new Set(folders.flatMap((folder) => pathsIn(folder, paths))).size;
  const folders = members.map(({ folder }) => folder);
  const own = folders.some((folder) => /^src(?:\/|$)/.test(folder)) ? 0 : countIn(["src"]);
  return members.length > 1 && countIn(folders.filter((folder) => !DOCS_OR_EXAMPLES.test(folder))) >= own;
}
