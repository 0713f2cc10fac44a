// Makes a dimension of the roles that repeat inside modules, as folders or as the endings of file names.
import { foldersIn, literally, oneOrList, under, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";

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

/** The modules are the folders in `home`. None unless two roles each come in two modules. */
export function rolesIn({ paths }: Evidence, home: string): Draft[] {
  const modules = foldersIn(home, paths).map((name) => {
    const folder = under(home, name);
    const own = paths.filter((path) => path.startsWith(`${folder}/`));
    return { own, folders: foldersIn(folder, own).filter((child) => ROLE_FOLDER.test(child)) };
  });
  const anyModule = under(literally(home), "*");
  const byFolder = [...new Set(modules.flatMap(({ folders }) => folders))].map((name) => ({
    name,
    glob: `${anyModule}/${name}`,
    count: modules.filter(({ folders }) => folders.includes(name)).length,
  }));
  const byEnding = ROLE_ENDINGS.map(([ending, name]) => ({
    name,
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
