// Finds the other files of a package that export a function with the same words in its name.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { buildFolderIn, isDeclaration, isScript, isTestCode, withoutPlatform } from "../disk/file-types.js";
import { folderOf, isInside, relativePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { sizeOf } from "../disk/stamps.js";
import type { ImportMap } from "../import-map/import-map.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { getOrCreate, memoByObject } from "../base/memo.js";
import { exportedFunctionsIn } from "../modules/exported-functions.js";
import { summaryOf, treeReader } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { nearestManifestPath } from "../resolution/manifests.js";
import { lettersOf } from "../text/words.js";

export interface Namesake {
  path: string;
  name: string;
}

/** A larger file is generated or vendored, and slow to read. */
const MAX_BYTES = 256 * 1024;
const STORIES = /\.stor(?:y|ies)\.[^/]+$/;

/** The package that `path` is compared within. Undefined for tests, stories, declarations and build output. */
export function comparedFolderOf(root: string, path: string): string | undefined {
  const manifest = nearestManifestPath(folderOf(path));
  const folder = manifest !== undefined && isInside(root, manifest) ? folderOf(manifest) : root;
  const inside = relativePath(folder, path);
  return isScript(path) &&
    !isDeclaration(path) &&
    !isTestCode(inside) &&
    buildFolderIn(inside) === undefined &&
    !STORIES.test(inside)
    ? folder
    : undefined;
}

export function namesakesOf(importMap: ImportMap, folder: string, path: string, name: string): Namesake[] {
  const key = keyOf(name);
  const rivals = (exportersIn(folder).get(key) ?? []).filter(
    (other) => withoutPlatform(other) !== withoutPlatform(path),
  );
  if (rivals.length === 0) return [];
  const namespaces = namespacesIn(importMap)(folder);
  // Only a file that exports such a name is parsed, to see whether it is a function.
  return (namespaces.has(path) ? [] : rivals.filter((other) => !namespaces.has(other))).flatMap((other) => {
    const found = functionNamesIn(other)?.find((one) => keyOf(one) === key);
    return found === undefined ? [] : { path: other, name: found };
  });
}

/** The files that are imported whole. `List.map` and `Tree.map` are set apart by their modules' names. */
const namespacesIn = memoByObject((importMap: ImportMap) =>
  derived((folder) => {
    const specifiersIn = (path: string): string[] => {
      const { imports, exports } = summaryOf(path);
      const imported = imports.filter(
        ({ form, bindings }) => form !== "export" && bindings.some(({ imported: name }) => name === EVERYTHING),
      );
      const passedOn = [...exports.values()].flatMap(({ from }) => (from?.name === EVERYTHING ? from : []));
      return [...imported, ...passedOn].map(({ specifier }) => specifier);
    };
    const targets = comparedFilesIn(folder).flatMap((path) =>
      specifiersIn(path).flatMap((one) => unlessMisconfigured(() => importMap.resolver.from(path)(one)) ?? []),
    );
    return new Set(targets.flatMap(sourcePathsOf));
  }),
);

/** A component `Button` and a function `button` are different things, and so are `_get` and `get`. */
const keyOf = (name: string): string =>
  `${/^_*/.exec(name)?.[0] ?? ""}${/^\p{Lu}.*\p{Ll}/u.test(name) ? "^" : ""}${lettersOf(name)}`;

const functionNamesIn = treeReader(/export/, (program) => exportedFunctionsIn(program).map(({ name }) => name));

const ownValueKeysOf = derived((path) => {
  const own = [...summaryOf(path).exports].filter(([, { from, typeOnly }]) => !from && !typeOnly);
  return [...new Set(own.map(([name]) => keyOf(name)))];
}, isDeepStrictEqual);

const comparedFilesIn = derived(
  (folder) =>
    filesUnder(folder).filter((path) => comparedFolderOf(folder, path) === folder && sizeOf(path) <= MAX_BYTES),
  isDeepStrictEqual,
);

const exportersIn = derived((folder) => {
  const exporters = new Map<string, string[]>();
  for (const path of comparedFilesIn(folder)) {
    for (const key of ownValueKeysOf(path)) getOrCreate(exporters, key, (): string[] => []).push(path);
  }
  return exporters;
});
