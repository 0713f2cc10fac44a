// The files that run when a project's configs are loaded.
import { ESLINT_CONFIG_NAMES, KEEL_CONFIG_NAME } from "../../lib/architecture/config-files.js";
import { isSource } from "../../lib/disk/file-types.js";
import { kindOf } from "../../lib/disk/folders.js";
import { childOf, folderOf, isInNodeModules, isInside, nameOf } from "../../lib/disk/paths.js";
import type { Changes } from "../../lib/history/changes.js";
import { ImportMap, type Edge } from "../../lib/import-map/import-map.js";
import { namedManifestOf } from "../../lib/resolution/manifests.js";
import { Resolver } from "../../lib/resolution/resolver.js";
import { packageNameOf } from "../../lib/resolution/specifiers.js";

export interface ConfigModules {
  /** The configs, and the files of the repository that they import, each with its imports. */
  files: ReadonlyMap<string, readonly Edge[]>;
  /** The entries of node_modules through which they import a package of the workspace, with its folder. */
  packages: ReadonlyMap<string, string>;
}

export const isLintConfig = (path: string): boolean =>
  [KEEL_CONFIG_NAME, ...ESLINT_CONFIG_NAMES].includes(nameOf(path));

export const hasChanges = ({ files }: ConfigModules, changes: Changes): boolean =>
  [...files.keys()].some((path) => changes.before.has(path));

/** `all` are the files of the repository in `top`. */
export function configModulesOf(
  top: string,
  cwd: string,
  all: readonly string[],
  configFile: string | undefined,
): ConfigModules {
  const importMap = new ImportMap(new Resolver(top, {}));
  const isNear = (path: string): boolean => isInside(cwd, path) || isInside(folderOf(path), cwd);
  const paths = new Set(
    configFile === undefined ? all.filter((path) => isLintConfig(path) && isNear(path)) : [configFile],
  );
  const [files, packages] = [new Map<string, readonly Edge[]>(), new Map<string, string>()];
  for (const path of paths) {
    if (kindOf(path) !== "file" || !isInside(top, path) || isInNodeModules(path)) continue;
    const edges = isSource(path) ? importMap.edgesUnlessBrokenOf(path) : [];
    files.set(path, edges);
    for (const { record, target } of edges) {
      if (target.kind !== "file" || record.typeOnly) continue;
      paths.add(target.path);
      const owner = namedManifestOf(folderOf(target.path));
      if (owner?.name !== undefined && owner.name === packageNameOf(record.specifier) && isInside(top, owner.folder))
        packages.set(childOf(folderOf(path), `node_modules/${owner.name}`), owner.folder);
    }
  }
  return { files, packages };
}
