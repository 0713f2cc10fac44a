// In a package that has both server code and a user interface, only the server code uses the database's package.
import { relativePath, resolvePath } from "../disk/paths.js";
import { toList } from "../globs/globs.js";
import { layersOf, roleOf, type Draft } from "./drafts.js";
import { layerLookupOf, type Evidence } from "./evidence.js";
import { MAX_EXCEPTED_FILES } from "./intentions.js";
import { escapeGlob, mostMatch, oneOrList } from "./paths.js";
import { isDatabase } from "./usual-names.js";

/** `inner` divide the `packages`. The few files that a user interface takes from the database today stay open to it. */
export function withDatabaseClosedToUi(
  evidence: Evidence,
  inner: readonly Draft[],
  packages: readonly Draft[],
): Draft[] {
  const { root, paths, uses, needs } = evidence;
  const databases = packages.filter((draft) => isDatabase(roleOf(draft))).map(({ layer }) => layer.name);
  if (databases.length === 0) return [...inner];
  const partOf = layerLookupOf(evidence, layersOf(inner));
  const packageOf = layerLookupOf(evidence, layersOf(packages));
  return inner.map((draft) => {
    const { layer } = draft;
    const isOwn = (path: string): boolean => partOf(path) === layer.name;
    const files = paths.map((path) => resolvePath(root, path)).filter(isOwn);
    const owner = packageOf(files[0] ?? root);
    const { mayImport, mayNotImport = [] } = layersOf(packages).find(({ name }) => name === owner) ?? {};
    const open = databases.filter((name) => mayImport?.includes(name) ?? !mayNotImport.includes(name));
    const isUi = mostMatch(files, (path) => needs.ui.has(path));
    if (!isUi || draft.isTop === true || open.length === 0) return draft;
    const taken = uses.filter(
      ({ from, to, typeOnly }) => !typeOnly && isOwn(from) && open.includes(packageOf(to.path) ?? ""),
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
