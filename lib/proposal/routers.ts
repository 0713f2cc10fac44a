// The folders that a file-based router loads, which other code is not meant to import.
import { groupBy } from "../base/memo.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { fromFrameworks } from "../frameworks/frameworks.js";
import { pathMatcher, toList } from "../globs/globs.js";
import { summaryOf } from "../modules/reading.js";
import { appsIn } from "../resolution/apps.js";
import { layersOf, type Draft } from "./drafts.js";
import { layerLookupOf, type Evidence } from "./evidence.js";
import { escapeGlob, oneOrList } from "./paths.js";

/** The file names that mark a folder as belonging to a file-based router. */
const ROUTE_FILES = new Set(fromFrameworks(({ routeFiles }) => routeFiles));

/** `top` is the folder of the package. */
export function isRouter({ root, paths }: Evidence, top: string, folder: string): boolean {
  const name = nameOf(folder);
  const apps = appsIn(resolvePath(root, top));
  if (apps.some(({ source }) => source !== undefined)) return name === "routes" || name === "pages";
  const inApp = `${relativePath(resolvePath(root, top), resolvePath(root, folder))}/`;
  if (apps.some(({ routeFolders }) => routeFolders?.exec(inApp)?.[0] === inApp)) return true;
  // Routes in a `routes` or `pages` subfolder do not count: such an `app` folder is more than a router.
  const isOwnRoute = (path: string): boolean =>
    path.startsWith(`${folder}/`) &&
    ROUTE_FILES.has(withoutSourceExtension(nameOf(path)).replace(/(?<=^\+\w+)\W.*/, "")) &&
    !/^\/(?:routes|pages)\//.test(path.slice(folder.length));
  return /^(?:app|pages|routes)$/.test(name) && paths.some(isOwnRoute);
}

/** With this many importers of its default export outside its router, a route is used as a component, such as an error page. */
const MIN_IMPORTERS_OF_SHARED_ROUTE = 10;

/** Adds an `except` for the files in router folders that are meant to be imported: server actions and shared routes. */
export function withImportableRoutes(evidence: Evidence, drafts: readonly Draft[]): Draft[] {
  const layerOf = layerLookupOf(evidence, layersOf(drafts));
  const routers = drafts.filter(({ isTop }) => isTop).flatMap(({ layer }) => toList(layer.files));
  const calls = routers.flatMap((router) => {
    const isRoute = pathMatcher(router);
    const relative = (path: string): string => relativePath(evidence.root, path);
    const uses = evidence.uses.filter(({ from, to }) => isRoute(relative(to.path)) && !isRoute(relative(from)));
    return [...groupBy(uses, ({ to }) => to.path)].flatMap(([path, own]) => {
      const isActions = summaryOf(path).side === "server";
      const glob = isActions ? `${router}/**/${escapeGlob(nameOf(path))}` : escapeGlob(relative(path));
      const isComponent = own.filter(({ names }) => names.includes("default")).length >= MIN_IMPORTERS_OF_SHARED_ROUTE;
      return isActions || isComponent ? own.map(({ from }) => ({ from, glob })) : [];
    });
  });
  return drafts.map((draft) => {
    const { layer, isTop } = draft;
    if (isTop === true || !(layer.mayImport ?? layer.mayNotImport)) return draft;
    const own = calls.filter(({ from }) => layerOf(from) === layer.name);
    const globs = [...new Set([...toList(layer.except), ...own.map(({ glob }) => glob)])];
    return own.length === 0 ? draft : { ...draft, layer: { ...layer, except: oneOrList(globs) } };
  });
}
