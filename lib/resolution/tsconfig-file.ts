// Reads one tsconfig or jsconfig, with everything that it extends.
import { ConfigError } from "../base/config-error.js";
import { kindOf } from "../disk/folders.js";
import { isJsonObject, isTextList, readJsonObject, type JsonObject } from "../disk/json-files.js";
import { childOf, folderOf, isAbsolute, nameOf, resolvePath } from "../disk/paths.js";
import { derivedOrBroken, throwIfBroken } from "./broken-configs.js";
import { providerOf } from "./dependencies.js";
import { emitOptionsOf, type EmitOptions } from "./emit-options.js";
import { optionsOfKnownBase } from "./known-bases.js";
import { installedFolderOf, manifestIn } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { isPathTable } from "./path-tables.js";
import { isRelative, packageNameOf } from "./specifiers.js";

/** Every path in it is absolute. */
export interface Tsconfig {
  path: string;
  baseUrl: string | undefined;
  paths: Record<string, string[]>;
  rootDir: string | undefined;
  rootDirs: string[];
  outDirs: string[];
  customConditions: string[];
  moduleSuffixes: string[];
  /** Relative imports must spell their extension. */
  followsNode: boolean;
  emit: EmitOptions;
  /** A base is not installed or generated yet, so any option may be other than it seems. */
  hasMissingBase: boolean;
  allowsJs: boolean;
  files: string[] | undefined;
  include: string[] | undefined;
  exclude: string[];
  references: string[];
}

/** Each key's value, with the file that set it: paths are relative to that file. */
type Inherited = Map<string, { value: unknown; file: string }>;

export const readTsconfig = (path: string): Tsconfig => throwIfBroken(tryTsconfig(path));

export const tryTsconfig = derivedOrBroken((path): Tsconfig => {
  const missingBases: string[] = [];
  const keys = inheritedKeys(path, [], missingBases);
  const folder = folderOf(path);

  function read<Value>(key: string, fits: (value: unknown) => value is Value, expected: string): Value | undefined {
    const { value, file } = keys.get(key) ?? {};
    if (value == null) return undefined;
    if (!fits(value)) throw new ConfigError(`"${key}" in ${file ?? path} must be ${expected}.`);
    return value;
  }
  const homeOf = (key: string): string => folderOf(keys.get(key)?.file ?? path);
  const locate = (base: string, value: string): string =>
    resolvePath(
      base,
      value.replace("${configDir}", () => folder),
    );
  const text = (key: string): string | undefined => read(key, (value) => typeof value === "string", "a string");
  const list = (key: string): string[] | undefined => read(key, isTextList, "a list of strings");
  const place = (key: string): string | undefined => {
    const value = text(key);
    return value === undefined ? undefined : locate(homeOf(key), value);
  };
  const places = (key: string): string[] | undefined => list(key)?.map((value) => locate(homeOf(key), value));

  const baseUrl = place("baseUrl");
  const paths = Object.entries(read("paths", isPathTable, 'an object of lists, such as { "@/*": ["./src/*"] }') ?? {});
  const references = read("references", isReferenceList, 'a list such as [{ "path": "./tsconfig.app.json" }]') ?? [];
  const outDirs = [place("declarationDir") ?? [], place("outDir") ?? []].flat();
  const allowsJs = keys.get("allowJs")?.value ?? keys.get("checkJs")?.value;
  return {
    path,
    baseUrl,
    paths: Object.fromEntries(
      paths.map(([alias, to]) => [alias, to.map((one) => locate(baseUrl ?? homeOf("paths"), one))]),
    ),
    rootDir: place("rootDir"),
    rootDirs: places("rootDirs") ?? [],
    outDirs,
    customConditions: list("customConditions") ?? [],
    moduleSuffixes: list("moduleSuffixes") ?? [""],
    followsNode: /^node(?:1[6-9]|2\d|next)$/i.test(text("moduleResolution") ?? text("module") ?? ""),
    emit: emitOptionsOf((option) => keys.get(option)?.value),
    hasMissingBase: missingBases.length > 0,
    allowsJs: allowsJs == null ? nameOf(path) === "jsconfig.json" || missingBases.length > 0 : allowsJs === true,
    files: places("files"),
    include: places("include"),
    exclude: places("exclude") ?? outDirs,
    references: references.flatMap((reference) => findConfig(resolvePath(folder, reference.path)) ?? []),
  };
});

function inheritedKeys(file: string, extendedBy: readonly string[], missingBases: string[]): Inherited {
  if (extendedBy.includes(file)) throw new ConfigError(`${file} extends itself: ${[...extendedBy, file].join(" → ")}.`);
  const { compilerOptions = {}, extends: bases = [], ...rest } = readJsonObject(file, { lenient: true });
  if (compilerOptions !== null && !isJsonObject(compilerOptions)) {
    throw new ConfigError(`"compilerOptions" in ${file} must be an object.`);
  }
  const baseNames = [bases ?? []].flat();
  if (!isTextList(baseNames)) throw new ConfigError(`"extends" in ${file} must be a string or a list of strings.`);

  const keys: Inherited = new Map();
  const assume = (name: string): void => {
    missingBases.push(name);
    for (const [key, value] of Object.entries(optionsOfKnownBase(name) ?? {})) keys.set(key, { value, file });
  };
  for (const name of baseNames) {
    const base = findBase(name, file);
    if (base === undefined) assume(name);
    const inherited = base === undefined ? [] : inheritedKeys(base, [...extendedBy, file], missingBases);
    for (const [key, entry] of inherited) if (key !== "references") keys.set(key, entry);
  }
  const { files, include, exclude, references } = rest;
  // Nuxt's config only refers to generated ones, and stands in for them until they are there.
  for (const { path } of isReferenceList(references) ? references : []) {
    if (optionsOfKnownBase(path) && findConfig(resolvePath(folderOf(file), path)) === undefined) assume(path);
  }
  const own: JsonObject = { ...compilerOptions, files, include, exclude, references };
  for (const [key, value] of Object.entries(own)) if (value !== undefined) keys.set(key, { value, file });
  return keys;
}

/** Undefined for a base that an install or a framework's generator has yet to bring. */
function findBase(name: string, file: string): string | undefined {
  const spelled = name.replaceAll("\\", "/");
  if (!isRelative(spelled) && !isAbsolute(spelled)) return findBaseInPackage(spelled, folderOf(file));
  const base = findConfig(resolvePath(folderOf(file), spelled));
  if (base === undefined && !/\/(?:\.[^./][^/]*|node_modules)\//.test(spelled)) {
    throw new ConfigError(`${file} extends "${name}", which does not exist.`);
  }
  return base;
}

function findBaseInPackage(specifier: string, folder: string): string | undefined {
  const name = packageNameOf(specifier);
  const home = name === undefined ? undefined : (providerOf(name, folder).folder ?? installedFolderOf(name, folder));
  if (name === undefined || home === undefined) return undefined;
  const subpath = specifier.slice(name.length + 1);
  const manifest = manifestIn(home);
  const exported = manifest ? mappedTargets(manifest, "exports", subpath, []).filter((to) => to.endsWith(".json")) : [];
  return findConfig(resolvePath(home, exported[0] ?? (subpath || (manifest?.tsconfig ?? ""))));
}

function findConfig(path: string): string | undefined {
  return [path, `${path}.json`, childOf(path, "tsconfig.json")].find((candidate) => kindOf(candidate) === "file");
}

function isReferenceList(value: unknown): value is { path: string }[] {
  return Array.isArray(value) && value.every((item) => isJsonObject(item) && typeof item.path === "string");
}
