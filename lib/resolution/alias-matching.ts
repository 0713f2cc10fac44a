// Finds the alias that applies to a specifier, among the settings, the tsconfig, the frameworks and the build tools.
import { isTestSupport } from "../disk/file-types.js";
import { isAbsolute, relativePath, resolvePath } from "../disk/paths.js";
import { applyAlias } from "../frameworks/aliases.js";
import type { Alias } from "../frameworks/framework.js";
import { appRootsUpFrom, appsIn, fallbackAliasesIn } from "./apps.js";
import { declaredDependency } from "./manifests.js";
import { matchPaths, type PathsMatch } from "./path-tables.js";
import { probe } from "./probing.js";
import { isReservedBuiltin, isVirtual, packageNameOf } from "./specifiers.js";
import type { Tsconfig } from "./tsconfig-file.js";
import { workspaceAround } from "./workspaces.js";

/** The inputs that decide how a specifier resolves. All the files of a package usually share one context. */
export interface ResolutionContext {
  root: string;
  /** The `aliases` setting, as a table like `paths`. */
  aliases: Record<string, string[]>;
  /** The root of the importer's package or application. */
  folder: string;
  tsconfig: Tsconfig | undefined;
}

/** A candidate is an absolute path, or the specifier of a package. */
export function aliasFor(specifier: string, { aliases, folder, tsconfig }: ResolutionContext): PathsMatch | undefined {
  const written = matchPaths(aliases, specifier) ?? matchPaths(tsconfig?.paths ?? {}, specifier);
  // A tsconfig's alias wins over a framework's default, so generated or overridden aliases are respected.
  if (written?.isCatchAll === false) return written;
  const ofApps = (root: string): Alias[] => appsIn(root).flatMap((app) => app.aliases ?? []);
  const candidates = candidatesFor(specifier, folder, ofApps).slice(0, 1);
  if (candidates.length === 0) candidates.push(...fallbacksFor(specifier, folder));
  return candidates.length > 0 ? { candidates, isCatchAll: false } : written;
}

/** A build tool also uses aliases to swap a package for a polyfill or a mock, which does not change what the code means. */
function fallbacksFor(specifier: string, folder: string): string[] {
  const name = packageNameOf(specifier);
  if (isReservedBuiltin(specifier) || specifier.includes(":") || isVirtual(specifier)) return [];
  if (name !== undefined && (declaredDependency(name, folder) || workspaceAround(folder).has(name))) return [];
  const isMock = (path: string): boolean => name === specifier && isTestSupport(`${relativePath(folder, path)}/`);
  return candidatesFor(specifier, folder, fallbackAliasesIn).filter((path) => isAbsolute(path) && !isMock(path));
}

/** The aliases of the nearest root that has a match. One in an outer root may not be meant for this package. */
function candidatesFor(specifier: string, folder: string, aliasesIn: (root: string) => readonly Alias[]): string[] {
  for (const root of appRootsUpFrom(folder)) {
    const candidates = aliasesIn(root).flatMap((alias) => {
      const result = applyAlias(alias, specifier);
      if (result === undefined || !isAbsolute(result)) return result ?? [];
      const path = resolvePath(root, result);
      return (alias.ifExists === true || root !== folder) && probe(path) === undefined ? [] : path;
    });
    if (candidates.length > 0) return candidates;
  }
  return [];
}
