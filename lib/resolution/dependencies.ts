// Decides whether a package name means a project folder or an external package, the same before and after an install.
import { isBuiltin } from "node:module";
import { kindOf, realPathOf } from "../disk/folders.js";
import { isInNodeModules, isInside, resolvePath } from "../disk/paths.js";
import { throwIfBroken } from "./broken-configs.js";
import { declaredDependency, installedFolderOf, manifestIn, nearestManifest } from "./manifests.js";
import { isAnyVersion, satisfies, sourceOf, type RangeSource } from "./ranges.js";
import { packageNameOf } from "./specifiers.js";
import { cataloguedRange } from "./workspace-roots.js";
import { nearbyPackagesOf } from "./workspaces.js";

/** The folder of a package in the project, or the published name of an external package. */
export type Provider = { folder: string; name?: undefined } | { folder?: undefined; name: string };

/** What code in `folder` gets when it imports the package `name`. */
export function providerOf(name: string, folder: string): Provider {
  const own = nearestManifest(folder);
  if (own?.name === name && own.exports != null) return { folder: own.folder };

  const { members, roots, unreadable } = nearbyPackagesOf(folder);
  const { source, baseFolder = folder } = requestFor(name, folder) ?? {};
  if (source?.kind === "outside") return { name: source.name };
  if (source?.kind === "workspace") {
    const member = members.get(source.name);
    if (member !== undefined) return { folder: member };
  }
  if (source?.kind === "folder") {
    // Yarn's `workspace:` paths start at the top of the workspace.
    const paths = [baseFolder, ...roots.map((root) => root.folder)].map((base) => resolvePath(base, source.path));
    const linked = paths.find((path) => kindOf(path) === "folder");
    if (linked !== undefined) return isInNodeModules(linked) ? { name } : { folder: linked };
    if (/\.(?:tgz|tar|tar\.gz)$/.test(source.path)) return { name };
  }

  const member = members.get(name);
  const installed = installedFolderOf(name, folder);
  if (installed !== undefined) {
    if (isInNodeModules(installed)) return { name };
    // pnpm links the folder that a package publishes, such as its `dist`.
    return { folder: member !== undefined && isInside(realPathOf(member), installed) ? member : installed };
  }
  if (source?.kind === "workspace" && unreadable[0]) throwIfBroken(unreadable[0]);
  if (member === undefined) return { name };
  return source?.kind !== "range" || isLinked(member, source.range, folder) ? { folder: member } : { name };
}

export function isDependency(specifier: string, folder: string): boolean {
  const name = packageNameOf(specifier);
  if (name === undefined) return false;
  return (
    isBuiltin(specifier) ||
    declaredDependency(name, folder) !== undefined ||
    installedFolderOf(name, folder) !== undefined
  );
}

/** The declared range, after overrides and catalogs, with the folder that its paths start from. */
function requestFor(name: string, folder: string): { source: RangeSource; baseFolder: string } | undefined {
  const declared = declaredDependency(name, folder);
  if (!declared) return undefined;
  const { roots } = nearbyPackagesOf(folder);
  const overrider = roots.find(({ overrides }) => typeof overrides[name] === "string");
  const override = overrider?.overrides[name] as string | undefined;
  // An override that only pins a version does not change where the package comes from.
  const { range, folder: baseFolder } =
    overrider && override?.includes(":") ? { range: override, folder: overrider.folder } : declared;
  if (!range.startsWith("catalog:")) return { source: sourceOf(name, range), baseFolder };
  for (const root of roots) {
    const catalogued = cataloguedRange(root.folder, range.slice("catalog:".length), name);
    if (catalogued !== undefined) return { source: sourceOf(name, catalogued), baseFolder: root.folder };
  }
  return undefined;
}

/** Whether an install will link the workspace's own package for `range`. */
function isLinked(member: string, range: string, folder: string): boolean {
  if (isAnyVersion(range)) return true;
  const { version, isPrivate = false } = manifestIn(member) ?? {};
  return satisfies(version, range) && (isPrivate || nearbyPackagesOf(folder).roots.some((root) => root.linksByRange));
}
