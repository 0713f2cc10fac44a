// Divides the sources of one package: by a preset if they follow one, and otherwise by their folders and roles.
import { nameOf, resolvePath } from "../disk/paths.js";
import { roleOf, withUniqueNames, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { divisionOf } from "./folders.js";
import { combineGlobs, escapeGlob, foldersIn, pathsIn, under } from "./paths.js";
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
  const isDeclared = (folder: string): boolean => {
    const own = pathsIn(folder, paths);
    return (
      isGoverned !== undefined && own.filter((path) => isGoverned(resolvePath(root, path))).length * 2 > own.length
    );
  };
  const main = foldersIn(source, paths)
    .map((name) => under(source, name))
    .filter((folder) => pathsIn(folder, paths).length * 2 > pathsIn(source, paths).length);
  const fitted = [source, ...main, ...main.map((folder) => under(folder, "src"))]
    .flatMap((folder) =>
      isDeclared(folder) ? [] : [presetFor(evidence, folder) ?? []].flat().map((preset) => ({ folder, preset })),
    )
    .find(() => takesPreset);
  if (fitted?.folder === source) return { drafts: [], parents: [source], roles: [], preset: fitted.preset };

  const isClosed = (folder: string): boolean =>
    isDeclared(folder) || `${fitted?.folder ?? ""}/`.startsWith(`${folder}/`);
  const { drafts, parents } = divisionOf(evidence, top, source, isClosed);
  const withRoles = moduleParentsAmong(evidence, parents, drafts)
    .filter((parent) => !isClosed(parent))
    .map((parent) => ({ parent, found: rolesIn(evidence, parent, parents) }))
    .filter(({ found }) => found.length > 0);
  const [{ parent: modules, found: ownRoles } = { parent: undefined, found: [] }] = withRoles;
  const roles = withRoles.flatMap(({ found }) => found);
  const whole = { layer: { name: nameOf(source), files: escapeGlob(source) } };
  const slices = isModulesFolder(nameOf(source)) && !isClosed(source) ? sliced(evidence, whole, source) : whole;
  const divided =
    slices !== whole
      ? [slices]
      : modules !== undefined && parents.includes(modules) && drafts.length > MAX_MODULES_LISTED
        ? withModulesAsOne(drafts, modules, ownRoles)
        : drafts.map((draft) =>
            modules !== undefined &&
            draft.layer.files === escapeGlob(modules) &&
            draft.isRest !== true &&
            !isModulesFolder(nameOf(modules))
              ? sliced(evidence, draft, modules)
              : draft,
          );
  return {
    drafts: withUniqueNames(withSmallestAsRest(evidence, divided, source, isMain), []),
    parents,
    roles,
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
