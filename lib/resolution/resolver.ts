// Answers "which file or package does this specifier mean", once for each package and specifier.
import { isDeepStrictEqual } from "node:util";
import { memoByText } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { childOf, folderOf, foldersUpFrom, isInNodeModules, isInside, resolvePath } from "../disk/paths.js";
import { nearestAppRoot } from "./apps.js";
import { packageAround } from "./build-output.js";
import { canonicalPath } from "./links.js";
import type { ResolutionContext } from "./alias-matching.js";
import { locate, locateRelative } from "./locating.js";
import { isInstalledIn, nearestManifest } from "./manifests.js";
import { sourceOfBuiltFile } from "./package-sources.js";
import { aliasTableOf } from "./path-tables.js";
import { isRelative, packageAt, packageNameOf, withoutBundlerSyntax } from "./specifiers.js";
import type { FileTarget, Target } from "./target.js";
import { readTsconfig } from "./tsconfig-file.js";
import { tsconfigsOf } from "./tsconfigs.js";
import { workspaceAround } from "./workspaces.js";

export type Resolve = (specifier: string) => Target;

/** Marks a relative specifier that has been made absolute, so that imports from all folders share one cache entry. */
const JOINED = "\0";
const NAMES_A_FOLDER = /(?:^|\/)\.{0,2}$/;

/** Matches the leading `./` or `../` steps of a specifier whose rest needs no normalising, which is the usual case. */
const PLAIN_RELATIVE = /^(?:\.\/|(?:\.\.\/)+)(?=(?:[\w-][\w.-]*\/)*[\w-][\w.-]*$)/;

/** A folder and its ancestors, each as the prefix of a joined specifier. */
const foldersFrom = memoByText((folder) => Array.from(foldersUpFrom(folder), (one) => JOINED + childOf(one, "")));

export class Resolver {
  /** The `aliases` setting, as a table like `paths`. */
  readonly aliasPaths: Record<string, string[]>;

  constructor(
    private readonly root: string,
    aliases: Readonly<Record<string, string>>,
  ) {
    this.aliasPaths = aliasTableOf(root, aliases);
  }

  /** Resolves the specifiers written in `file`. */
  from(file: string): Resolve {
    const folder = folderOf(file);
    const [own, fallback] = tsconfigsOf(file);
    const resolve = this.resolveIn(nearestAppRoot(folder))(own?.path ?? "")(fallback?.path ?? "");
    const above = foldersFrom(folder);
    return (written) => {
      const steps = PLAIN_RELATIVE.exec(written)?.[0].length ?? 0;
      const base = steps > 0 ? above[Math.floor(steps / "../".length)] : undefined;
      if (base !== undefined) return resolve(base + written.slice(steps));
      const specifier = withoutBundlerSyntax(written);
      if (!isRelative(specifier)) return resolve(specifier);
      return resolve(JOINED + resolvePath(folder, specifier) + (NAMES_A_FOLDER.test(specifier) ? "/" : ""));
    };
  }

  /** The canonical path of a file, which is the same through whichever link it was reached. */
  canonical(path: string): string {
    return canonicalPath(this.root, path);
  }

  /** Nested caches by package, tsconfig and fallback tsconfig. A joined key per file costs more than the lookups. */
  private readonly resolveIn = derived((folder) => {
    // Throws for a broken package.json, even if no import needs it.
    nearestManifest(folder);
    return derived((ownPath) => derived((fallbackPath) => this.resolverUnder(folder, ownPath, fallbackPath)));
  });

  private resolverUnder(folder: string, ownPath: string, fallbackPath: string): Resolve {
    const under = (configPath: string): ResolutionContext => ({
      root: this.root,
      aliases: this.aliasPaths,
      folder,
      tsconfig: configPath === "" ? undefined : readTsconfig(configPath),
    });
    return derived((specifier) => {
      const own = find(specifier, under(ownPath));
      const fromFallback =
        fallbackPath === "" || (own.kind === "file" && own.exists) ? own : find(specifier, under(fallbackPath));
      const target = fromFallback.kind === "file" && (fromFallback.exists || own.kind !== "file") ? fromFallback : own;
      return target.kind === "file" ? this.finalTarget(target, specifier, folder) : target;
    }, isDeepStrictEqual);
  }

  private finalTarget(found: FileTarget, specifier: string, importerFolder: string): Target {
    const target = this.withCanonicalPaths(found);
    const { path } = target;
    if (isInstalledIn(this.root, path)) {
      // Prefer the written path, which gives the same result before an install, when there is no file to find.
      const isWritten = specifier.startsWith(JOINED) && isInNodeModules(specifier);
      return packageAt(isWritten ? specifier.replace(/\/$/, "") : withoutSourceExtension(path).replace(/\/index$/, ""));
    }

    const owner = packageAround(folderOf(path));
    const name = owner?.name;
    const isInOtherPackage = owner && name !== undefined && !isInside(owner.folder, importerFolder);
    if (!isInOtherPackage || !(packageNameOf(specifier) === name || workspaceAround(importerFolder).has(name)))
      return target;
    const source = sourceOfBuiltFile(owner, path);
    const packageSpecifier = found.packageSpecifier ?? (packageNameOf(specifier) === name ? specifier : name);
    return { ...(source ? this.withCanonicalPaths(source) : target), packageSpecifier };
  }

  private withCanonicalPaths(target: FileTarget): FileTarget {
    const path = this.canonical(target.path);
    if (!target.platformFiles) return path === target.path ? target : { ...target, path };
    return {
      ...target,
      path,
      platformFiles: [...new Set(target.platformFiles.map((file) => this.canonical(file)))].sort(),
    };
  }
}

function find(specifier: string, importer: ResolutionContext): Target {
  return specifier.startsWith(JOINED)
    ? locateRelative(specifier.slice(JOINED.length), importer)
    : locate(specifier, importer);
}
