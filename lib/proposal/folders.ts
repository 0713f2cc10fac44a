// Drafts a layer for each folder of the sources.
import { nameOf, relativePath } from "../disk/paths.js";
import { appsIn } from "../resolution/apps.js";
import { foldersIn, isCommon, escapeGlob, pathsIn, under, withUniqueNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { isRouter } from "./routers.js";
import { isModulesFolder, sliced } from "./slices.js";
import { ImportCounts } from "./import-counts.js";

/** At the project root, these folders contain no production code. */
const NON_PRODUCTION_FOLDER = /^(?:public|static|docs|examples?)$/;
const MIN_SHARE_TO_SPLIT = 1 / 2;

/** The source folder. Starts at `src` if it exists, and descends while there is only one subfolder. */
export function sourceFolderOf(evidence: Evidence): string {
  const { root, paths } = evidence;
  const app = appsIn(root).find((one) => one.source !== undefined);
  // A framework with auto-imports also takes them from folders next to the application's, so the root is used.
  if (app?.source !== undefined) return app.autoImports === true ? "." : relativePath(root, app.source) || ".";
  let source = foldersIn(".", paths).includes("src") ? "src" : ".";
  for (;;) {
    const [only, ...others] = foldersIn(source, paths);
    if (only === undefined || others.length > 0 || isModulesFolder(only) || isRouter(evidence, under(source, only)))
      return source;
    source = under(source, only);
  }
}

/** The folders whose subfolders may be modules, the likeliest first. */
export function moduleParentsIn(evidence: Evidence, parent: string): string[] {
  const folders = foldersIn(parent, evidence.paths).map((name) => under(parent, name));
  const likely = folders.filter((folder) => isModulesFolder(nameOf(folder)));
  return [...likely, parent, ...folders.filter((folder) => !likely.includes(folder) && !isRouter(evidence, folder))];
}

export function folderDraftsOf(evidence: Evidence, source: string): { drafts: Draft[]; moduleParents: string[] } {
  const { paths, root } = evidence;
  const names = foldersIn(source, paths).filter((name) => source !== "." || !NON_PRODUCTION_FOLDER.test(name));
  // A router folder may be next to `src` instead of inside it.
  const outside = source === "src" ? foldersIn(".", paths).filter((name) => isRouter(evidence, name)) : [];
  const outer = [...outside, ...names.map((name) => under(source, name))].map((folder) => draftOf(evidence, folder));
  const unsplit = { drafts: outer, moduleParents: moduleParentsIn(evidence, source) };

  // If one folder contains most of the code, look for the layers inside that folder.
  const sizeOf = (name: string): number => pathsIn(under(source, name), paths).length;
  const total = names.reduce((sum, name) => sum + sizeOf(name), 0);
  const autoImports = appsIn(root).some((app) => app.autoImports);
  const name = names.find(
    (one) => /^(?:app|lib|src)$/.test(one) && (autoImports || sizeOf(one) >= total * MIN_SHARE_TO_SPLIT),
  );
  if (name === undefined || isRouter(evidence, under(source, name))) return unsplit;
  const folder = under(source, name);
  const inner = foldersIn(folder, paths)
    .filter((child) => name !== "lib" || !isCommon(child))
    .map((child) => draftOf(evidence, under(folder, child)));
  const rest = { layer: { name, files: escapeGlob(folder) }, note: `The rest of ${folder}.`, isRest: true };
  const siblings = outer.filter(({ layer }) => layer.name !== name);
  const splitDrafts = withUniqueNames([...siblings, ...inner, rest], []);
  // With auto-imports, the written imports do not show an order of layers.
  if (!autoImports && inner.length > 1 && new ImportCounts(evidence, splitDrafts).isMostlyDownward)
    return { drafts: splitDrafts, moduleParents: moduleParentsIn(evidence, folder) };
  const routers = inner.filter(({ isTop }) => isTop).map((draft) => ({ ...draft, declared: [name, "shared"] }));
  return routers.length === 0 ? unsplit : { ...unsplit, drafts: [...siblings, ...routers, rest] };
}

function draftOf(evidence: Evidence, folder: string): Draft {
  const draft = { layer: { name: nameOf(folder), files: escapeGlob(folder) } };
  if (isModulesFolder(nameOf(folder))) return sliced(evidence, draft, folder);
  if (!isRouter(evidence, folder)) return draft;
  return { ...draft, isTop: true, note: "Only the router may load these." };
}
