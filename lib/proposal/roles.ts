// Drafts a dimension for the roles that repeat inside modules, as folders, file names or suffixes of file names.
import { groupBy } from "../base/memo.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { nameOf } from "../disk/paths.js";
import { roleOf, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { escapeGlob, foldersIn, oneOrList, pathsIn, subfoldersOf, under } from "./paths.js";
import { isCommon, isModulesFolder, usualDepthOf } from "./usual-names.js";

const ROLE_FOLDER =
  /^(?:domain|application|infra(?:structure)?|presentation|adapters|ports|database|persistence|commands|queries|use-?[cC]ases|controllers|resolvers|services|repos|repositories|entities|models|dtos?)$/;
const ROLE_SUFFIX = /\.(routes?|router|controller|resolver|handler|service|repository|repo|entity|model|dto)$/;

/** One module's files of one role. */
export interface Occurrence {
  name: string;
  glob: string;
  module: string;
  isSuffix: boolean;
}

const plural = (word: string): string => word.replace(/y$/, "ie").replace(/s?$/, "s");

/** The folders whose subfolders may be modules, the likeliest first. */
export function moduleParentsAmong(
  { paths }: Evidence,
  parents: readonly string[],
  drafts: readonly Draft[],
): string[] {
  const routers = drafts.filter(({ isTop }) => isTop).map(({ layer }) => layer.files);
  const folders = parents.flatMap((parent) => subfoldersOf(parent, paths));
  const likely = folders.filter((folder) => isModulesFolder(nameOf(folder)));
  return [
    ...new Set([
      ...likely,
      ...parents.toReversed(),
      ...folders.filter((folder) => !routers.includes(escapeGlob(folder))),
    ]),
  ];
}

/**
 * The roles of the folders in `parent`, or in its group folders. Empty unless two roles each occur in two modules. The
 * `divided` folders, of which the source folder is the first, have layers of their own.
 */
export function rolesIn({ paths }: Evidence, parent: string, divided: readonly string[]): Occurrence[] {
  const [source = parent] = divided;
  const anyModule = under(escapeGlob(parent), "*");
  // Elsewhere, `hooks` or `utils` in two folders is chance.
  const isRole = (name: string): boolean =>
    ROLE_FOLDER.test(name) || (isModulesFolder(nameOf(parent)) && (usualDepthOf(name) !== undefined || name === "api"));

  function occurrencesIn(folder: string, glob: string): Occurrence[] {
    const own = pathsIn(folder, paths);
    const folders = foldersIn(folder, own);
    const grouped =
      glob === anyModule && !folders.some(isRole)
        ? folders.map((name) => occurrencesIn(`${folder}/${name}`, `${glob}/*`))
        : [];
    if (grouped.some((some) => some.filter(({ isSuffix }) => !isSuffix).length > 1)) return grouped.flat();
    const stems = own.map((path) => withoutSourceExtension(path.slice(folder.length + 1)));
    const suffixes = new Set(stems.flatMap((stem) => ROLE_SUFFIX.exec(stem)?.[1] ?? []));
    return [
      ...folders.filter(isRole).map((name) => ({ name, glob: `${glob}/${name}`, isSuffix: false })),
      ...stems
        .filter((stem) => /^[a-z-]+$/.test(stem) && (isRole(stem) || ROLE_SUFFIX.test(`.${stem}`)))
        .map((name) => ({
          name: ROLE_SUFFIX.test(`.${name}`) ? plural(name) : name,
          glob: `${glob}/${name}.*`,
          isSuffix: false,
        })),
      ...[...suffixes].map((name) => ({
        name: plural(name),
        glob: under(escapeGlob(source), `**/*.${name}.*`),
        isSuffix: true,
      })),
    ].map((one) => ({ ...one, module: folder }));
  }

  const modules = foldersIn(parent, paths).filter(
    (name) => !ROLE_FOLDER.test(name) && !divided.includes(under(parent, name)),
  );
  const all = modules.flatMap((name) => occurrencesIn(under(parent, name), anyModule));
  const repeated = [...groupBy(all, ({ name }) => name).values()].filter(
    (own) => new Set(own.map(({ module }) => module)).size > 1,
  );
  return repeated.length < 2
    ? []
    : [...repeated.flat(), ...all.filter(({ name, isSuffix }) => !isSuffix && ROLE_FOLDER.test(name))];
}

/** A folder decides a file's role before its suffix does. */
export function roleDraftsOf(occurrences: readonly Occurrence[]): Draft[] {
  const drafts = [...groupBy(occurrences, ({ name }) => name)].map(([name, own]) => ({
    layer: { name, dimension: "role", files: oneOrList([...new Set(own.map(({ glob }) => glob))]) },
    isRest: own.some(({ isSuffix }) => isSuffix),
  }));
  return drafts.sort((a, b) => Number(a.isRest) - Number(b.isRest));
}

/** If at least half of the folders in `source` are modules with roles, the architecture is in those roles. */
export function withModulesAsOne(drafts: readonly Draft[], source: string, roles: readonly Occurrence[]): Draft[] {
  const isModule = (draft: Draft): boolean =>
    draft.isTop !== true &&
    !isCommon(roleOf(draft)) &&
    roles.some(({ module }) => escapeGlob(module) === draft.layer.files);
  const others = drafts.filter((draft) => !isModule(draft));
  if (others.length * 2 > drafts.length || source === ".") return [...drafts];
  const note = `The other folders of ${source} are modules, divided by role below.`;
  return [...others, { layer: { name: "modules", files: `${escapeGlob(source)}/*/*` }, note, isRest: true }];
}
