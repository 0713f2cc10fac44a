// Makes a dimension of the roles that repeat inside modules, as folders or as the endings of file names.
import { foldersIn, isCommon, escapeGlob, oneOrList, pathsIn, under, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { isModulesFolder } from "./slices.js";

const ROLE_FOLDER =
  /^(?:domain|application|infra(?:structure)?|presentation|adapters|ports|database|persistence|commands|queries|use-?[cC]ases|controllers|resolvers|services|repos|repositories|entities|models|dtos?)$/;
/** Each with the name of its layer. */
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
  /** It matches every module at this depth. */
  glob: string;
  own: string[];
  /** Those that are named for a role. */
  folders: string[];
}

/** The modules are the folders in `home`, or in its groups. None unless two roles each come in two modules. */
export function rolesIn({ paths }: Evidence, home: string): Draft[] {
  const anyModule = under(escapeGlob(home), "*");
  const modulesIn = (parent: string, glob: string, all: readonly string[]): Module[] =>
    foldersIn(parent, all)
      .filter((name) => !ROLE_FOLDER.test(name))
      .flatMap((name) => {
        const folder = under(parent, name);
        const own = pathsIn(folder, all);
        const folders = foldersIn(folder, own).filter((child) => ROLE_FOLDER.test(child));
        const inner = folders.length === 0 && parent === home ? modulesIn(folder, `${glob}/*`, own) : [];
        return inner.some((module) => module.folders.length > 1) ? inner : { glob, own, folders };
      });
  const modules = modulesIn(home, anyModule, paths);
  const byFolder = [...new Set(modules.flatMap(({ folders }) => folders))].flatMap((name) => {
    const having = modules.filter(({ folders }) => folders.includes(name));
    return [...new Set(having.map(({ glob }) => `${glob}/${name}`))].map((glob) => ({
      name,
      glob,
      count: having.length,
    }));
  });
  const byEnding = ROLE_ENDINGS.map(([ending, name]) => ({
    name: byFolder.some((role) => role.name === ending) ? ending : name,
    glob: `${anyModule}/**/*.${ending}.*`,
    count: modules.filter(({ own }) => own.some((path) => path.includes(`.${ending}.`))).length,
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

/** Where many modules lie directly in the source folder, their roles are the architecture, and their order is not. */
export function withModulesAsOne({ paths }: Evidence, drafts: readonly Draft[], source: string): Draft[] {
  const isModule = ({ layer: { name }, isTop }: Draft): boolean => {
    const folder = under(source, name);
    const own = pathsIn(folder, paths);
    const hasRoles =
      foldersIn(folder, own).some((child) => ROLE_FOLDER.test(child)) ||
      own.some((path) =>
        ["module", ...ROLE_ENDINGS.map(([ending]) => ending)].some((one) => path.includes(`.${one}.`)),
      );
    return hasRoles && isTop !== true && !isCommon(name) && !isModulesFolder(name);
  };
  const others = drafts.filter((draft) => !isModule(draft));
  if (others.length * 2 > drafts.length || source === ".") return [...drafts];
  const note = `The other folders of ${source} are modules, divided by role below.`;
  return [...others, { layer: { name: "modules", files: escapeGlob(source) }, note, isRest: true }];
}
