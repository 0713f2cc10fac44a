// Answers "which file or package does this specifier mean", once for each package and specifier.
import { isBuiltin } from "node:module";
import { derived } from "../disk/cells.js";
import { isDeclaration } from "../disk/file-types.js";
import { kindOf, listingOf, realPathOf } from "../disk/folders.js";
import { childOf, folderOf, isAbsolute, isInNodeModules, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { declaredRangeOf, installedFolderOf, nearestManifest } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { fileAt, packageEntry, sourceAmong, unbuilt } from "./package-sources.js";
import { moduleAt, moduleIn } from "./platforms.js";
import { asPackage, isRelative, packageAt, packageNameOf, withoutBundlerSyntax } from "./specifiers.js";
import { isSameTarget, missingFile, type FileTarget, type Target } from "./target.js";
import { readTsconfig, type Tsconfig } from "./tsconfig-file.js";
import { matchPaths, tsconfigOf } from "./tsconfigs.js";
import { localPackageFolder, workspaceAround } from "./workspaces.js";

export type Resolve = (specifier: string) => Target;

/** What decides the meaning of a specifier. All the files of a package usually share one. */
interface Importer {
  /** The nearest folder with one of the signs of a package. */
  folder: string;
  tsconfig: Tsconfig | undefined;
}

/** Marks a relative specifier that has been made absolute, so that every folder's spelling of it shares one answer. */
const JOINED = "\0";
const PACKAGE_SIGNS = ["package.json", "node_modules", "pnpm-workspace.yaml"];
const NAMES_A_FOLDER = /(?:^|\/)\.{0,2}$/;

export class Resolver {
  private readonly aliasPaths: Record<string, string[]> = {};

  constructor(
    private readonly root: string,
    aliases: Readonly<Record<string, string>>,
  ) {
    for (const [alias, to] of Object.entries(aliases)) {
      const [name = "", folder = ""] = [alias, to].map((text) => text.replace(/[\\/]\*?$/, ""));
      const path = resolvePath(root, folder);
      this.aliasPaths[name] = [path];
      this.aliasPaths[`${name}/*`] = [childOf(path, "*")];
    }
  }

  /** Resolves the specifiers written in `file`. */
  from(file: string): Resolve {
    const folder = folderOf(file);
    const resolve = this.resolveIn(`${packageFolderOf(folder)}\0${tsconfigOf(file)?.path ?? ""}`);
    return (written) => {
      const specifier = withoutBundlerSyntax(written);
      if (!isRelative(specifier)) return resolve(specifier);
      return resolve(JOINED + resolvePath(folder, specifier) + (NAMES_A_FOLDER.test(specifier) ? "/" : ""));
    };
  }

  /** One name for a file however it was reached: a link is followed while it stays inside the project. */
  canonical(path: string): string {
    const real = realPathOf(path);
    if (real === path) return path;
    const realRoot = realPathOf(this.root);
    if (isInside(realRoot, real)) return resolvePath(this.root, relativePath(realRoot, real));
    return isInNodeModules(path) ? real : path;
  }

  private readonly resolveIn = derived((key): Resolve => {
    const [folder = "", configPath = ""] = key.split("\0");
    // A broken package.json is named even where no import happens to need it.
    nearestManifest(folder);
    return derived((specifier) => {
      const importer = { folder, tsconfig: configPath === "" ? undefined : readTsconfig(configPath) };
      const target = this.locate(specifier, importer);
      return target.kind === "file" ? this.settle(target, specifier, folder) : target;
    }, isSameTarget);
  });

  private locate(specifier: string, importer: Importer): Target {
    if (specifier.startsWith(JOINED)) return locateRelative(specifier.slice(JOINED.length), importer);
    if (isAbsolute(specifier)) {
      // Vite reads a leading slash as the project's root.
      const paths = [resolvePath(this.root, specifier), resolvePath(this.root, `./${specifier}`)];
      return (
        firstExisting(paths, importer) ?? missingFile(paths.find((path) => isInside(this.root, path)) ?? specifier)
      );
    }

    const { baseUrl, paths = {} } = importer.tsconfig ?? {};
    const match = matchPaths(this.aliasPaths, specifier) ?? matchPaths(paths, specifier);
    const candidates = [
      ...(match?.candidates ?? []),
      ...(baseUrl === undefined ? [] : [childOf(baseUrl, specifier)]),
    ].map((candidate) => resolvePath(this.root, candidate));
    const mapped = firstExisting(candidates, importer);
    const isTypeShim = mapped && isDeclaration(mapped.path) && isDependency(specifier, importer.folder);
    if (mapped && !isTypeShim) return mapped;

    const inPackage = locateInPackages(specifier, importer);
    if (inPackage) return inPackage;

    const wouldBe =
      match && !match.isCatchAll ? candidates[0] : candidates.find((path) => startsInAFolder(path, specifier));
    if (wouldBe !== undefined && !isDependency(specifier, importer.folder)) return missingAt(wouldBe);
    return asPackage(specifier) ?? { kind: "unmapped" };
  }

  private settle(found: FileTarget, specifier: string, importerFolder: string): Target {
    const twins = found.twins?.map((twin) => this.canonical(twin));
    const target = twins ? { ...found, twins: [...new Set(twins)].sort() } : found;
    const path = this.canonical(target.path);
    if (isInNodeModules(`/${relativePath(this.root, path)}`)) return packageAt(path);

    const owner = nearestManifest(folderOf(path));
    const name = owner?.name;
    const isForeign = owner && name !== undefined && !isInside(owner.folder, importerFolder);
    if (!isForeign || !(packageNameOf(specifier) === name || workspaceAround(importerFolder).has(name))) {
      return path === target.path ? target : { ...target, path };
    }
    const source = unbuilt(owner.folder, path);
    const packageSpecifier = packageNameOf(specifier) === name ? specifier : name;
    return { ...(source ?? { ...target, path }), packageSpecifier };
  }
}

const packageFolderOf = derived((folder): string => {
  const [listing, parent] = [listingOf(folder), folderOf(folder)];
  return PACKAGE_SIGNS.some((name) => listing.has(name)) || parent === folder ? folder : packageFolderOf(parent);
});

function locateRelative(joined: string, importer: Importer): FileTarget {
  const path = joined.endsWith("/") ? resolvePath("/", joined) : joined;
  const { moduleSuffixes, rootDirs = [] } = importer.tsconfig ?? {};
  const found = joined.endsWith("/") ? moduleIn(path, moduleSuffixes) : moduleAt(path, moduleSuffixes);
  if (found) return found;

  const home = rootDirs.filter((root) => isInside(root, path)).sort((a, b) => b.length - a.length)[0];
  const merged = home === undefined ? [] : rootDirs.map((root) => resolvePath(root, relativePath(home, path)));
  return firstExisting(merged, importer) ?? missingAt(path);
}

/** Through the importer's own package.json `imports`, or into a package of the workspace. */
function locateInPackages(specifier: string, importer: Importer): Target | undefined {
  const conditions = importer.tsconfig?.customConditions ?? [];
  if (specifier.startsWith("#")) {
    const manifest = nearestManifest(importer.folder);
    const targets = manifest ? mappedTargets(manifest, "imports", specifier, conditions) : [];
    const [first] = targets;
    if (!manifest || first === undefined || first.startsWith("#")) return undefined;
    if (!isRelative(first)) return locateInPackages(first, importer) ?? asPackage(first);
    return sourceAmong(manifest.folder, targets.filter(isRelative), fileAt);
  }
  const name = packageNameOf(specifier);
  const folder = name === undefined || isBuiltin(specifier) ? undefined : localPackageFolder(name, importer.folder);
  return name === undefined || folder === undefined
    ? undefined
    : packageEntry(folder, specifier.slice(name.length + 1), conditions);
}

function firstExisting(paths: readonly string[], { tsconfig }: Importer): FileTarget | undefined {
  for (const path of paths) {
    const found = moduleAt(path, tsconfig?.moduleSuffixes);
    if (found) return found;
  }
  return undefined;
}

function missingAt(path: string): FileTarget {
  return missingFile(kindOf(path) === "folder" ? childOf(path, "index") : path);
}

/** Under `baseUrl`, `src/db/generated` is the project's own if there is a folder `src`. */
function startsInAFolder(path: string, specifier: string): boolean {
  const rest = specifier.slice((packageNameOf(specifier) ?? specifier).length);
  return rest !== "" && path.endsWith(rest) && kindOf(path.slice(0, -rest.length)) === "folder";
}

function isDependency(specifier: string, folder: string): boolean {
  const name = packageNameOf(specifier);
  if (name === undefined) return false;
  return (
    isBuiltin(specifier) || declaredRangeOf(name, folder) !== undefined || installedFolderOf(name, folder) !== undefined
  );
}
