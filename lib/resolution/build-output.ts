// Maps build output back to its source files, whether or not the build has run.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { isDeclaration, isTypeScript, withoutSourceExtension } from "../disk/file-types.js";
import { kindOf, listingOf } from "../disk/folders.js";
import { childOf, isInside, relativePath, resolvePath } from "../disk/paths.js";
import { BrokenConfig } from "./broken-configs.js";
import { manifestsUpFrom, type Manifest } from "./manifests.js";
import { probe } from "./probing.js";
import { tryTsconfig } from "./tsconfig-file.js";

/** Common output folders, and the subfolders and suffixes that some bundlers add for each module format. */
const USUAL_OUTPUT = /^(?:dist(?:[-_.]\w+)?|build|out|lib(?:-\w+)?|esm|cjs|es)(?:\/|$)/;
const FORMAT_FOLDER =
  /^(?:f?esm?\d*|esnext|[cm]js|commonjs|module|umd|types|typescript|typings|declarations|dts|src|lib)(?:\/|$)/;
const FORMAT_ENDING = /(?:\.(?:esm?|[cm]js|umd|min|modern|module|development|production))+$/;

export const isTypeScriptSource = (path: string): boolean => isTypeScript(path) && !isDeclaration(path);

/**
 * The paths, without extension and most likely first, that `built` may have been compiled from by the package in
 * `folder`. Empty if it is not build output.
 */
export function sourceStemsOf(folder: string, built: string): string[] {
  const stem = withoutSourceExtension(built);
  const stems = outputsOf(folder).flatMap(({ outDir, roots }) =>
    isInside(outDir, stem) ? stemsUnder(roots, relativePath(outDir, stem)) : [],
  );

  const inPackage = relativePath(folder, stem);
  if (USUAL_OUTPUT.test(inPackage)) {
    // Only `dist` is certain enough to be output that folders other than `src` and `source` are searched.
    const names = inPackage.startsWith("dist") ? ["src", "source", "src/lib", "lib", "."] : ["src", "source"];
    const roots = names.map((name) => resolvePath(folder, name)).filter((root) => kindOf(root) === "folder");
    stems.push(...stemsUnder(roots, inPackage.replace(USUAL_OUTPUT, "")));
  }
  // A TypeScript source file is never output, and `lib` or `build` contain hand-written code as often as output.
  if (stems.length === 0 || isTypeScriptSource(probe(built) ?? built)) return [];
  return [...new Set(stems)].filter((one) => one !== folder && one !== stem);
}

/** The package that contains a folder. A package.json without a name, or copied by a build, is skipped. */
export const packageAround = derived((folder): Manifest | undefined => {
  let found: Manifest | undefined;
  for (const manifest of manifestsUpFrom(folder)) {
    if (manifest.name === undefined) continue;
    if (found) {
      const isCopy = manifest.name === found.name && USUAL_OUTPUT.test(relativePath(manifest.folder, found.folder));
      return isCopy ? manifest : found;
    }
    found = manifest;
    if (!found.folder.split("/").some((name) => USUAL_OUTPUT.test(name))) break;
  }
  return found;
});

function stemsUnder(roots: readonly string[], inOutput: string): string[] {
  const plain = inOutput.replace(FORMAT_FOLDER, "");
  const variants = [inOutput, plain, plain.replace(FORMAT_FOLDER, "")];
  const all = [...variants, ...variants.map((variant) => variant.replace(FORMAT_ENDING, ""))];
  return roots.flatMap((root) => [...new Set(all)].map((variant) => resolvePath(root, variant)));
}

/** The output folders of a package's tsconfigs, with their source roots. Broken tsconfigs are skipped. */
const outputsOf = derived(
  (folder): { outDir: string; roots: string[] }[] =>
    [...listingOf(folder).keys()]
      .filter((name) => /^tsconfig(?:[.-].+)?\.json$/.test(name))
      .flatMap((name) => {
        const config = tryTsconfig(childOf(folder, name));
        if (config instanceof BrokenConfig) return [];
        const included = (config.include ?? []).map((glob) => glob.replace(/\/[^/]*\*.*$/, ""));
        const guessed = [...included, childOf(folder, "src"), folder].filter((root) => kindOf(root) === "folder");
        const roots = config.rootDir === undefined ? guessed : [config.rootDir];
        return config.outDirs.filter((outDir) => !isInside(outDir, folder)).map((outDir) => ({ outDir, roots }));
      }),
  isDeepStrictEqual,
);
