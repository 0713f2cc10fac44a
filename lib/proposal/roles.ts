// Drafts a dimension for the roles that repeat inside modules, as folder names or as file name suffixes.
import { foldersIn, isCommon, escapeGlob, oneOrList, pathsIn, under, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { isModulesFolder } from "./slices.js";

const ROLE_FOLDER =
  /^(?:domain|application|infra(?:structure)?|presentation|adapters|ports|database|persistence|commands|queries|use-?[cC]ases|controllers|resolvers|services|repos|repositories|entities|models|dtos?)$/;
/** The file name suffixes that indicate a role, each with the name of its layer. */
const ROLE_ENDINGS = Object.entries({
  routes: "routes",
  route: "routes",
  controller: "controllers",
  resolver: "resolvers",
  service: "services",
  repository: "repositories",
  repo: "repos",
  entity: "entities",
  model: "models",
  dto: "dtos",
});

interface Module {
  /** A glob that matches every module at this depth. */
  glob: string;
  ownPaths: string[];
  /** The module's subfolders that are named after a role. */
  folders: string[];
}

/**
 * The role layers of the modules, which are the folders in `modulesParent` or in its group folders. Empty unless at
 * least two roles each occur in at least two modules.
 */
export function rolesIn({ paths }: Evidence, modulesParent: string): Draft[] {
  const anyModule = under(escapeGlob(modulesParent), "*");
  const modulesIn = (parent: string, glob: string, all: readonly string[]): Module[] =>
    foldersIn(parent, all)
      .filter((name) => !ROLE_FOLDER.test(name))
      .flatMap((name) => {
        const folder = under(parent, name);
        const ownPaths = pathsIn(folder, all);
        const folders = foldersIn(folder, ownPaths).filter((child) => ROLE_FOLDER.test(child));
        const inner = folders.length === 0 && parent === modulesParent ? modulesIn(folder, `${glob}/*`, ownPaths) : [];
        return inner.some((module) => module.folders.length > 1) ? inner : { glob, ownPaths, folders };
      });
  const modules = modulesIn(modulesParent, anyModule, paths);
  const byFolder = [...new Set(modules.flatMap(({ folders }) => folders))].flatMap((name) => {
    const modulesWithRole = modules.filter(({ folders }) => folders.includes(name));
    return [...new Set(modulesWithRole.map(({ glob }) => `${glob}/${name}`))].map((glob) => ({
      name,
      glob,
      count: modulesWithRole.length,
    }));
  });
  const byEnding = ROLE_ENDINGS.map(([ending, name]) => ({
    name: byFolder.some((role) => role.name === ending) ? ending : name,
    glob: `${anyModule}/**/*.${ending}.*`,
    count: modules.filter(({ ownPaths }) => ownPaths.some((path) => path.includes(`.${ending}.`))).length,
  })).filter(({ count }) => count > 1);

  const all = [...byFolder, ...byEnding];
  if (new Set(all.filter(({ count }) => count > 1).map(({ name }) => name)).size < 2) return [];
  return [...new Set(all.map(({ name }) => name))].map((name) => {
    const globs = all.filter((role) => role.name === name).map(({ glob }) => glob);
    return {
      layer: { name, dimension: "role", files: oneOrList(globs) },
      isRest: byEnding.some((role) => role.name === name),
    };
  });
}

/**
 * If at least half of the folders in the source folder are modules, merges those into one layer. The architecture is
 * then in their roles, not in the order between them.
 */
export function withModulesAsOne({ paths }: Evidence, drafts: readonly Draft[], source: string): Draft[] {
  const isModule = ({ layer: { name }, isTop }: Draft): boolean => {
    const folder = under(source, name);
    const ownPaths = pathsIn(folder, paths);
    const hasRoles =
      foldersIn(folder, ownPaths).some((child) => ROLE_FOLDER.test(child)) ||
      ownPaths.some((path) =>
        ["module", ...ROLE_ENDINGS.map(([ending]) => ending)].some((one) => path.includes(`.${one}.`)),
      );
    return hasRoles && isTop !== true && !isCommon(name) && !isModulesFolder(name);
  };
  const others = drafts.filter((draft) => !isModule(draft));
  if (others.length * 2 > drafts.length || source === ".") return [...drafts];
  const note = `The other folders of ${source} are modules, divided by role below.`;
  return [...others, { layer: { name: "modules", files: escapeGlob(source) }, note, isRest: true }];
}
