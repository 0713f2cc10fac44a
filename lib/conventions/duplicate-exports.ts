// Finds the other files of a package that export a function with the same words in its name.
import { isDeepStrictEqual } from "node:util";
import { unlessMisconfigured } from "../base/config-error.js";
import { derived } from "../disk/cells.js";
import { buildFolderIn, isDeclaration, isScript, isTestCode, withoutPlatform } from "../disk/file-types.js";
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

/** A larger file is generated or vendored, and slow to read. */
const MAX_BYTES = 256 * 1024;
const STORIES = /\.stor(?:y|ies)\.[^/]+$/;

/** The package that `path` is compared within. Undefined for tests, stories, declarations and build output. */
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

/** Finds the namesakes that `counts` accepts: the first few, and how many there are. */
export function duplicateSearch(
  counts: (namesake: DuplicateExport) => boolean,
  most: number,
): (importMap: ImportMap, folder: string, path: string, name: string) => { first: DuplicateExport[]; count: number } {
  const countedAmong = memoByObject((all: readonly DuplicateExport[]) => {
    const counted = all.filter(counts);
    return { counted, byModule: groupBy(counted, ({ path }) => withoutPlatform(path)) };
  });
  return (importMap, folder, path, name) => {
    const [key, module] = [keyOf(name), withoutPlatform(path)];
    const isRival = (other: string): boolean => withoutPlatform(other) !== module;
    if (exportersIn(folder).get(key)?.some(isRival) !== true || namespacesIn(importMap)(folder).has(path))
      return { first: [], count: 0 };
    const { counted, byModule } = countedAmong(functionsByKey(importMap)(`${key}\0${folder}`));
    const own = byModule.get(module)?.length ?? 0;
    const first = counted.slice(0, most + own).filter((other) => isRival(other.path));
    return { first: first.slice(0, most), count: counted.length - own };
  };
}

/** Only a file that exports such a name is parsed, to see whether it is a function. */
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
