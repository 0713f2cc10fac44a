// One project as its settings describe it: the root, the import map and the architecture.
import { Architecture } from "./architecture.js";
import type { KeelSettings } from "./settings.js";
import { validateSettings } from "./validation.js";
import { withDiagram } from "./drawn-layers.js";
import { derived } from "../disk/cells.js";
import { kindOf, nearestFileNamed } from "../disk/folders.js";
import { isJsonObject } from "../disk/json-files.js";
import { missingPath } from "../disk/missing-path.js";
import { folderOf, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import type { Matcher } from "../globs/globs.js";
import { ImportMap } from "../import-map/import-map.js";
import { memoByJson, memoByObject, memoByText, once } from "../base/memo.js";
import { Resolver } from "../resolution/resolver.js";
import { possiblePathsOf, type Target } from "../resolution/target.js";

export const ESLINT_CONFIG_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((end) => `eslint.config.${end}`);
export const KEEL_CONFIG_NAME = "keel.config.mjs";
const CONFIG_NAMES = [KEEL_CONFIG_NAME, ...ESLINT_CONFIG_NAMES];
const OXLINT_CONFIG_NAMES = [".oxlintrc.json", ".oxlintrc.jsonc", "oxlint.config.ts", "oxlint.config.mts"];
const NO_SETTINGS: KeelSettings = {};
const MAX_PROJECTS = 500;

export const nearestKeelConfig = nearestFileNamed([KEEL_CONFIG_NAME]);
const nearestLintConfig = nearestFileNamed([...ESLINT_CONFIG_NAMES, ...OXLINT_CONFIG_NAMES]);

/** Where there is a `keel.config.mjs`, an ESLint config that spreads it does not repeat its reports. */
export function holdsSettings(path: string): boolean {
  return CONFIG_NAMES.includes(nameOf(path)) && (nearestKeelConfig(folderOf(path)) ?? path) === path;
}

export class Project {
  readonly importMap: ImportMap;

  constructor(
    readonly root: string,
    readonly settings: KeelSettings,
  ) {
    this.importMap = importMapFor({ root, aliases: settings.aliases ?? {} });
  }

  get architecture(): Architecture {
    return this.settings.diagram === undefined ? this.undrawn() : this.drawn(this.settings.diagram);
  }

  relative(path: string): string {
    return relativePath(this.root, path);
  }

  /** How a message names a target. */
  nameOf(target: Target): string {
    return target.kind === "file" ? this.relative(target.path) : (target.packageSpecifier ?? "");
  }

  /** Holds a target against globs that are relative to the root. */
  matches(matcher: Matcher, target: Target): boolean {
    return target.kind === "file" && possiblePathsOf(target).some((path) => matcher(this.relative(path)));
  }

  private readonly undrawn = once(() => new Architecture(this.root, this.settings.layers ?? []));

  private readonly drawn = derived((diagram) => {
    const path = resolvePath(this.root, diagram);
    if (kindOf(path) !== "file") throw missingPath("settings.keel.diagram", diagram, path, "a file");
    return new Architecture(this.root, withDiagram(this.settings.layers ?? [], path));
  });
}

/** The project that `path` is linted in. `cwd` stands in for a config file where there is none. */
export function projectFor(path: string, given: unknown, cwd: string): Project {
  const settings = given === undefined ? NO_SETTINGS : validated(given);
  // Keel's own config holds for all the packages below it, which may spread it into theirs.
  const config = nearestKeelConfig(folderOf(path)) ?? nearestLintConfig(folderOf(path));
  const base = config === undefined ? cwd : folderOf(config);
  if (settings.root === undefined) return projectsOf(settings)(base);
  const root = resolvePath(base, settings.root);
  if (kindOf(root) !== "folder") throw missingPath("settings.keel.root", settings.root, root, "a folder");
  return projectsOf(settings)(root);
}

const validatedObject = memoByObject(validateSettings);
const validated = (given: unknown): KeelSettings =>
  (isJsonObject(given) ? validatedObject : validateSettings)(given as object);

const projectsOf = memoByJson((settings: KeelSettings) =>
  memoByText((root) => new Project(root, settings), MAX_PROJECTS),
);

const importMapFor = memoByJson(
  ({ root, aliases }: { root: string; aliases: Readonly<Record<string, string>> }) =>
    new ImportMap(new Resolver(root, aliases)),
);
