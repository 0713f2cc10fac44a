// In a package that has both server code and a user interface, only the server code uses the database's package.
import { relativePath, resolvePath } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import { roleOf, type Draft } from "./drafts.js";
import { dimensionOf, type Evidence } from "./evidence.js";
import { escapeGlob, oneOrList } from "./paths.js";
import { isDatabase } from "./usual-names.js";

const MAX_EXCEPTED_FILES = 3;

/** `inner` divide the `packages`. The few files that a user interface takes from the database today stay open to it. */
export function withDatabaseClosedToUi(
  evidence: Evidence,
  inner: readonly Draft[],
  packages: readonly Draft[],
): Draft[] {
  const { root, paths, uses, needs } = evidence;
  const databases = packages.filter((draft) => isDatabase(roleOf(draft))).map(({ layer }) => layer.name);
  if (databases.length === 0) return [...inner];
  const [parts, owners] = [inner, packages].map((drafts) =>
    dimensionOf(
      evidence,
      drafts.map(({ layer: { name, files } }) => ({ name, files })),
    ),
  );
  const ownerOf = (path: string): Draft | undefined =>
    packages.find(({ layer }) => layer.name === owners?.placeOf(path)?.layer.name);
  return inner.map((draft) => {
    const { layer } = draft;
    const isOwn = (path: string): boolean => parts?.placeOf(path)?.layer.name === layer.name;
    const files = paths.map((path) => resolvePath(root, path)).filter(isOwn);
    const { mayImport, mayNotImport = [] } = ownerOf(files[0] ?? root)?.layer ?? {};
    const open = databases.filter((name) => mayImport?.includes(name) ?? !mayNotImport.includes(name));
    const isUi = files.filter((path) => needs.ui.has(path)).length * 2 > files.length;
    if (!isUi || draft.isTop === true || open.length === 0) return draft;
    const taken = uses.filter(
      ({ from, to, typeOnly }) => !typeOnly && isOwn(from) && open.includes(ownerOf(to.path)?.layer.name ?? ""),
    );
    const except = [...new Set(taken.map(({ to }) => escapeGlob(relativePath(root, to.path))))];
    if (except.length > MAX_EXCEPTED_FILES) return draft;
    return {
      ...draft,
      layer: {
        ...layer,
        mayNotImport: [...(layer.mayNotImport ?? []), ...open],
        mayImportTypes: [...(layer.mayImportTypes ?? []), ...open],
        ...(except.length > 0 && { except: oneOrList([...toList(layer.except), ...except]) }),
      },
    };
  });
}
