// The source file behind a path that a local package names, whether or not the package has been built.
import { isDeclaration, withoutPlatform } from "../disk/file-types.js";
import { kindOf } from "../disk/folders.js";
import { childOf, folderOf, resolvePath } from "../disk/paths.js";
import { isGitIgnored } from "../disk/project-files.js";
import { isTypeScriptSource, sourceStemsOf } from "./build-output.js";
import { manifestIn, nearestManifest, type Manifest } from "./manifests.js";
import { mappedTargets, typedTargets } from "./package-maps.js";
import { probeFile } from "./probing.js";
import { existingFile, missingFile, type FileTarget } from "./target.js";
import { isForOnePlatform, moduleAt } from "./platform-files.js";

type Find = (path: string) => FileTarget | undefined;

const USUAL_ENTRIES = ["src/index", "src/main", "source/index", "index", "src/lib/index", "lib/index"];

/** What `<package>/<subpath>` means for the package in `folder`. */
export function packageEntry(folder: string, subpath: string, conditions: readonly string[]): FileTarget {
  const manifest = manifestIn(folder);
  const exported = manifest ? mappedTargets(manifest, "exports", subpath, conditions) : [];
  if (!manifest || exported.length === 0) return unexportedEntry(folder, subpath);
  const typed = mappedTargets(manifest, "exports", subpath, [...conditions, "types"]).slice(0, 1);
  const targets = [...typed.filter(isTypeScriptSource), ...exported];
  return sourceAmong(folder, targets, fileAt, usualSourcesOf(subpath, manifest));
}

/** Like `packageEntry`, but ignores `exports`, which does not apply when a package's folder is imported by path. */
export function unexportedEntry(folder: string, subpath: string): FileTarget {
  const manifest = manifestIn(folder);
  const typed = manifest ? typedTargets(manifest, subpath) : [];
  const plain = subpath === "" ? [...(manifest?.mainFiles ?? []), "index"] : [subpath];
  const targets = subpath === "" ? [...plain, ...typed] : [...typed, ...plain];
  const written = targets.filter((target) => isTypeScriptSource(target) && !isForOnePlatform(target));
  const usual = usualSourcesOf(subpath, manifest);
  const entry = sourceAmong(folder, [...written, ...targets], moduleAt, usual);
  return entry.exists ? entry : (firstModule(usual.map((guess) => resolvePath(folder, guess))) ?? entry);
}

/** A target of `exports` is never a folder. */
function fileAt(path: string): FileTarget | undefined {
  const found = probeFile(path);
  return found === undefined ? undefined : existingFile(found);
}

/**
 * The source file of the first of `targets` that has one. Targets are relative to the package in `folder`. `guesses`
 * are tried for a bundle whose name does not reveal its source. Declarations and build output come last, so that the
 * result is the same before and after a build.
 */
export function sourceAmong(
  folder: string,
  targets: readonly string[],
  find: Find,
  guesses?: readonly string[],
): FileTarget {
  const candidates = [...new Set(targets.map((target) => resolvePath(folder, target)))].map((path) => {
    const stems = sourceStemsOf(folder, path);
    return { path, stems, source: stems.length > 0 ? firstModule(stems) : find(path) };
  });
  const sources = candidates.flatMap(({ source }) => (source && !isDeclaration(source.path) ? [source] : []));
  const [first] = candidates;
  const output = candidates.filter(({ stems }) => stems.length > 0);
  // If no source is found, the output is used, unless it is git-ignored and so only exists once `src` has been built.
  const hasSources = kindOf(childOf(folder, "src")) === "folder";
  const existingOutput = (): FileTarget | undefined =>
    output.flatMap(({ path }) => find(path) ?? []).find(({ path }) => !(hasSources && guesses && isGitIgnored(path)));
  const guessed = (): FileTarget | undefined =>
    guesses && output.length > 0 ? firstModule(guesses.map((guess) => resolvePath(folder, guess))) : undefined;
  return (
    withPlatforms(sources) ??
    guessed() ??
    existingOutput() ??
    candidates.find(({ source }) => source)?.source ??
    missingFile((hasSources ? first?.stems[0] : undefined) ?? first?.path ?? folder)
  );
}

/** The source of a built file that another package reaches by path. */
export function sourceOfBuiltFile(manifest: Manifest, path: string): FileTarget | undefined {
  const { folder, mainFiles } = manifest;
  const stems = sourceStemsOf(folder, path);
  if (stems.length === 0) return undefined;
  const isMain = mainFiles.some((main) => withoutPlatform(resolvePath(folder, main)) === withoutPlatform(path));
  return firstModule(stems) ?? (isMain ? unexportedEntry(folder, "") : undefined);
}

/** Whether importing the file's package by name runs build output. */
export function isInBuiltPackage(path: string): boolean {
  const manifest = nearestManifest(folderOf(path));
  if (!manifest) return false;
  const { folder, mainFiles } = manifest;
  return [...mappedTargets(manifest, "exports", "", []), ...mainFiles].some(
    (target) => !isDeclaration(target) && sourceStemsOf(folder, resolvePath(folder, target)).length > 0,
  );
}

function usualSourcesOf(subpath: string, manifest: Manifest | undefined): string[] {
  if (subpath !== "") return [`src/${subpath}`];
  return [...(manifest?.mainFiles.filter(isTypeScriptSource) ?? []), ...USUAL_ENTRIES];
}

function firstModule(paths: readonly string[]): FileTarget | undefined {
  for (const path of paths) {
    const found = moduleAt(path);
    if (found) return found;
  }
  return undefined;
}

/** The first of `sources`, with the platform files of it that other conditions or fields name. */
function withPlatforms(sources: readonly FileTarget[]): FileTarget | undefined {
  const [first] = sources;
  if (!first) return undefined;
  const versions = sources.filter(({ path }) => withoutPlatform(path) === withoutPlatform(first.path));
  const platformFiles = [...new Set(versions.flatMap(({ path, platformFiles }) => platformFiles ?? path))].sort();
  return platformFiles.length > 1 && platformFiles.some(isForOnePlatform) ? { ...first, platformFiles } : first;
}
