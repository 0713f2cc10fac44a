// What keel can know about a framework or a build tool. Each one is a module in this folder.
import type { JsonObject } from "../disk/json-files.js";

export interface Framework {
  /** The names of its config files. A folder that has one is the root of an application. */
  configNames?: RegExp;
  /** Recognises an application, and describes it. */
  appIn?(root: AppRoot): App | undefined;
  /** Aliases that apply only if nothing else resolves a specifier. */
  fallbackAliasesIn?(root: AppRoot): Alias[];
  /** The modules that it generates into the project, whether or not they exist yet. */
  generatedModulesIn?(root: AppRoot): GeneratedModule[];

  // The names below are unambiguous, so they apply whether or not the framework is recognised.

  /** Modules, or single exports as `module#name`, that cannot run in a browser. */
  serverModules?: readonly string[];
  /** Globs of files that only the server may load. */
  serverFiles?: readonly string[];
  /** Directives, besides React's `"use server"`, for which the browser gets stubs in place of the file. */
  serverDirectives?: RegExp;
  /** The exports that it strips from a route in the browser's build. */
  serverExports?: readonly string[];
  /** Whether it also strips a class that only those exports use. */
  stripsClasses?: boolean;
  /** The calls whose arguments it strips from the browser's build. */
  serverCalls?: { modules: readonly string[]; builders: Readonly<Record<string, ServerCall>> };
  /** The constants that it substitutes in the browser's build. An imported one starts with its module's name. */
  browserConstants?: Readonly<Record<string, string | boolean>>;
  /** Its HTTP clients. */
  networkModules?: readonly string[];
  /** Its other modules that do I/O. */
  ioModules?: readonly string[];
  env?: Environment;
  /** Packages that a project can import without declaring them, if it has the dependency `with`. */
  providedModules?: { with: string; modules: readonly string[] };
  /** Specifiers that have no file, and do not look like packages. */
  virtualModules?: RegExp;
  /** The options of its tsconfig bases, for use while they are not installed or generated. */
  tsconfigBases?: readonly (readonly [name: RegExp, options: JsonObject])[];
  /** The folders that it writes its output to. */
  outputFolders?: readonly string[];
  /** File names, without an extension, that mark a folder as its router's. */
  routeFiles?: readonly string[];
  /** Matches the paths of the files that it finds by their names. */
  foundByName?: RegExp;
  /** Functions that it expects many files to export. */
  conventionalExports?: readonly string[];
  /** The exports that it reads from the text of a route, so that they cannot be re-exported. */
  staticExports?: readonly string[];
  /** Modules that re-export zod. */
  zodModules?: Readonly<Record<string, ZodSource>>;
  /** A module whose importers get constructor arguments injected by their types. */
  injectsByTypeWith?: string;
}

/**
 * Which zod a module re-exports: the project's (`peer`), the one installed for the module's package (`own`), or possibly
 * `zod/v3` whichever version is installed (`older`).
 */
export type ZodSource = "peer" | "own" | "older";

/** What is stripped from a chain of calls that starts at a builder. */
export type ServerCall =
  /** The arguments of these methods. */
  | { methods: readonly string[] }
  /** These properties of the options object. The whole file is left out if `isServerOnly` says so. */
  | { options: readonly string[]; isServerOnly?: (keys: readonly string[], path: string) => boolean }
  | "arguments";

export interface Environment {
  /** Modules whose exports are the variables. */
  modules?: readonly string[];
  /** The exports of those modules that are functions from a variable's name to its value. */
  getters?: readonly string[];
  /** Exports, by module, that are objects of variables. */
  objects?: Readonly<Record<string, readonly string[]>>;
  /** Variables that the framework sets itself. */
  variables?: readonly string[];
  /** Variables that it sets on `import.meta.env` only. */
  importMetaVariables?: readonly string[];
}

/** One application. It is plain data, so that a cache can tell whether it has changed. */
export interface App {
  /** The folder of the application's code, if the framework decides that. */
  source?: string;
  /** The framework imports most modules itself, so the written imports say little about the architecture. */
  autoImports?: boolean;
  aliases?: Alias[];
  /** Matches the paths, from the application's root, of files that only the server may load. */
  serverFiles?: RegExp;
  /** Matches the paths of files for which the browser gets stubs that call the server. */
  stubbedFiles?: RegExp;
  /** Matches the folders, from the application's root, in which any file becomes a route or is imported by its name. */
  routeFolders?: RegExp;
  /** Globs of the files that the browser starts from, besides those with "use client". Set if it has server code too. */
  clientFiles?: readonly string[];
  /** Matches the paths of routes that it strips even if they have "use client". */
  routesWithoutDirectives?: RegExp;
  /** Server modules that work in the browser here. */
  polyfills?: readonly string[];
}

export interface Alias {
  /** Matches the part of a specifier to replace. */
  find: RegExp;
  /** An absolute path, or the specifier of a package. `\0` and a digit stand for a group of `find`. */
  to: string;
  /** The start of the specifiers that it matches, if it is a plain name for a folder or a file. */
  name?: string;
  /** The alias applies only if it leads to an existing file. */
  ifExists?: boolean;
}

export interface GeneratedModule {
  /** Absolute, without an extension. */
  path: string;
  /** The package that the module counts as in lists of packages. */
  standsFor: string;
}

/** A folder that may be the root of an application. */
export interface AppRoot {
  folder: string;
  /** Whether the folder's own package.json lists the dependency. */
  declares(name: string): boolean;
  /** The major version of a dependency, declared here or above. Infinity if the range does not tell. */
  majorOf(name: string): number | undefined;
  /** The config files whose names match, in this folder or in a subfolder. */
  configs(names: RegExp, subfolder?: string): ConfigFile[];
}

/**
 * A script or JSON config, which is read and never run. In the values, a part that the text does not spell out is a
 * symbol, and a path that is built from the file's own location is absolute.
 */
export interface ConfigFile {
  path: string;
  /** The default export, or `module.exports`. */
  exported(): unknown;
  /** The value of every property with this name, in the file and in the files that it imports by relative paths. */
  valuesOf(key: string): unknown[];
  /** The first argument of every call of a function with this name. */
  argumentsOf(callee: string): unknown[];
}
