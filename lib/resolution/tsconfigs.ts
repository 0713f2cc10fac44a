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

/** The configs of one folder and all that they reference. Each comes after its references. */
interface ConfigGroup {
  configs: Tsconfig[];
  /** The broken configs, with as much of their file lists as can be read. */
  broken: FileLists[];
  /** The next folder up, in the same repository, that has a config. */
  above: string | undefined;
}

/** The config that compiles `file`, or else the nearest that fits it. */
export function tsconfigOf(file: string): Tsconfig | undefined {
  return tsconfigsOf(file)[0];
}

/**
 * The config of `file`, followed by a fallback config for aliases if there is one. A test that the nearest config
 * excludes still uses that config's aliases, whichever config includes the test.
 */
export function tsconfigsOf(file: string): readonly Tsconfig[] {
  return tsconfigsForAllIn(folderOf(file)) ?? chosenTsconfigsOf(file);
}

const areSame = (before?: readonly Tsconfig[], after?: readonly Tsconfig[]): boolean =>
  before?.length === after?.length && before?.[0] === after?.[0] && before?.[1] === after?.[1];

/** Undefined if there are several configs to choose from. */
const tsconfigsForAllIn = derived((folder): readonly Tsconfig[] | undefined => {
  const path = nearestConfigPath(folder);
  if (path === undefined) return [];
  const { configs, broken, above } = configGroupIn(folderOf(path));
  return configs.length === 1 && broken.length === 0 && above === undefined ? configs : undefined;
}, areSame);

const chosenTsconfigsOf = derived(chooseTsconfigsFor, areSame);

function chooseTsconfigsFor(file: string): readonly Tsconfig[] {
  const path = nearestConfigPath(folderOf(file)) ?? "";
  const [group, nearest] = [configGroupIn(folderOf(path)), readTsconfig(path)];
  const compiling = group.configs.find((config) => compiles(config, file));
  // A broken config that may include the file is used, and so throws. The exceptions: a valid config lists the file
  // in `include` or `files`, or the broken one is a jsconfig, which only gets the files that the tsconfig leaves.
  const mayOwnFile = (lists: FileLists): boolean =>
    covers(lists, file) && !(compiling && nameOf(lists.path) === "jsconfig.json");
  const brokenOwner = (compiling?.include ?? compiling?.files) ? undefined : group.broken.find(mayOwnFile);
  if (brokenOwner) return [readTsconfig(brokenOwner.path)];
  if (compiling?.path === path) return [compiling];

  const isInSameFolder = (config: Tsconfig): boolean => folderOf(config.path) === folderOf(path);
  const covering = group.configs.filter((config) => covers(config, file));
  const fallback = [...covering, ...(compiling ? [] : [nearest, ...group.configs.filter(isInSameFolder)])].find(
    hasMappings,
  );
  const owner = compiling ?? ownerAbove(group, file) ?? covering[0] ?? fallback ?? nearest;
  return fallback && fallback.path !== owner.path ? [owner, fallback] : [owner];
}

function ownerAbove({ above }: ConfigGroup, file: string): Tsconfig | undefined {
  if (above === undefined) return undefined;
  const group = configGroupIn(above);
  return group.configs.find((config) => compiles(config, file)) ?? ownerAbove(group, file);
}

const configGroupIn = derived((folder): ConfigGroup => {
  const group: ConfigGroup = { configs: [], broken: [], above: configFolderAbove(folder) };
  const seen = new Set<string>();
  function add(path: string): void {
    if (seen.has(path)) return;
    seen.add(path);
    const config = tryTsconfig(path);
    if (config instanceof BrokenConfig) {
      group.broken.push(salvagedLists(path));
      return;
    }
    for (const reference of config.references) add(reference);
    group.configs.push(config);
  }
  for (const name of CONFIG_NAMES) if (kindOf(childOf(folder, name)) === "file") add(childOf(folder, name));
  return group;
}, isDeepStrictEqual);

function configFolderAbove(folder: string): string | undefined {
  const parent = folderOf(folder);
  if (parent === folder || listingOf(folder).has(".git")) return undefined;
  return CONFIG_NAMES.some((name) => listingOf(parent).has(name)) ? parent : configFolderAbove(parent);
}

function salvagedLists(path: string): FileLists {
  const json = salvageJsonObject(path);
  const pathsIn = (value: unknown): string[] | undefined =>
    isTextList(value) ? value.map((glob) => resolvePath(folderOf(path), glob)) : undefined;
  return { path, files: pathsIn(json.files), include: pathsIn(json.include), exclude: pathsIn(json.exclude) ?? [] };
}

function hasMappings({ baseUrl, paths }: Tsconfig): boolean {
  return baseUrl !== undefined || Object.keys(paths).length > 0;
}
