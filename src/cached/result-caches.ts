// Patches ESLint's result cache. This is the only file that depends on ESLint's internals. ESLint reuses a result while
// the file and the hash of its config are unchanged. It hashes a config only once per instance, for all files and runs,
// so no value in a config can invalidate the result of a single file.
import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { getOrCreate, memoByObject, memoByText } from "../../lib/base/memo.js";

/** A config file's entries, in ESLint's internal config array. */
export interface Configs extends Array<Linter.Config> {
  /** The config file's folder, or the working folder if no config file was looked up. */
  basePath: string;
  getConfig(filePath: string): Linter.Config | undefined;
}

/** The ESLint run that a file's config belongs to. */
export interface Host {
  configs: Configs;
  configsWith(last: Linter.Config): Configs;
  Linter: typeof Linter;
}

export interface Stamping {
  /** The key of the setting that is replaced by the stamp. */
  key: string;
  isMarked: (config: Linter.Config) => boolean;
  stampOf: (filePath: string, config: Linter.Config, host: Host) => string;
}

type SerializableConfig = Linter.Config & { toJSON(): Linter.Config };
type PatchedMethod = (this: object, ...args: unknown[]) => unknown;

interface Class {
  prototype: Partial<Record<PropertyKey, PatchedMethod>>;
}

interface ConfigsClass extends Class {
  new (entries: Linter.Config[], options: object): { normalizeSync(): Configs };
}

const RESULT_CACHE = /[\\/]lib[\\/]cli-engine[\\/]lint-result-cache\.js$/;
const READS = ["getCachedLintResults", "getValidCachedLintResults"];
const WRITE = "setCachedLintResults";
const MAX_STAMPS = 100;

const hooked = new WeakSet<object>();
const hosts = new WeakMap<object, Host>();

/** Patches each loaded ESLint, so that the hash of a marked config includes a stamp of the file being looked up. */
export function hookResultCaches(stamping: Stamping): void {
  for (const [path, loaded] of Object.entries(createRequire(import.meta.url).cache)) {
    if (!loaded || !RESULT_CACHE.test(path) || hooked.has(loaded)) continue;
    hooked.add(loaded);
    try {
      recordHosts(createRequire(path), stamping);
      stampConfigs(loaded.exports as Class, stamping);
    } catch {
      // An ESLint with different internals hashes the marker itself, so its cache always misses.
    }
  }
}

function recordHosts(load: NodeJS.Require, { isMarked }: Stamping): void {
  const { FlatConfigArray } = load("../config/flat-config-array.js") as { FlatConfigArray: ConfigsClass };
  const { Linter } = load("eslint") as Pick<Host, "Linter">;
  const hostOf = memoByObject((configs: Configs): Host => ({
    configs,
    configsWith: (last) =>
      new FlatConfigArray([...configs, last], { basePath: configs.basePath, baseConfig: [] }).normalizeSync(),
    Linter,
  }));
  const { prototype } = FlatConfigArray;
  const finalize = Object.getOwnPropertySymbols(prototype).find(({ description }) => description === "finalizeConfig");
  const original = finalize && prototype[finalize];
  if (!original) return;
  prototype[finalize] = function (...args) {
    const config = original.apply(this, args) as SerializableConfig;
    if (isMarked(config)) hosts.set(config, hostOf(this as Configs));
    return config;
  };
}

function stampConfigs({ prototype }: Class, { key, stampOf }: Stamping): void {
  // Files with the same stamp share one config object, because ESLint caches the hash of each object.
  const stamped = memoByObject((config: SerializableConfig) =>
    memoByText(
      (stamp) => ({ toJSON: () => ({ ...config.toJSON(), settings: { ...config.settings, [key]: stamp } }) }),
      MAX_STAMPS,
    ),
  );
  // A result is written with the stamp from its lookup, so that the stamp is not computed twice.
  const lookedUp = memoByObject<object, Map<string, string>>(() => new Map());

  for (const name of [...READS, WRITE]) {
    const original = prototype[name];
    if (!original) continue;
    prototype[name] = function (...args) {
      const [filePath, config, ...rest] = args as [string, SerializableConfig, ...unknown[]];
      const host = hosts.get(config);
      if (!host) return original.apply(this, args);
      const stamps = lookedUp(this);
      if (name !== WRITE) stamps.delete(filePath);
      const stamp = getOrCreate(stamps, filePath, () => stampOf(filePath, config, host));
      if (name === WRITE) stamps.delete(filePath);
      return original.call(this, filePath, stamped(config)(stamp), ...rest);
    };
  }
}
