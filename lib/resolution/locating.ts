// Finds where a specifier leads, in the order that TypeScript and the bundlers try things.
import { isBuiltin } from "node:module";
import { isDeclaration, isScript } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, isAbsolute, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { aliasedPackage } from "../globs/packages.js";
import { isDependency, providerOf } from "./dependencies.js";
import { frameworkIn } from "./frameworks.js";
import { isInstalledIn, manifestIn, nearestManifest } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { fileAt, packageEntry, sourceAmong, unexportedEntry } from "./package-sources.js";
import { matchPaths, type PathsMatch } from "./path-tables.js";
import { asPackage, isRelative, packageAt, packageNameOf } from "./specifiers.js";
import { missingFile, type FileTarget, type Target } from "./target.js";
import type { Tsconfig } from "./tsconfig-file.js";
import { moduleAt, moduleIn } from "./platform-files.js";
import { workspaceAround } from "./workspaces.js";

/** What decides the meaning of a specifier. All the files of a package usually share one. */
export interface ResolutionContext {
  root: string;
  /** The `aliases` setting, as a table like `paths`. */
  aliases: Record<string, string[]>;
  /** The nearest folder with one of the signs of a package. */
  folder: string;
  tsconfig: Tsconfig | undefined;
}

/** Node has given these up, and applications have folders of the same names. */
const RETIRED_BUILTINS = new Set(["constants", "domain", "punycode", "sys"]);

/** `joined` is a relative specifier made absolute. It ends in a slash where only a folder is meant. */
export function locateRelative(joined: string, importer: ResolutionContext): FileTarget {
  const path = joined.endsWith("/") ? resolvePath("/", joined) : joined;
  const found = existingAt(path, importer, joined.endsWith("/") ? moduleIn : moduleAt);
  if (found) return found;

  const { rootDirs = [] } = importer.tsconfig ?? {};
  const home = rootDirs.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  const merged = home === undefined ? [] : rootDirs.map((root) => resolvePath(root, relativePath(home, path)));
  return firstExisting(merged, importer) ?? missingAt(path);
}

export function locate(specifier: string, importer: ResolutionContext): Target {
  const { root, folder, aliases, tsconfig } = importer;
  const match = matchPaths(aliases, specifier) ?? aliasOfPackage(specifier, importer);
  const isAlias = match !== undefined && !match.isCatchAll;
  const matched = (match?.candidates ?? []).map((candidate) => resolvePath(root, candidate));
  if (isAbsolute(specifier)) return locateAbsolute(specifier, isAlias ? matched : [], importer);

  const builtin = isBuiltin(specifier) ? asPackage(specifier) : undefined;
  if (builtin && !isAlias && !RETIRED_BUILTINS.has(specifier)) return builtin;

  const underBaseUrl = tsconfig?.baseUrl === undefined ? [] : [resolvePath(tsconfig.baseUrl, specifier)];
  const isInstalled = (path: string): boolean => isInstalledIn(root, path);
  const candidates = [...matched, ...underBaseUrl].filter((path) => !isInstalled(path));
  const mapped = firstExisting(candidates, importer);
  if (mapped && !(isNamesake(mapped, specifier, isAlias) && isDependency(specifier, folder))) return mapped;

  // An alias into node_modules names a package, installed or not.
  const replacement = (isAlias ? matched.filter(isInstalled) : [])
    .map((path) => packageAt(path).packageSpecifier)
    .find((other) => !other.startsWith("@types/") && packageNameOf(other) !== packageNameOf(specifier));
  if (replacement !== undefined) return locatePackage(replacement, importer);

  const named = specifier.startsWith("#") ? locateInImports(specifier, importer) : locatePackage(specifier, importer);
  if (named.kind === "file" || (named.kind === "package" && specifier.startsWith("#"))) return named;

  const wouldBe = isAlias
    ? matched.find((path) => !isInstalled(path))
    : candidates.find((path) => startsInAFolder(path, specifier));
  return wouldBe === undefined || isDependency(specifier, folder) ? named : missingAt(wouldBe);
}

/** A tsconfig comes first, so that what a framework has generated, or the project has put in its place, holds. */
function aliasOfPackage(specifier: string, { folder, tsconfig }: ResolutionContext): PathsMatch | undefined {
  const match = matchPaths(tsconfig?.paths ?? {}, specifier);
  const framework = match?.isCatchAll === false ? undefined : frameworkIn(folder);
  return (framework && matchPaths(framework.aliases, specifier)) ?? match;
}

function locateAbsolute(specifier: string, aliased: readonly string[], importer: ResolutionContext): FileTarget {
  const { root, folder } = importer;
  // Vite reads a leading slash as the application's root.
  const paths = [...aliased, resolvePath(root, specifier), resolvePath(root, `./${specifier}`)];
  const inPackage = isInside(root, folder) ? [resolvePath(folder, `./${specifier}`)] : [];
  return (
    firstExisting([...aliased, ...inPackage, ...paths], importer) ??
    missingFile(aliased[0] ?? paths.find((path) => isInside(root, path)) ?? specifier)
  );
}

/** Through the `imports` of the importer's own package.json. */
function locateInImports(specifier: string, importer: ResolutionContext): Target {
  const manifest = nearestManifest(importer.folder);
  const conditions = importer.tsconfig?.customConditions ?? [];
  const targets = manifest ? mappedTargets(manifest, "imports", specifier, conditions) : [];
  const [first] = targets;
  if (!manifest || first === undefined) return { kind: "unmapped" };
  if (!isRelative(first)) return locatePackage(first, importer);
  return sourceAmong(manifest.folder, targets.filter(isRelative), fileAt);
}

function locatePackage(specifier: string, { folder, tsconfig }: ResolutionContext): Target {
  const name = isBuiltin(specifier) ? undefined : packageNameOf(specifier);
  if (name === undefined) return asPackage(specifier) ?? { kind: "unmapped" };
  const subpath = specifier.slice(name.length);
  const provider = providerOf(name, folder);
  if (provider.folder === undefined) {
    return { kind: "package", packageSpecifier: aliasedPackage(name, provider.name) + subpath };
  }
  const entry = packageEntry(provider.folder, subpath.slice(1), tsconfig?.customConditions ?? []);
  const realName = manifestIn(provider.folder)?.name ?? name;
  const isAlias = realName !== name && workspaceAround(folder).has(realName);
  return isAlias ? { ...entry, packageSpecifier: realName + subpath } : entry;
}

function existingAt(path: string, { tsconfig }: ResolutionContext, find = moduleAt): FileTarget | undefined {
  const found = find(path, tsconfig?.moduleSuffixes);
  const isFile = found !== undefined && find === moduleAt && !found.path.includes("/", path.length);
  if (isFile || kindOf(path) !== "folder" || !listingOf(path).has("package.json")) return found;
  if (manifestIn(path)?.mainFiles.length === 0 && found) return found;
  const entry = unexportedEntry(path, "");
  return entry.exists ? entry : found;
}

function firstExisting(paths: readonly string[], importer: ResolutionContext): FileTarget | undefined {
  for (const path of paths) {
    const found = existingAt(path, importer);
    if (found) return found;
  }
  return undefined;
}

function missingAt(path: string): FileTarget {
  return missingFile(kindOf(path) === "folder" ? childOf(path, "index") : path);
}

/** A file that only describes or configures a package of its name: `pg.d.ts`, `firebase.json`. */
function isNamesake({ path }: FileTarget, specifier: string, isAlias: boolean): boolean {
  return isDeclaration(path) || (!isAlias && !isScript(path) && !path.endsWith(specifier));
}

/** Under `baseUrl`, `src/db/generated` is the project's own if there is a folder `src`. */
function startsInAFolder(path: string, specifier: string): boolean {
  const rest = specifier.slice((packageNameOf(specifier) ?? specifier).length);
  return rest !== "" && path.endsWith(rest) && kindOf(path.slice(0, -rest.length)) === "folder";
}
