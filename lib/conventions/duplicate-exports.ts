// Finds the other files of a package that export a function with the same words in its name.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { isDeclaration, isScript, isTestCode, withoutPlatform } from "../disk/file-types.js";
import { buildFolderIn } from "../frameworks/output-folders.js";
import { relativePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { sizeOf } from "../disk/stamps.js";
import type { ImportMap } from "../import-map/import-map.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import { appendTo, groupBy, memoByObject } from "../base/memo.js";
import { exportedFunctionsIn } from "../modules/exported-functions.js";
import { summaryOf, treeReader } from "../modules/reading.js";
import { EVERYTHING } from "../modules/summary.js";
import { packageFolderOf } from "../resolution/manifests.js";
import { lettersOf } from "../text/words.js";

export interface DuplicateExport {
  path: string;
  name: string;
}

/** Larger files are skipped: they are generated or vendored, and slow to read. */
const MAX_BYTES = 256 * 1024;
const STORIES = /\.stor(?:y|ies)\.[^/]+$/;

/**
 * The folder of the package in which to look for duplicates of the exports of `path`. Undefined for tests, stories,
 * declarations and build output.
 */
export function comparedFolderOf(root: string, path: string): string | undefined {
  const folder = packageFolderOf(root, path);
  const inside = relativePath(folder, path);
  return isScript(path) &&
    !isDeclaration(path) &&
    !isTestCode(inside) &&
    buildFolderIn(inside) === undefined &&
    !STORIES.test(inside)
    ? folder
    : undefined;
}

/** Creates a search for the duplicates that `isCounted` accepts. It returns the first `limit` and the total count. */
export function duplicateSearch(
  isCounted: (duplicate: DuplicateExport) => boolean,
  limit: number,
): (importMap: ImportMap, folder: string, path: string, name: string) => { first: DuplicateExport[]; count: number } {
  const countedAmong = memoByObject((all: readonly DuplicateExport[]) => {
    const counted = all.filter(isCounted);
    return { counted, byModule: groupBy(counted, ({ path }) => withoutPlatform(path)) };
  });
  return (importMap, folder, path, name) => {
    const [key, module] = [keyOf(name), withoutPlatform(path)];
    const isOtherModule = (other: string): boolean => withoutPlatform(other) !== module;
    if (exportersIn(folder).get(key)?.some(isOtherModule) !== true || namespacesIn(importMap)(folder).has(path))
      return { first: [], count: 0 };
    const { counted, byModule } = countedAmong(functionsByKey(importMap)(`${key}\0${folder}`));
    const own = byModule.get(module)?.length ?? 0;
    const first = counted.slice(0, limit + own).filter((other) => isOtherModule(other.path));
    return { first: first.slice(0, limit), count: counted.length - own };
  };
}

/** The exported functions with a given name key. Only files that export such a name are parsed. */
const functionsByKey = memoByObject((importMap: ImportMap) =>
  derived((keyAndFolder): readonly DuplicateExport[] => {
    const [key = "", folder = ""] = keyAndFolder.split("\0");
    const namespaces = namespacesIn(importMap)(folder);
    return (exportersIn(folder).get(key) ?? []).flatMap((path) => {
      const name = namespaces.has(path) ? undefined : functionNamesIn(path)?.get(key)?.[0];
      return name === undefined ? [] : { path, name };
    });
  }),
);

/**
 * The files that are imported as namespaces. `List.map` and `Tree.map` are not duplicates, because the module name
 * tells them apart.
 */
const namespacesIn = memoByObject((importMap: ImportMap) =>
  derived((folder) => {
    const specifiersIn = (path: string): string[] => {
      const { imports, exports } = summaryOf(path);
      const imported = imports.filter(
        ({ form, bindings }) => form !== "export" && bindings.some(({ imported: name }) => name === EVERYTHING),
      );
      const reexported = [...exports.values()].flatMap(({ from }) => (from?.name === EVERYTHING ? from : []));
      return [...imported, ...reexported].map(({ specifier }) => specifier);
    };
    const targets = comparedFilesIn(folder).flatMap((path) =>
      specifiersIn(path).flatMap((one) => unlessMisconfigured(() => importMap.resolver.from(path)(one)) ?? []),
    );
    return new Set(targets.flatMap(sourcePathsOf));
  }),
);

/** The key by which names are compared. It keeps a component `Button` apart from `button`, and `_get` from `get`. */
const keyOf = (name: string): string =>
  `${/^_*/.exec(name)?.[0] ?? ""}${/^\p{Lu}.*\p{Ll}/u.test(name) ? "^" : ""}${lettersOf(name)}`;

const functionNamesIn = treeReader(/export/, (program) =>
  groupBy(
    exportedFunctionsIn(program).map(({ name }) => name),
    keyOf,
  ),
);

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
    for (const key of ownValueKeysOf(path)) appendTo(exporters, key, path);
  }
  return exporters;
});
