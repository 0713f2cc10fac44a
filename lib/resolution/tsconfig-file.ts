// Reads one tsconfig or jsconfig, with everything that it extends.
import { ConfigError } from "../base/config-error.js";
import { kindOf } from "../disk/folders.js";
import { isJsonObject, isTextList, readJsonObject, type JsonObject } from "../disk/json-files.js";
import { childOf, folderOf, isAbsolute, nameOf, resolvePath } from "../disk/paths.js";
import { isGitIgnored } from "../disk/project-files.js";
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
  /** Relative imports must include their extension. */
  requiresExtensions: boolean;
  emit: EmitOptions;
  /** A base config is not installed or generated yet, so any option may be wrong. */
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
  const definingFolderOf = (key: string): string => folderOf(keys.get(key)?.file ?? path);
  const locate = (base: string, value: string): string =>
    resolvePath(
      base,
      value.replace("${configDir}", () => folder),
    );
  const text = (key: string): string | undefined => read(key, (value) => typeof value === "string", "a string");
  const list = (key: string): string[] | undefined => read(key, isTextList, "a list of strings");
  const pathOption = (key: string): string | undefined => {
    const value = text(key);
    return value === undefined ? undefined : locate(definingFolderOf(key), value);
  };
  const pathListOption = (key: string): string[] | undefined =>
    list(key)?.map((value) => locate(definingFolderOf(key), value));

  const baseUrl = pathOption("baseUrl");
  const paths = Object.entries(read("paths", isPathTable, 'an object of lists, such as { "@/*": ["./src/*"] }') ?? {});
  const references = read("references", isReferenceList, 'a list such as [{ "path": "./tsconfig.app.json" }]') ?? [];
  const outDirs = [pathOption("declarationDir") ?? [], pathOption("outDir") ?? []].flat();
  const allowsJs = keys.get("allowJs")?.value ?? keys.get("checkJs")?.value;
  return {
    path,
    baseUrl,
    paths: Object.fromEntries(
      paths.map(([alias, to]) => [alias, to.map((one) => locate(baseUrl ?? definingFolderOf("paths"), one))]),
    ),
    rootDir: pathOption("rootDir"),
    rootDirs: pathListOption("rootDirs") ?? [],
    outDirs,
    customConditions: list("customConditions") ?? [],
    moduleSuffixes: list("moduleSuffixes") ?? [""],
    requiresExtensions: /^node(?:1[6-9]|2\d|next)$/i.test(text("moduleResolution") ?? text("module") ?? ""),
    emit: emitOptionsOf((option) => keys.get(option)?.value),
    hasMissingBase: missingBases.length > 0,
    allowsJs: allowsJs == null ? nameOf(path) === "jsconfig.json" || missingBases.length > 0 : allowsJs === true,
    files: pathListOption("files"),
    include: pathListOption("include"),
    exclude: pathListOption("exclude") ?? outDirs,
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
  const assumeKnownOptions = (name: string): void => {
    missingBases.push(name);
    for (const [key, value] of Object.entries(optionsOfKnownBase(name) ?? {})) keys.set(key, { value, file });
  };
  for (const name of baseNames) {
    const base = findBase(name, file);
    if (base === undefined) assumeKnownOptions(name);
    const inherited = base === undefined ? [] : inheritedKeys(base, [...extendedBy, file], missingBases);
    for (const [key, entry] of inherited) if (key !== "references") keys.set(key, entry);
  }
  const { files, include, exclude, references } = rest;
  // A framework's tsconfig may only reference generated configs. Until they exist, their known options apply to it.
  for (const { path } of isReferenceList(references) ? references : []) {
    if (optionsOfKnownBase(path) && findConfig(resolvePath(folderOf(file), path)) === undefined)
      assumeKnownOptions(path);
  }
  const own: JsonObject = { ...compilerOptions, files, include, exclude, references };
  for (const [key, value] of Object.entries(own)) if (value !== undefined) keys.set(key, { value, file });
  return keys;
}

/** Undefined for a base that is not installed, or not generated by its framework, yet. */
function findBase(name: string, file: string): string | undefined {
  const withSlashes = name.replaceAll("\\", "/");
  if (!isRelative(withSlashes) && !isAbsolute(withSlashes)) return findBaseInPackage(withSlashes, folderOf(file));
  const path = resolvePath(folderOf(file), withSlashes);
  const base = findConfig(path);
  const mayBeGenerated = (): boolean =>
    /\/(?:\.[^./][^/]*|node_modules)\//.test(withSlashes) || [path, `${path}.json`].some(isGitIgnored);
  if (base === undefined && !mayBeGenerated()) {
    throw new ConfigError(`${file} extends "${name}", which does not exist.`);
  }
  return base;
}

function findBaseInPackage(specifier: string, folder: string): string | undefined {
  const name = packageNameOf(specifier);
  const packageFolder =
    name === undefined ? undefined : (providerOf(name, folder).folder ?? installedFolderOf(name, folder));
  if (name === undefined || packageFolder === undefined) return undefined;
  const subpath = specifier.slice(name.length + 1);
  const manifest = manifestIn(packageFolder);
  const exported = manifest ? mappedTargets(manifest, "exports", subpath, []).filter((to) => to.endsWith(".json")) : [];
  return findConfig(resolvePath(packageFolder, exported[0] ?? (subpath || (manifest?.tsconfig ?? ""))));
}

function findConfig(path: string): string | undefined {
  return [path, `${path}.json`, childOf(path, "tsconfig.json")].find((candidate) => kindOf(candidate) === "file");
}

function isReferenceList(value: unknown): value is { path: string }[] {
  return Array.isArray(value) && value.every((item) => isJsonObject(item) && typeof item.path === "string");
}
