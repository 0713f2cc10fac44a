// Which tsconfig governs a file, as TypeScript's language server chooses it.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { kindOf, listingOf, nearestFileNamed } from "../disk/folders.js";
import { isTextList, salvageJsonObject } from "../disk/json-files.js";
import { childOf, folderOf, nameOf, resolvePath } from "../disk/paths.js";
import { BrokenConfig } from "./broken-configs.js";
import { readTsconfig, tryTsconfig, type Tsconfig } from "./tsconfig-file.js";
import { compiles, covers, type FileLists } from "./tsconfig-inclusion.js";

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

const nearestConfigPath = nearestFileNamed(CONFIG_NAMES);

/** The configs of one folder and all that they refer to, each after its references. */
interface Family {
  configs: Tsconfig[];
  /** With what can still be read of their lists. */
  broken: FileLists[];
  /** The next folder up, in the same repository, that has a config. */
  above: string | undefined;
}

/** The config that compiles `file`, or else the nearest that fits it. */
export function tsconfigOf(file: string): Tsconfig | undefined {
  return tsconfigsOf(file)[0];
}

/**
 * The config of `file`, and after it any other whose aliases may be meant: a test that the config beside it leaves out
 * is still written against that config's aliases, whichever config takes it in.
 */
export function tsconfigsOf(file: string): Tsconfig[] {
  const path = nearestConfigPath(folderOf(file));
  if (path === undefined) return [];
  const family = familyIn(folderOf(path));
  if (family.configs.length === 1 && family.broken.length === 0 && family.above === undefined) return family.configs;

  const nearest = readTsconfig(path);
  const compiler = family.configs.find((config) => compiles(config, file));
  // A broken config that may hold the file is in use, unless a sound one asks for the file by name
  // or it is a jsconfig, which only gets what the tsconfig leaves.
  const isRival = (lists: FileLists): boolean =>
    covers(lists, file) && !(compiler && nameOf(lists.path) === "jsconfig.json");
  const rival = (compiler?.include ?? compiler?.files) ? undefined : family.broken.find(isRival);
  if (rival) return [readTsconfig(rival.path)];
  if (compiler?.path === path) return [compiler];

  const isNeighbour = (config: Tsconfig): boolean => folderOf(config.path) === folderOf(path);
  const covering = family.configs.filter((config) => covers(config, file));
  const lender = [...covering, ...(compiler ? [] : [nearest, ...family.configs.filter(isNeighbour)])].find(hasMappings);
  const owner = compiler ?? ownerAbove(family, file) ?? covering[0] ?? lender ?? nearest;
  return lender && lender.path !== owner.path ? [owner, lender] : [owner];
}

function ownerAbove({ above }: Family, file: string): Tsconfig | undefined {
  if (above === undefined) return undefined;
  const family = familyIn(above);
  return family.configs.find((config) => compiles(config, file)) ?? ownerAbove(family, file);
}

const familyIn = derived((folder): Family => {
  const family: Family = { configs: [], broken: [], above: configFolderAbove(folder) };
  const seen = new Set<string>();
  function add(path: string): void {
    if (seen.has(path)) return;
    seen.add(path);
    const config = tryTsconfig(path);
    if (config instanceof BrokenConfig) {
      family.broken.push(salvagedLists(path));
      return;
    }
    for (const reference of config.references) add(reference);
    family.configs.push(config);
  }
  for (const name of CONFIG_NAMES) if (kindOf(childOf(folder, name)) === "file") add(childOf(folder, name));
  return family;
}, isDeepStrictEqual);

function configFolderAbove(folder: string): string | undefined {
  const parent = folderOf(folder);
  if (parent === folder || listingOf(folder).has(".git")) return undefined;
  return CONFIG_NAMES.some((name) => listingOf(parent).has(name)) ? parent : configFolderAbove(parent);
}

function salvagedLists(path: string): FileLists {
  const json = salvageJsonObject(path);
  const places = (value: unknown): string[] | undefined =>
    isTextList(value) ? value.map((glob) => resolvePath(folderOf(path), glob)) : undefined;
  return { path, files: places(json.files), include: places(json.include), exclude: places(json.exclude) ?? [] };
}

function hasMappings({ baseUrl, paths }: Tsconfig): boolean {
  return baseUrl !== undefined || Object.keys(paths).length > 0;
}
