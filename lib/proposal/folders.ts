// Drafts a layer for each folder of the sources.
import { nameOf, relativePath } from "../disk/paths.js";
import { frameworkIn } from "../resolution/frameworks.js";
import { foldersIn, isCommon, escapeGlob, pathsIn, under, withFreeNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { isRouter } from "./routers.js";
import { isModulesFolder, sliced } from "./slices.js";
import { ImportCounts } from "./import-counts.js";

/** Beside the sources, these hold no part of the product. */
const ASIDE = /^(?:public|static|docs|examples?)$/;
const MIN_SHARE_TO_OPEN = 1 / 2;

/** `src` if there is one, and then down for as long as there is only one way to go. */
export function sourceFolderOf(evidence: Evidence): string {
  const { root, paths } = evidence;
  const framework = frameworkIn(root);
  // Nuxt keeps the server and what it shares beside the application.
  if (framework) return framework.name === "Nuxt" ? "." : relativePath(root, framework.source) || ".";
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

export function folderDraftsOf(evidence: Evidence, source: string): { drafts: Draft[]; homes: string[] } {
  const { paths, root } = evidence;
  const names = foldersIn(source, paths).filter((name) => source !== "." || !ASIDE.test(name));
  // A router may stand beside the sources.
  const outside = source === "src" ? foldersIn(".", paths).filter((name) => isRouter(evidence, name)) : [];
  const outer = [...outside, ...names.map((name) => under(source, name))].map((folder) => draftOf(evidence, folder));
  const plain = { drafts: outer, homes: moduleParentsIn(evidence, source) };

  // Where one folder holds most of the code, the architecture is inside it.
  const sizeOf = (name: string): number => pathsIn(under(source, name), paths).length;
  const total = names.reduce((sum, name) => sum + sizeOf(name), 0);
  const isNuxt = frameworkIn(root)?.name === "Nuxt";
  const name = names.find(
    (one) => /^(?:app|lib|src)$/.test(one) && (isNuxt || sizeOf(one) >= total * MIN_SHARE_TO_OPEN),
  );
  if (name === undefined || isRouter(evidence, under(source, name))) return plain;
  const folder = under(source, name);
  const inner = foldersIn(folder, paths)
    .filter((child) => name !== "lib" || !isCommon(child))
    .map((child) => draftOf(evidence, under(folder, child)));
  const rest = { layer: { name, files: escapeGlob(folder) }, note: `The rest of ${folder}.`, isRest: true };
  const beside = outer.filter(({ layer }) => layer.name !== name);
  const opened = withFreeNames([...beside, ...inner, rest], []);
  // Nuxt imports most things by itself, so the imports that are written give no order.
  if (!isNuxt && inner.length > 1 && new ImportCounts(evidence, opened).isOrderly)
    return { drafts: opened, homes: moduleParentsIn(evidence, folder) };
  const routers = inner.filter(({ isTop }) => isTop).map((draft) => ({ ...draft, declared: [name, "shared"] }));
  return routers.length === 0 ? plain : { ...plain, drafts: [...beside, ...routers, rest] };
}

function draftOf(evidence: Evidence, folder: string): Draft {
  const draft = { layer: { name: nameOf(folder), files: escapeGlob(folder) } };
  if (isModulesFolder(nameOf(folder))) return sliced(evidence, draft, folder);
  if (!isRouter(evidence, folder)) return draft;
  return { ...draft, isTop: true, note: "The router loads these, and nothing else may." };
}
