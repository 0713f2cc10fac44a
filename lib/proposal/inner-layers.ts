// Divides the sources of one package: by a preset if they follow one, and otherwise by their folders and roles.
import { nameOf, resolvePath } from "../disk/paths.js";
import { roleOf, withUniqueNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { divisionOf } from "./folders.js";
import { combineGlobs, escapeGlob, mostMatch, pathsIn, subfoldersOf, under } from "./paths.js";
import { presetFor, type FittedPreset } from "./preset-fit.js";
import { moduleParentsAmong, rolesIn, withModulesAsOne, type Occurrence } from "./roles.js";
import { sliced } from "./slices.js";
import { isModulesFolder, usualDepthOf } from "./usual-names.js";

export interface Inside {
  drafts: Draft[];
  parents: string[];
  roles: Occurrence[];
  /** For the source folder, or for the one in it that has most of the code. */
  preset: FittedPreset | undefined;
}

const MAX_MODULES_LISTED = 10;
const MAX_FOLDERS_LISTED = 24;
const MIN_FILES_OF_OWN_LAYER = 3;

/** `top` is the folder of the package. `isMain` says that its folders become the main layers. */
export function insideOf(
  evidence: Evidence,
  top: string,
  source: string,
  { isMain = false, takesPreset = true },
): Inside {
  const { root, paths, isGoverned } = evidence;
  const isDeclared = (folder: string): boolean =>
    mostMatch(pathsIn(folder, paths), (path) => isGoverned(resolvePath(root, path)));
  const main = subfoldersOf(source, paths).filter(
    (folder) => pathsIn(folder, paths).length * 2 > pathsIn(source, paths).length,
  );
  const candidates = takesPreset ? [source, ...main, ...main.map((folder) => under(folder, "src"))] : [];
  const [fitted] = candidates.flatMap((folder) => {
    const preset = isDeclared(folder) ? undefined : presetFor(evidence, folder);
    return preset ? { folder, preset } : [];
  });
  if (fitted?.folder === source) return { drafts: [], parents: [source], roles: [], preset: fitted.preset };

  const isClosed = (folder: string): boolean =>
    isDeclared(folder) || `${fitted?.folder ?? ""}/`.startsWith(`${folder}/`);
  const { drafts, parents } = divisionOf(evidence, top, source, isClosed);
  const withRoles = moduleParentsAmong(evidence, parents, drafts)
    .filter((parent) => !isClosed(parent))
    .map((parent) => ({ parent, found: rolesIn(evidence, parent, parents) }))
    .filter(({ found }) => found.length > 0);
  const [likeliest] = withRoles;

  function withModules(): Draft[] {
    const whole = { layer: { name: nameOf(source), files: escapeGlob(source) } };
    const slices = isModulesFolder(nameOf(source)) && !isClosed(source) ? sliced(evidence, whole, source) : whole;
    if (slices !== whole) return [slices];
    if (!likeliest) return drafts;
    const { parent, found } = likeliest;
    if (parents.includes(parent) && drafts.length > MAX_MODULES_LISTED) return withModulesAsOne(drafts, parent, found);
    // A folder with such a name has been sliced already, if its imports allow that.
    if (isModulesFolder(nameOf(parent))) return drafts;
    return drafts.map((draft) =>
      draft.layer.files === escapeGlob(parent) && draft.isRest !== true ? sliced(evidence, draft, parent) : draft,
    );
  }

  return {
    drafts: withUniqueNames(withSmallestAsRest(evidence, withModules(), source, isMain), []),
    parents,
    roles: withRoles.flatMap(({ found }) => found),
    preset: fitted?.preset,
  };
}

/** Inside a package, and among very many folders, the small ones with no usual name share a layer. */
function withSmallestAsRest({ paths }: Evidence, drafts: readonly Draft[], source: string, isMain: boolean): Draft[] {
  if ((isMain && drafts.length <= MAX_FOLDERS_LISTED) || source === ".") return [...drafts];
  const sizeOf = ({ layer }: Draft): number => pathsIn(String(layer.files), paths).length;
  const isPlain = (draft: Draft): boolean =>
    usualDepthOf(roleOf(draft)) === undefined &&
    draft.note === undefined &&
    draft.isRest !== true &&
    String(draft.layer.files).startsWith(`${source}/`);
  const room = Math.max(
    0,
    (isMain ? MAX_FOLDERS_LISTED : drafts.length > MAX_FOLDERS_LISTED ? 0 : MAX_FOLDERS_LISTED / 2) -
      drafts.filter((draft) => !isPlain(draft)).length,
  );
  const kept = drafts
    .filter((draft) => isPlain(draft) && sizeOf(draft) >= MIN_FILES_OF_OWN_LAYER)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .slice(0, room);
  const own = drafts.filter((draft) => !isPlain(draft) || kept.includes(draft));
  if (own.length >= drafts.length - 1 || drafts.some(({ layer }) => String(layer.files).endsWith("/*/*")))
    return [...drafts];
  const files = drafts.filter((draft) => !own.includes(draft)).map(({ layer }) => String(layer.files));
  return [
    ...own,
    { layer: { name: "other", files: isMain ? `${escapeGlob(source)}/*/*` : combineGlobs(files) }, isRest: true },
  ];
}
