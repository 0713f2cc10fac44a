// Drafts a layer for each folder of the sources.
import { relativePath } from "../disk/paths.js";
import { frameworkIn } from "../resolution/frameworks.js";
import { foldersIn, isCommon, literally, under, withFreeNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { holdsModules, sliced } from "./slices.js";
import { Traffic } from "./traffic.js";

/** The files by which a router knows a folder for its own. */
const ROUTE_FILE = /\/(?:\+(?:page|layout|server)\b[^/]*|(?:page|_app|_layout|__root)\.[jt]sx?)$/;
const MIN_SHARE_TO_OPEN = 1 / 2;
const MAX_SHARE_UPWARD = 1 / 15;

/** `src` if there is one, and then down for as long as there is only one way to go. */
export function sourceFolderOf({ root, paths }: Evidence): string {
  const framework = frameworkIn(root);
  // Nuxt keeps the server and what it shares beside the application.
  if (framework) return framework.name === "Nuxt" ? "." : relativePath(root, framework.source) || ".";
  let source = foldersIn(".", paths).includes("src") ? "src" : ".";
  for (;;) {
    const [only, ...others] = foldersIn(source, paths);
    if (only === undefined || others.length > 0 || holdsModules(only) || isRouter(paths, under(source, only)))
      return source;
    source = under(source, only);
  }
}

/** `homes` are the folders whose subfolders may be modules, the likeliest first. */
export function folderDraftsOf(evidence: Evidence, source: string): { drafts: Draft[]; homes: string[] } {
  const { paths, root } = evidence;
  const sizeOf = (folder: string): number => paths.filter((path) => path.startsWith(`${folder}/`)).length;
  const draftsIn = (parent: string, names: readonly string[]): Draft[] =>
    names.map((name) => {
      const folder = under(parent, name);
      const draft = { layer: { name, files: literally(folder) } };
      if (holdsModules(name)) return sliced(evidence, draft, folder);
      const isTop = isRouter(paths, folder) || (frameworkIn(root) !== undefined && /^(?:routes|pages)$/.test(name));
      return isTop ? { ...draft, isTop, note: "The router loads these, and nothing else may." } : draft;
    });
  const homesIn = (parent: string): string[] => [
    ...foldersIn(parent, paths)
      .filter(holdsModules)
      .map((name) => under(parent, name)),
    parent,
  ];
  const names = foldersIn(source, paths);
  const plain = { drafts: draftsIn(source, names), homes: homesIn(source) };

  // Where one folder holds most of the code, the architecture is inside it.
  const total = names.reduce((sum, name) => sum + sizeOf(under(source, name)), 0);
  const name = names.find(
    (one) => /^(?:app|lib)$/.test(one) && sizeOf(under(source, one)) >= total * MIN_SHARE_TO_OPEN,
  );
  const folder = under(source, name ?? "");
  const inner = foldersIn(folder, paths).filter((child) => name === "app" || !isCommon(child));
  if (name === undefined || inner.length < 2 || isRouter(paths, folder)) return plain;
  const rest: Draft = {
    layer: { name, files: literally(folder) },
    note: `The rest of ${folder}.`,
    isRest: true,
  };
  const outer = plain.drafts.filter(({ layer }) => layer.name !== name);
  const drafts = withFreeNames([...outer, ...draftsIn(folder, inner), rest], []);
  const { all, upward } = new Traffic(evidence, drafts).totals;
  return upward > all * MAX_SHARE_UPWARD ? plain : { drafts, homes: homesIn(folder) };
}

/** An `app` with its routes in a folder of their own is more than a router. */
function isRouter(paths: readonly string[], folder: string): boolean {
  const own = paths.filter((path) => path.startsWith(`${folder}/`));
  const isOwnRoute = (path: string): boolean =>
    ROUTE_FILE.test(path) && !/^\/(?:routes|pages)\//.test(path.slice(folder.length));
  return /(?:^|\/)(?:app|pages|routes)$/.test(folder) && own.some(isOwnRoute);
}
