// Defines client files and server code, and searches for import chains from a client file to server code.
import type { Project } from "../architecture/project.js";
import { memoByJson, memoByObject, once } from "../base/memo.js";
import { SERVER } from "../capabilities/server-code.js";
import { isTest } from "../disk/file-types.js";
import { folderOf, relativePath } from "../disk/paths.js";
import { pathMatcher, toList, type Globs } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { Reach } from "../import-graph/reach.js";
import type { Edge } from "../import-map/import-map.js";
import type { ImportingFile } from "../modules/importing-file.js";
import { summaryOf } from "../modules/reading.js";
import { serverCallsIn } from "../modules/server-branches.js";
import type { Side } from "../modules/summary.js";
import { inBrowserBuild } from "../resolution/browser-builds.js";
import { declaredDependency, nearestManifest } from "../resolution/manifests.js";
import { existingFile, possiblePathsOf, sourcePathOf, type Target } from "../resolution/target.js";

export interface ServerOptions {
  clientFiles?: Globs;
  serverFiles?: Globs;
  serverPackages?: Globs;
  allowPackages?: Globs;
}

export interface Boundary {
  isClientFile: (path: string, side: Side | undefined) => boolean;
  /** The search for server code. It stops at other client files, which get their own reports. */
  reach: Reach;
}

const builtIn = once(() => ({
  isServerPackage: packageMatcher(SERVER.packages),
  isPolyfilledByNext: packageMatcher(SERVER.polyfilledByNext),
}));

export const boundaryFor = memoByJson((options: ServerOptions) =>
  memoByObject((project: Project) => boundaryIn(project, options)),
);

function boundaryIn(
  project: Project,
  { clientFiles, serverFiles, serverPackages, allowPackages }: ServerOptions,
): Boundary {
  const exceptions = toList(serverFiles).filter((glob) => glob.startsWith("!"));
  const [isListedClient, isListedServer] = [
    pathMatcher(clientFiles),
    pathMatcher([...SERVER.files, ...toList(serverFiles)]),
  ];
  const isNotExcepted = pathMatcher(["**", ...exceptions]);
  const [isUserListed, isAllowed] = [packageMatcher(serverPackages), packageMatcher(allowPackages)];
  const { isServerPackage, isPolyfilledByNext } = builtIn();

  const isAllowedTarget = ({ packageSpecifier }: Target): boolean =>
    packageSpecifier !== undefined && isAllowed(packageSpecifier);

  const isServerFile = (target: Target): boolean =>
    target.kind === "file" &&
    (project.matches(isListedServer, target) ||
      (possiblePathsOf(target).some(isPrivateToSvelteKit) && project.matches(isNotExcepted, target)));

  function isClientFile(path: string, side: Side | undefined): boolean {
    if (side !== undefined) return side === "client";
    const relative = project.relative(path);
    return (
      isListedClient(relative) && !isTest(relative) && !isServerFile(existingFile(path)) && !isSvelteKitRemoteFile(path)
    );
  }

  function isForbidden(target: Target, name: string): boolean {
    const { kind, packageSpecifier } = target;
    if (kind === "package") {
      const isListed =
        isServerPackage(packageSpecifier) || SERVER.exports.get(packageSpecifier)?.includes(name) === true;
      return (isListed || isUserListed(packageSpecifier)) && !isAllowed(packageSpecifier);
    }
    const isListed = isServerFile(target) || (packageSpecifier !== undefined && isUserListed(packageSpecifier));
    return isListed && !isAllowedTarget(target) && !isStubbed(sourcePathOf(target));
  }

  function follows({ path, side, isExact }: ImportingFile, { record, target }: Edge): boolean {
    if (
      target.kind === "package" &&
      isPolyfilledByNext(target.packageSpecifier) &&
      !isUserListed(target.packageSpecifier)
    ) {
      if (declaredDependency("next", folderOf(path))) return false;
    }
    // The search stops at other client files, so a client file here is the linted one. Its text may be unsaved, so the
    // rule checks its server-only branches itself.
    const mayBeInServerBranch =
      isExact && (record.form === "dynamic" || record.form === "require") && !isClientFile(path, side);
    return !mayBeInServerBranch || serverCallsIn(path)?.includes(record.specifier) !== true;
  }

  const reach = new Reach(project.importMap, {
    isForbidden,
    stopsAt: (path, target) => isAllowedTarget(target) || isStubbed(path) || isClientFile(path, summaryOf(path).side),
    follows,
    targetOf: ({ path }, { record, target }) => inBrowserBuild(path, record.specifier, target),
    // All of a barrel counts: frameworks reject server code before tree shaking, and a dev server does no tree shaking.
    loadsWhole: () => true,
  });
  return { isClientFile, reach };
}

/**
 * Whether the bundler replaces the file with stubs that call the server, so that none of its code reaches the browser.
 */
const isStubbed = (path: string | undefined): boolean =>
  path !== undefined && (summaryOf(path).side === "server" || isSvelteKitRemoteFile(path));

const isSvelteKitRemoteFile = (path: string): boolean =>
  /\.remote\.[jt]s$/.test(path) && svelteKitAround(path) !== undefined;

/** SvelteKit 2 treats `$lib/server` as server-only. SvelteKit 3 does so for files and folders named `server`. */
function isPrivateToSvelteKit(path: string): boolean {
  const kit = path.includes("/server") ? svelteKitAround(path) : undefined;
  if (!kit) return false;
  const inApp = relativePath(kit.folder, path);
  if (!(kit.major >= 3)) return inApp.startsWith("src/lib/server/");
  return /(?:^|\/)server\.[^/]+$/.test(inApp) || /^(?!src\/routes\/|static\/)(?:.*\/)?server\//.test(inApp);
}

function svelteKitAround(path: string): { folder: string; major: number } | undefined {
  const [declared, manifest] = [declaredDependency("@sveltejs/kit", folderOf(path)), nearestManifest(folderOf(path))];
  return declared && manifest && { folder: manifest.folder, major: Number(/^\W*(\d+)/.exec(declared.range)?.[1]) };
}
