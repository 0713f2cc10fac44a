// Which files run in the browser, what counts as server code, and the search for chains from the one to the other.
import type { Project } from "../architecture/project.js";
import { memoByJson, memoByObject, once } from "../base/memo.js";
import { SERVER_PACKAGES } from "../capabilities/server-code.js";
import { isTest } from "../disk/file-types.js";
import { relativePath } from "../disk/paths.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { isExclusion, pathMatcher, toList, type Globs } from "../globs/globs.js";
import { Reach } from "../import-graph/reach.js";
import type { Edge } from "../import-map/import-map.js";
import type { ImportingFile } from "../modules/importing-file.js";
import { summaryOf } from "../modules/reading.js";
import type { ImportRecord, Side } from "../modules/summary.js";
import { appsAround, packageGeneratedAs } from "../resolution/apps.js";
import { inBrowserBuild } from "../resolution/browser-builds.js";
import { PackageBan, PackageList } from "../resolution/package-lists.js";
import { existingFile, possiblePathsOf, sourcePathOf, type Target } from "../resolution/target.js";
import { savedBrowserImport } from "./browser-imports.js";

export interface ServerOptions {
  clientFiles?: Globs;
  serverFiles?: Globs;
  serverPackages?: Globs;
  allowPackages?: Globs;
}

export interface Boundary {
  isClientFile: (path: string, side: Side | undefined) => boolean;
  /** The search stops at other client files, which get their own reports. */
  reach: Reach;
}

// An alias for one of Node's modules or for a driver is a polyfill. One for `server-only` is a stub for tests.
const builtInLists = once(() => [
  new PackageList(SERVER_PACKAGES, "none"),
  new PackageList(
    fromFrameworks(({ serverModules }) => serverModules),
    "exact",
  ),
]);

export const boundaryFor = memoByJson((options: ServerOptions) =>
  memoByObject((project: Project) => boundaryIn(project, options)),
);

function boundaryIn(project: Project, options: ServerOptions): Boundary {
  const [serverFiles, userListed] = [toList(options.serverFiles), new PackageList(options.serverPackages)];
  const packages = new PackageBan([...builtInLists(), userListed], new PackageList(options.allowPackages));
  const isListedClient = pathMatcher(options.clientFiles);
  const isListedServer = pathMatcher([...fromFrameworks((framework) => framework.serverFiles), ...serverFiles]);
  const isNotExcepted = pathMatcher(["**", ...serverFiles.filter(isExclusion)]);

  const isServerFileOfApp = (target: Target): boolean =>
    target.kind === "file" &&
    possiblePathsOf(target).some((path) => appSaysOf(path, "serverFiles")) &&
    project.matches(isNotExcepted, target);

  function isClientFile(path: string, side: Side | undefined): boolean {
    if (side !== undefined) return side === "client";
    const relative = project.relative(path);
    const isOnServer = (): boolean =>
      isListedServer(relative) || isServerFileOfApp(existingFile(path)) || appSaysOf(path, "stubbedFiles");
    return isListedClient(relative) && !isTest(relative) && !isOnServer();
  }

  function isForbidden(target: Target, name: string): boolean {
    // A framework refuses its own server files even if they would be stubbed.
    if (isServerFileOfApp(target)) return !packages.allows(target);
    const isListed =
      packages.forbids(target, name) || (project.matches(isListedServer, target) && !packages.allows(target));
    return isListed && !isStubbed(sourcePathOf(target));
  }

  function narrow({ path, side, isExact }: ImportingFile, { record, target }: Edge): ImportRecord | undefined {
    if (isPolyfilled(path, target) && !userListed.has(target)) return undefined;
    // The search stops at other client files, so a client file here is the linted one. Its text may be unsaved, so the
    // rule narrows its imports itself.
    return isExact && !isClientFile(path, side) ? savedBrowserImport(project.importMap, path, record) : record;
  }

  const reach = new Reach(project.importMap, {
    rule: "no-server-leak",
    packages,
    isForbidden,
    nameOfFile: (target) => project.nameOf(target),
    stopsAt: (path, target) =>
      packages.allows(target) ||
      isStubbed(path) ||
      isClientFile(path, summaryOf(path).side) ||
      packageGeneratedAs(existingFile(path)) !== undefined,
    narrow,
    targetOf: ({ path }, { record, target }) => inBrowserBuild(path, record.specifier, target),
    // All of a barrel counts: frameworks reject server code before tree shaking, and a dev server does no tree shaking.
    loadsWhole: () => true,
  });
  return { isClientFile, reach };
}

const appSaysOf = (path: string, key: "serverFiles" | "stubbedFiles" | "routesWithoutDirectives"): boolean =>
  appsAround(path).some((app) => app[key]?.test(relativePath(app.root, path)));

/** Elsewhere, a file that has "use client" is no route. */
export const ignoresDirective = (path: string): boolean => appSaysOf(path, "routesWithoutDirectives");

/** Whether the browser gets stubs that call the server, and none of the file's code. */
const isStubbed = (path: string | undefined): boolean =>
  path !== undefined && (summaryOf(path).side === "server" || appSaysOf(path, "stubbedFiles"));

const isPolyfilled = (importer: string, { packageSpecifier = "" }: Target): boolean =>
  packageSpecifier.startsWith("node:") &&
  appsAround(importer).some(({ polyfills }) => polyfills?.includes(packageSpecifier.slice("node:".length)));
