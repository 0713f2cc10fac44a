// The source file behind a path that a local package names, whether or not the package has been built.
import { withoutSourceExtension } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { manifestIn } from "./manifests.js";
import { mappedTargets } from "./package-maps.js";
import { moduleAt } from "./platforms.js";
import { probe, probeFile } from "./probing.js";
import { existingFile, missingFile, type FileTarget } from "./target.js";
import { readTsconfig } from "./tsconfig-file.js";

/** Where bundlers write, with the folder for each module format that some add. */
const USUAL_OUTPUT = /^(?:dist|build|out|lib|esm|cjs|es)(?:\/|$)/;
const FORMAT_FOLDER = /^(?:esm?|cjs|mjs|commonjs|types|dts|src)(?:\/|$)/;

/** What `<package>/<subpath>` means for the package in `folder`. */
export function packageEntry(folder: string, subpath: string, conditions: readonly string[]): FileTarget {
  const manifest = manifestIn(folder);
  const exported = manifest ? mappedTargets(manifest, "exports", subpath, conditions) : [];
  if (exported.length > 0) return sourceAmong(folder, exported, fileAt);
  const guesses = subpath === "" ? [...(manifest?.mainFiles ?? []), "index", "src/index"] : [subpath, `src/${subpath}`];
  return sourceAmong(folder, guesses, moduleAt);
}

/** A target of `exports` or `imports` is never a folder. */
export function fileAt(path: string): FileTarget | undefined {
  const found = probeFile(path);
  return found === undefined ? undefined : existingFile(found);
}

/** The first of `targets`, relative to the package in `folder`, that leads to a file. */
export function sourceAmong(folder: string, targets: readonly string[], find: typeof fileAt): FileTarget {
  const paths = targets.map((target) => resolvePath(folder, target));
  const sourcesOfEach = paths.map((path) => sourceStemsOf(folder, path));
  for (const [index, path] of paths.entries()) {
    for (const stem of sourcesOfEach[index] ?? []) {
      const source = moduleAt(stem);
      if (source) return source;
    }
    const found = find(path);
    if (found) return found;
  }
  return missingFile(sourcesOfEach[0]?.[0] ?? paths[0] ?? folder);
}

/** The source of a built file that another package reaches by path, or the file itself. */
export function unbuilt(folder: string, path: string): FileTarget | undefined {
  for (const stem of sourceStemsOf(folder, path)) {
    const source = moduleAt(stem);
    if (source) return source;
  }
  return undefined;
}

/** The paths, without extension, that `built` may have been compiled from. Empty if it is not build output. */
function sourceStemsOf(folder: string, built: string): string[] {
  const stem = withoutSourceExtension(built);
  const sourceFolder = childOf(folder, "src");
  const stems: string[] = [];
  const add = (roots: readonly string[], inOutput: string): void => {
    for (const root of roots)
      stems.push(resolvePath(root, inOutput), resolvePath(root, inOutput.replace(FORMAT_FOLDER, "")));
  };

  for (const name of listingOf(folder).keys()) {
    if (!/^tsconfig(?:\..+)?\.json$/.test(name)) continue;
    const { outDirs, rootDir, include = [] } = readTsconfig(childOf(folder, name));
    const included = include
      .map((glob) => glob.replace(/\/[^/]*\*.*$/, ""))
      .filter((root) => kindOf(root) === "folder");
    const outDir = outDirs.find((out) => out !== folder && isInside(out, stem));
    if (outDir !== undefined)
      add(rootDir === undefined ? [...included, sourceFolder, folder] : [rootDir], relativePath(outDir, stem));
  }

  const inPackage = relativePath(folder, stem);
  // `lib` holds hand-written source as often as output.
  const isHandWritten = inPackage.startsWith("lib/") && /(?<!\.d)\.[cm]?tsx?$/.test(probe(built) ?? "");
  if (USUAL_OUTPUT.test(inPackage) && !isHandWritten && kindOf(sourceFolder) === "folder") {
    add([sourceFolder], inPackage.replace(USUAL_OUTPUT, "").replace(/\.(?:esm?|cjs|umd)$/, ""));
  }
  return [...new Set(stems)];
}
