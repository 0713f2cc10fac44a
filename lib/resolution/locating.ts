// Finds where a specifier leads, in the order that TypeScript and the bundlers try things.
import { isBuiltin } from "node:module";
import { isDeclaration, isScript } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, isAbsolute, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { aliasedPackage } from "../globs/packages.js";
import { packageOfUrl } from "../globs/package-urls.js";
import { aliasFor, type ResolutionContext } from "./alias-matching.js";
import { packageGeneratedAs } from "./apps.js";
import { isDependency, providerOf } from "./dependencies.js";
import { isInstalledIn, manifestIn, nearestManifest } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { packageEntry, sourceAmong, unexportedEntry } from "./package-sources.js";
import { asPackage, isRelative, isReservedBuiltin, packageAt, packageNameOf } from "./specifiers.js";
import { missingFile, type FileTarget, type Target } from "./target.js";
import { moduleAt, moduleIn } from "./platform-files.js";
import { workspaceAround } from "./workspaces.js";

/** `joined` is a relative specifier made absolute. It ends in a slash if it can only mean a folder. */
export function locateRelative(joined: string, importer: ResolutionContext): FileTarget {
  const path = joined.endsWith("/") ? resolvePath("/", joined) : joined;
  const found = existingAt(path, importer, joined.endsWith("/") ? moduleIn : moduleAt);
  if (found) return found;

  const { rootDirs = [] } = importer.tsconfig ?? {};
  const rootDir = rootDirs.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  const merged = rootDir === undefined ? [] : rootDirs.map((root) => resolvePath(root, relativePath(rootDir, path)));
  return firstExisting(merged, importer) ?? missingAt(path);
}

export function locate(specifier: string, importer: ResolutionContext): Target {
  const { root, folder, tsconfig } = importer;
  const match = aliasFor(specifier, importer);
  const isAlias = match !== undefined && !match.isCatchAll;
  const matched = match?.candidates ?? [];
  if (matched[0] !== undefined && !isAbsolute(matched[0])) return packageMappedTo(matched[0], specifier);
  if (isAbsolute(specifier)) return locateAbsolute(specifier, isAlias ? matched : [], importer);

  const builtin = isReservedBuiltin(specifier) ? asPackage(specifier) : undefined;
  if (builtin && !isAlias) return builtin;

  const underBaseUrl = tsconfig?.baseUrl === undefined ? [] : [resolvePath(tsconfig.baseUrl, specifier)];
  const isInstalled = (path: string): boolean => isInstalledIn(root, path);
  const candidates = [...matched, ...underBaseUrl].filter((path) => !isInstalled(path));
  const mapped = firstExisting(candidates, importer);
  const aliasedAs = isAlias ? asPackage(specifier)?.packageSpecifier : undefined;
  const aliased = (target: FileTarget): FileTarget => (aliasedAs === undefined ? target : { ...target, aliasedAs });
  if (mapped && !(onlyDescribesPackage(mapped, specifier, isAlias) && isDependency(specifier, folder)))
    return aliased(mapped);

  // An alias into node_modules names a package, installed or not.
  const replacement = (isAlias ? matched.filter(isInstalled) : [])
    .map((path) => packageAt(path).packageSpecifier)
    .find((other) => !other.startsWith("@types/") && packageNameOf(other) !== packageNameOf(specifier));
  if (replacement !== undefined) return locatePackage(replacement, importer);

  const named = specifier.startsWith("#") ? locateInImports(specifier, importer) : locatePackage(specifier, importer);
  if (named.kind === "file" || (named.kind === "package" && specifier.startsWith("#"))) return named;

  const expectedPath = isAlias
    ? matched.find((path) => !isInstalled(path))
    : candidates.find((path) => startsInExistingFolder(path, specifier) || isGenerated(path, specifier));
  return expectedPath === undefined || isDependency(specifier, folder) ? named : aliased(missingAt(expectedPath));
}

/** An import map may give a package of a registry, or a URL, any name. */
function packageMappedTo(to: string, specifier: string): Target {
  const published = asPackage(packageOfUrl(to) ?? to)?.packageSpecifier ?? to;
  const [alias, name] = [packageNameOf(specifier), published.includes(":") ? undefined : packageNameOf(published)];
  if (alias !== undefined && name !== undefined)
    return { kind: "package", packageSpecifier: aliasedPackage(alias, name) + published.slice(name.length) };
  // A URL that names no package says less than the specifier does.
  return {
    kind: "package",
    packageSpecifier: alias !== undefined && published.startsWith("http") ? specifier : published,
  };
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

/** Resolves a `#` specifier through the importer's own package.json. Bundlers let it name a folder, for its index. */
function locateInImports(specifier: string, importer: ResolutionContext): Target {
  const manifest = nearestManifest(importer.folder);
  const conditions = importer.tsconfig?.customConditions ?? [];
  const targets = manifest ? mappedTargets(manifest, "imports", specifier, conditions) : [];
  const [first] = targets;
  if (!manifest || first === undefined) return { kind: "unmapped" };
  if (!isRelative(first)) return locatePackage(first, importer);
  return sourceAmong(manifest.folder, targets.filter(isRelative), moduleAt);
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

/** Whether the file only describes or configures a package of the same name, as `pg.d.ts` or `firebase.json` do. */
function onlyDescribesPackage({ path }: FileTarget, specifier: string, isAlias: boolean): boolean {
  return isDeclaration(path) || (!isAlias && !isScript(path) && !path.endsWith(specifier));
}

/** Under `baseUrl`, `src/db/generated` is the project's own if there is a folder `src`. */
function startsInExistingFolder(path: string, specifier: string): boolean {
  const rest = specifier.slice((packageNameOf(specifier) ?? specifier).length);
  return rest !== "" && path.endsWith(rest) && kindOf(path.slice(0, -rest.length)) === "folder";
}

const isGenerated = (path: string, specifier: string): boolean =>
  specifier.includes("/") && packageGeneratedAs(missingFile(path)) !== undefined;
