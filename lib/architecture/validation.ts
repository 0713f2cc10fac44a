// Validates `settings.keel`. Throws at the first mistake, with its key, its cause and the nearest valid spelling.
import { ConfigError } from "../base/config-error.js";
import { isJsonObject } from "../disk/json-files.js";
import { patternOf } from "../frameworks/nx.js";
import { inclusionsOf, toList, type Globs } from "../globs/globs.js";
import { captureNamesOf, normalizeGlob } from "../globs/pattern.js";
import { didYouMean } from "../text/spelling.js";
import type { DepConstraint, KeelSettings, Layer } from "./settings.js";

/** `key` is the path of the value in the config, such as `settings.keel.layers[0].files`. */
type Validator = (value: unknown, key: string) => void;

export function validateSettings(settings: unknown): KeelSettings {
  const names = layerNamesIn(settings);
  const layerNames = listOf((name, key) => {
    text(name, key);
    if (names.includes(name as string)) return;
    throw new ConfigError(`${key} names the unknown layer "${name as string}".${didYouMean(name as string, names)}`);
  }, "a list of layer names");

  const layerKeys: Record<keyof Layer, Validator> = {
    name: text,
    files: layerFiles,
    dimension: text,
    sliceGroups: flag,
    mayImport: layerNames,
    mayNotImport: layerNames,
    importedBy: layerNames,
    mayImportTypes: layerNames,
    acrossSlices: layerNames,
    packages: objectOf({ allow: globs, deny: globs, allowTypes: globs }),
    except: globs,
    mayNotReach: objectOf({ layers: layerNames, packages: globs }),
    lazyOnly: objectOf({ layers: layerNames, packages: globs }),
    entry: globs,
    dedicated: folderName,
    fileNames: globs,
    optional: flag,
    because: text,
  };
  const settingsKeys: Record<keyof KeelSettings, Validator> = {
    root: text,
    aliases,
    layers: listOf(objectOf(layerKeys, ["name", "files"]), "a list of layers"),
    diagram: text,
    depConstraints: listOf(depConstraint, "a list of constraints"),
  };
  objectOf(settingsKeys)(settings, "settings.keel");

  const duplicateIndex = names.findIndex((name, index) => names.indexOf(name) < index);
  if (duplicateIndex >= 0) {
    const advice = `Give each layer its own name, or list both globs in one layer's "files".`;
    throw new ConfigError(
      `settings.keel.layers[${duplicateIndex}] repeats the layer name "${names[duplicateIndex] ?? ""}". ${advice}`,
    );
  }
  (settings as KeelSettings).layers?.forEach((layer, index, all) => {
    rejectRootRelativeEntry(layer, index);
    rejectOtherDimensions(layer, index, all);
    if (layer.lazyOnly?.layers?.includes(layer.name) === true)
      throw new ConfigError(
        `settings.keel.layers[${index}].lazyOnly.layers names the layer itself. Put what must load on demand in a layer of its own.`,
      );
  });
  return settings as KeelSettings;
}

function rejectOtherDimensions(layer: Layer, index: number, all: readonly Layer[]): void {
  for (const key of ["mayImport", "acrossSlices"] as const) {
    const inOtherDimension = all.find(
      ({ name, dimension }) => dimension !== layer.dimension && layer[key]?.includes(name),
    );
    if (!inOtherDimension) continue;
    throw new ConfigError(
      `settings.keel.layers[${index}].${key} names "${inOtherDimension.name}" of ${dimensionNameOf(inOtherDimension)}, but applies only within its own, ${dimensionNameOf(layer)}. Remove the name: imports of other dimensions are allowed unless mayNotImport or importedBy forbids them.`,
    );
  }
}

export const dimensionNameOf = ({ dimension }: Layer): string =>
  dimension === undefined ? "the unnamed dimension" : `the dimension "${dimension}"`;

function rejectRootRelativeEntry({ files, entry }: Layer, index: number): void {
  const folders = toList(files).map((glob) => `${normalizeGlob(glob).replace(/\/\*\*.*/, "")}/`);
  for (const glob of toList(entry).map(normalizeGlob)) {
    const folder = folders.find((one) => glob.startsWith(one) && one.split("/").length > 2);
    if (folder === undefined) continue;
    throw new ConfigError(
      `settings.keel.layers[${index}].entry starts at the layer's folder. Write "${glob.slice(folder.length)}", not "${glob}".`,
    );
  }
}

function layerNamesIn(settings: unknown): string[] {
  const layers: unknown[] = isJsonObject(settings) && Array.isArray(settings.layers) ? settings.layers : [];
  return layers.flatMap((layer) => (isJsonObject(layer) && typeof layer.name === "string" ? [layer.name] : []));
}

function wrongType(value: unknown, key: string, expected: string): ConfigError {
  const found = Array.isArray(value) ? "a list" : isJsonObject(value) ? "an object" : describeScalar(value);
  return new ConfigError(`${key} must be ${expected}, but is ${found}.`);
}

function describeScalar(value: unknown): string {
  return typeof value === "function" ? "a function" : typeof value === "string" ? `"${value}"` : String(value);
}

function text(value: unknown, key: string): void {
  if (typeof value !== "string" || value.trim() === "") throw wrongType(value, key, "a string that is not empty");
}

function folderName(value: unknown, key: string): void {
  if (typeof value === "string" && /^[^\s/\\*?{}<>!]+$/.test(value)) return;
  throw wrongType(value, key, `the name of one folder, such as "@x"`);
}

function flag(value: unknown, key: string): void {
  if (typeof value !== "boolean") throw wrongType(value, key, "true or false");
}

function globs(value: unknown, key: string): void {
  (typeof value === "string" ? text : listOf(text, "a glob or a list of globs"))(value, key);
}

function layerFiles(value: unknown, key: string): void {
  globs(value, key);
  const list = toList(value as Globs);
  if (list.length === 0) throw new ConfigError(`${key} is empty. Name the layer's folder, such as "src/ui".`);
  for (const glob of inclusionsOf(list)) {
    const words = captureNamesOf(glob);
    if (/^(?:\/|[a-z]:[\\/])/i.test(glob)) {
      throw new ConfigError(`${key} contains the absolute path "${glob}". Write it relative to the project's root.`);
    }
    if (new Set(words).size < words.length) throw new ConfigError(`${key} captures one <word> twice in "${glob}".`);
  }
}

function depConstraint(value: unknown, key: string): void {
  const pattern: Validator = (written, at) => {
    text(written, at);
    if (!patternOf(written as string)) throw new ConfigError(`${at} is not a valid regular expression.`);
  };
  const patterns = listOf(pattern, "a list of strings");
  const keys: Record<keyof DepConstraint, Validator> = {
    sourceTag: pattern,
    allSourceTags: patterns,
    onlyDependOnLibsWithTags: patterns,
    notDependOnLibsWithTags: patterns,
    allowedExternalImports: patterns,
    bannedExternalImports: patterns,
    because: text,
  };
  objectOf(keys)(value, key);
  const { sourceTag, allSourceTags } = value as DepConstraint;
  if ((sourceTag === undefined) === (allSourceTags === undefined))
    throw new ConfigError(`${key} needs either "sourceTag" or "allSourceTags".`);
}

function aliases(value: unknown, key: string): void {
  if (!isJsonObject(value)) throw wrongType(value, key, `an object such as { "$lib": "src/lib" }`);
  for (const [alias, path] of Object.entries(value)) text(path, `${key}["${alias}"]`);
}

function listOf(check: Validator, expected: string): Validator {
  return (value, key) => {
    if (!Array.isArray(value)) throw wrongType(value, key, expected);
    for (const [index, item] of value.entries()) check(item, `${key}[${index}]`);
  };
}

function objectOf(checks: Record<string, Validator>, required: readonly string[] = []): Validator {
  const known = Object.keys(checks);
  return (value, key) => {
    if (!isJsonObject(value)) throw wrongType(value, key, `an object with keys such as "${known[0] ?? ""}"`);
    const unknown = Object.keys(value).find((name) => !known.includes(name));
    if (unknown !== undefined) {
      throw new ConfigError(`${key} has the unknown key "${unknown}".${didYouMean(unknown, known)}`);
    }
    const missing = required.find((name) => value[name] === undefined);
    if (missing !== undefined) throw new ConfigError(`${key} needs "${missing}".`);
    for (const name of known) if (value[name] !== undefined) checks[name]?.(value[name], `${key}.${name}`);
  };
}
