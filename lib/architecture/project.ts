// One project as its settings describe it: the root, the import map and the architecture.
import { memoByJson, memoByObject, memoByText, once } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { kindOf } from "../disk/folders.js";
import { isJsonObject } from "../disk/json-files.js";
import { missingPath } from "../disk/missing-path.js";
import { folderOf, relativePath, resolvePath } from "../disk/paths.js";
import type { Matcher } from "../globs/globs.js";
import { ImportMap } from "../import-map/import-map.js";
import { Resolver } from "../resolution/resolver.js";
import { possiblePathsOf, type Target } from "../resolution/target.js";
import { Architecture } from "./architecture.js";
import { configFolderFor } from "./config-files.js";
import { withDiagram } from "./drawn-layers.js";
import type { KeelSettings } from "./settings.js";
import { validateSettings } from "./validation.js";

const NO_SETTINGS: KeelSettings = {};
const MAX_PROJECTS = 500;

export class Project {
  readonly importMap: ImportMap;

  constructor(
    readonly root: string,
    readonly settings: KeelSettings,
  ) {
    this.importMap = importMapFor({ root, aliases: settings.aliases ?? {} });
  }

  get architecture(): Architecture {
    return this.settings.diagram === undefined
      ? this.architectureWithoutDiagram()
      : this.architectureWithDiagram(this.settings.diagram);
  }

  relative(path: string): string {
    return relativePath(this.root, path);
  }

  /** The name of a target as shown in messages. */
  nameOf(target: Target): string {
    return target.kind === "file" ? this.relative(target.path) : (target.packageSpecifier ?? "");
  }

  /** Whether a target matches globs that are relative to the root. */
  matches(matcher: Matcher, target: Target): boolean {
    return target.kind === "file" && possiblePathsOf(target).some((path) => matcher(this.relative(path)));
  }

  private readonly architectureWithoutDiagram = once(() => new Architecture(this.root, this.settings.layers ?? []));

  private readonly architectureWithDiagram = derived((diagram) => {
    const path = resolvePath(this.root, diagram);
    if (kindOf(path) !== "file") throw missingPath("settings.keel.diagram", diagram, path, "a file");
    return new Architecture(this.root, withDiagram(this.settings.layers ?? [], path));
  });
}

/** The project that `path` is linted in. If there is no config file, `cwd` is used in place of its folder. */
export const projectFor = (path: string, rawSettings: unknown, cwd: string): Project =>
  projectAt(baseFolderFor(path, cwd), rawSettings);

/** The folder that the settings for `path` are relative to. */
export const baseFolderFor = (path: string, cwd: string): string => configFolderFor(folderOf(path)) ?? cwd;

export function projectAt(base: string, rawSettings: unknown): Project {
  const settings = rawSettings === undefined ? NO_SETTINGS : validated(rawSettings);
  if (settings.root === undefined) return projectsOf(settings)(base);
  const root = resolvePath(base, settings.root);
  if (kindOf(root) !== "folder") throw missingPath("settings.keel.root", settings.root, root, "a folder");
  return projectsOf(settings)(root);
}

const validatedObject = memoByObject(validateSettings);
const validated = (rawSettings: unknown): KeelSettings =>
  (isJsonObject(rawSettings) ? validatedObject : validateSettings)(rawSettings as object);

const projectsOf = memoByJson((settings: KeelSettings) =>
  memoByText((root) => new Project(root, settings), MAX_PROJECTS),
);

const importMapFor = memoByJson(
  ({ root, aliases }: { root: string; aliases: Readonly<Record<string, string>> }) =>
    new ImportMap(new Resolver(root, aliases)),
);
