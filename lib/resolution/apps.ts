// Asks the framework modules about the folders of a project.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, folderOf, resolvePath } from "../disk/paths.js";
import type { Alias, App, AppRoot, Framework } from "../frameworks/framework.js";
import { FRAMEWORKS, fromFrameworks } from "../frameworks/frameworks.js";
import { anyOf } from "../text/regexps.js";
import { configFileAt } from "./config-reader.js";
import { manifestIn } from "./manifests.js";
import { possiblePathsOf, type FileTarget } from "./target.js";
import { majorVersionOf } from "./versions.js";
import { workspaceRootIn } from "./workspace-roots.js";
import { workspaceAround } from "./workspaces.js";

const PACKAGE_MARKERS = ["package.json", "node_modules", "pnpm-workspace.yaml"];
const CONFIG_NAME = anyOf(fromFrameworks(({ configNames }) => configNames));

/** The nearest folder that is a package, or that has the config of a framework. */
export const nearestAppRoot = derived((folder): string => {
  const [listing, parent] = [listingOf(folder), folderOf(folder)];
  const isRoot =
    PACKAGE_MARKERS.some((name) => listing.has(name)) || [...listing.keys()].some((name) => CONFIG_NAME.test(name));
  return isRoot || parent === folder ? folder : nearestAppRoot(parent);
});

/** An application's root and the roots above it, up to the top of the repository. */
export const appRootsUpFrom = derived((root): readonly string[] => {
  const outer = listingOf(root).has(".git") ? root : nearestAppRoot(folderOf(root));
  return outer === root || outer === folderOf(outer) ? [root] : [root, ...appRootsUpFrom(outer)];
}, isDeepStrictEqual);

function appRootAt(folder: string): AppRoot {
  return {
    folder,
    declares: (name) => manifestIn(folder)?.dependencies[name] !== undefined,
    majorOf: (name) => majorVersionOf(name, folder),
    configs(names, subfolder = ".") {
      const parent = resolvePath(folder, subfolder);
      const paths = [...listingOf(parent).keys()]
        .filter((name) => names.test(name))
        .map((name) => childOf(parent, name));
      return paths
        .filter((path) => kindOf(path) === "file")
        .sort()
        .map((path) => configFileAt(path, folder));
    },
  };
}

export interface RecognisedApp extends App {
  root: string;
  framework: Framework;
}

/** What each framework that is used in `root` says about it. */
export const appsIn = derived(
  (root): readonly RecognisedApp[] =>
    FRAMEWORKS.flatMap((framework) => {
      const app = framework.appIn?.(appRootAt(root));
      return app ? { ...app, root, framework } : [];
    }),
  isDeepStrictEqual,
);

/** The applications that a file belongs to: those in the roots from its own up to that of its package. */
export const appsAround = derived((path): readonly RecognisedApp[] => appsUpFrom(nearestAppRoot(folderOf(path))));

const appsUpFrom = derived((root) => {
  const roots = appRootsUpFrom(root);
  const inPackage = roots.findIndex((folder) => manifestIn(folder) !== undefined) + 1;
  return roots.slice(0, inPackage || undefined).flatMap(appsIn);
}, isDeepStrictEqual);

export const fallbackAliasesIn = derived(
  (root): readonly Alias[] => fromFrameworks((framework) => framework.fallbackAliasesIn?.(appRootAt(root))),
  isDeepStrictEqual,
);

/** The package that a generated module counts as, whether or not it has been generated yet. */
export function packageGeneratedAs(target: FileTarget): string | undefined {
  if (target.exists) return packageGeneratedAt(target.path);
  const generated = generatedAround(nearestAppRoot(folderOf(target.path)));
  return possiblePathsOf(target).flatMap((path) => generated.get(withoutSourceExtension(path)) ?? [])[0];
}

const packageGeneratedAt = derived((path) => {
  const generated = generatedAround(nearestAppRoot(folderOf(path)));
  return generated.size === 0 ? undefined : generated.get(withoutSourceExtension(path));
});

const generatedAround = derived((root): ReadonlyMap<string, string> => {
  const [, outer] = appRootsUpFrom(root);
  // One package of a workspace may generate code into another.
  const roots = [root, ...(workspaceRootIn(root) ? workspaceAround(root).values() : [])];
  const own = roots.flatMap((one) => fromFrameworks((framework) => framework.generatedModulesIn?.(appRootAt(one))));
  return new Map([
    ...(outer === undefined ? [] : generatedAround(outer)),
    ...own.map(({ path, standsFor }) => [path, standsFor] as const),
  ]);
}, isDeepStrictEqual);
