// Drafts a layer for each folder of a project's or a package's sources.
import { nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { appsIn } from "../resolution/apps.js";
import type { Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { escapeGlob, foldersIn, mostMatch, pathsIn, subfoldersOf, under } from "./paths.js";
import { isRouter } from "./routers.js";
import { sliced } from "./slices.js";
import { DEPTH, isAuxiliaryFolder, isCommon, isModulesFolder, usualDepthOf } from "./usual-names.js";

export const MIN_FILES_BESIDE_SOURCES = 5;
const MIN_FILES_TO_EXPAND = 30;

/** The source folder of the package in `top`: `src` if it exists, or further down while there is only one subfolder. */
export function sourceFolderOf(evidence: Evidence, top: string): string {
  const { root, paths } = evidence;
  const app = appsIn(resolvePath(root, top)).find((one) => one.source !== undefined);
  // A framework with auto-imports also takes them from folders next to the application's, so the top is used.
  if (app?.source !== undefined) return app.autoImports === true ? top : relativePath(root, app.source) || ".";
  let source = foldersIn(top, paths).includes("src") ? under(top, "src") : top;
  for (;;) {
    const [only, ...others] = foldersIn(source, paths).filter((name) => source !== top || !isAuxiliaryFolder(name));
    if (
      only === undefined ||
      others.length > 0 ||
      isModulesFolder(only) ||
      isRouter(evidence, top, under(source, only))
    )
      return source;
    source = under(source, only);
  }
}

export interface Division {
  drafts: Draft[];
  /** The folders whose subfolders have layers. The files directly in them have none. */
  parents: string[];
}

/** `top` is the folder of the package. `isClosed` tells the folders that something else divides. */
export function divisionOf(
  evidence: Evidence,
  top: string,
  source: string,
  isClosed: (folder: string) => boolean,
): Division {
  const { paths } = evidence;
  const parents = [source];
  const sizeOf = (folder: string): number => pathsIn(folder, paths).length;
  const labelOf = (folder: string): string =>
    folder.slice(under(folder.startsWith(under(source, "")) ? source : top, "").length).replace(/\/src(?=\/)/, "");

  const isServerSide = (folder: string): boolean =>
    /^(?:server|api|backend|db|database)$/.test(nameOf(folder)) &&
    mostMatch(pathsIn(folder, paths), (path) => evidence.needs.server.has(resolvePath(evidence.root, path))) &&
    pathsIn(source, paths).some((path) => evidence.needs.ui.has(resolvePath(evidence.root, path)));

  function draftOf(folder: string): Draft {
    // Whatever its name, a folder of modules with controllers is not at the bottom.
    const withControllers = subfoldersOf(folder, paths).filter((one) =>
      pathsIn(one, paths).some((path) => path.includes(".controller.")),
    );
    const role =
      withControllers.length > 1 && !isModulesFolder(nameOf(folder)) && usualDepthOf(nameOf(folder)) !== DEPTH.entry
        ? "modules"
        : nameOf(folder);
    const draft = { layer: { name: labelOf(folder), files: escapeGlob(folder) }, role };
    if (isModulesFolder(nameOf(folder)) && !isClosed(folder)) return sliced(evidence, draft, folder);
    return isRouter(evidence, top, folder)
      ? { ...draft, isTop: true, note: "Routes, which only the router loads." }
      : draft;
  }

  function draftsOf(folder: string): Draft[] {
    const [draft, name, depth] = [draftOf(folder), nameOf(folder), usualDepthOf(nameOf(folder))];
    if (draft.isTop === true || isModulesFolder(name) || isClosed(folder)) return [draft];
    const inner = subfoldersOf(folder, paths);
    const rest = { ...draft, isRest: true };
    if (depth === DEPTH.component) {
      const parts = inner
        .filter((one) => sizeOf(one) < sizeOf(folder))
        .flatMap((one): Draft[] => {
          if (nameOf(one) === "ui")
            return [
              { ...draftOf(one), isPrimitive: true, note: "Generic UI, which knows nothing of the application." },
            ];
          return /^emails?$/.test(nameOf(one))
            ? [{ ...draftOf(one), isMixed: true, note: "Emails, which server code renders." }]
            : [];
        });
      return [...parts, parts.length > 0 ? rest : draft];
    }
    // These are of another kind than the shared code around them.
    const isOwnKind = (one: string): boolean =>
      nameOf(one) === "server" || (usualDepthOf(nameOf(one)) ?? DEPTH.shared) < DEPTH.shared;
    if (isCommon(name)) {
      const kinds = inner.filter(isOwnKind);
      const holdsMost = depth === DEPTH.shared && sizeOf(folder) * 2 > sizeOf(source) && kinds.length > 1;
      // What is left is not all at the bottom, if most of the code is here.
      if (holdsMost)
        return [
          ...inner.filter((one) => isOwnKind(one) || isCommon(nameOf(one))).flatMap(draftsOf),
          { ...rest, role: "", isMixed: true },
        ];
      const parts = inner
        .filter((one) => sizeOf(one) < sizeOf(folder) && isServerSide(one))
        .map((one) => ({ ...draftOf(one), note: "Server code." }));
      return [...parts, parts.length > 0 ? { ...rest, declared: parts.map(({ layer }) => layer.name) } : draft];
    }
    const named = inner.filter((one) => usualDepthOf(nameOf(one)) !== undefined || isRouter(evidence, top, one));
    const hasLayers =
      named.length > 1 &&
      named.reduce((sum, one) => sum + sizeOf(one), 0) * Math.min(named.length, 4) >= sizeOf(folder) &&
      named.length * 4 >= inner.length;
    const isContainer = /^(?:app|src|server|client|backend|frontend|main|renderer|api|web)$/.test(name);
    const isLarge = sizeOf(folder) * 2 > sizeOf(source) && sizeOf(folder) >= MIN_FILES_TO_EXPAND;
    if (!(name === "src" && inner.length > 0) && !(hasLayers && (isContainer || isLarge)))
      return [name === "app" && inner.length > named.length * 3 ? { ...draft, role: "" } : draft];
    parents.push(folder);
    return inner.flatMap(draftsOf).map((one) => (name === "src" ? one : { ...one, container: folder }));
  }

  const isProduction = (folder: string): boolean => !isAuxiliaryFolder(nameOf(folder));
  const beside = subfoldersOf(top, paths).filter(
    (folder) =>
      source !== top &&
      !`${source}/`.startsWith(`${folder}/`) &&
      (isRouter(evidence, top, folder) ||
        (isProduction(folder) && sizeOf(folder) >= MIN_FILES_BESIDE_SOURCES && nameOf(source) === "src")),
  );
  const inside = subfoldersOf(source, paths).filter((folder) => source !== top || isProduction(folder));
  return { drafts: [...beside, ...inside].flatMap(draftsOf), parents };
}
