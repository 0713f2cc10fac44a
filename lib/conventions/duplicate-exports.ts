// Finds the other files of a package that export a function with the same words in its name.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { isDeclaration, isScript, isTestCode } from "../disk/file-types.js";
import { folderOf, isInside, relativePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { getOrCreate } from "../memo.js";
import { exportedFunctionsIn } from "../modules/exported-functions.js";
import { summaryOf, treeReader } from "../modules/reading.js";
import { nearestManifest } from "../resolution/manifests.js";
import { lettersOf } from "../text/words.js";

export interface Namesake {
  path: string;
  name: string;
}

const BUILD_OUTPUT = /(?:^|\/)(?:dist|coverage|\.[^/]+)\/|^(?:build|out)\//;
const STORIES = /\.stor(?:y|ies)\.[^/]+$/;
/** One module, written once for each platform. */
const PLATFORM_ENDING = /(?:\.(?:ios|android|native|web|browser|node))?\.\w+$/;

/** The package that `path` is compared within. Undefined for tests, stories, declarations and build output. */
export function comparedFolderOf(root: string, path: string): string | undefined {
  const manifest = nearestManifest(folderOf(path));
  const folder = manifest && isInside(root, manifest.folder) ? manifest.folder : root;
  const inside = relativePath(folder, path);
  return isScript(path) &&
    !isDeclaration(path) &&
    !isTestCode(inside) &&
    !BUILD_OUTPUT.test(inside) &&
    !STORIES.test(inside)
    ? folder
    : undefined;
}

export function namesakesOf(folder: string, path: string, name: string): Namesake[] {
  const key = keyOf(name);
  const stem = (file: string): string => file.replace(PLATFORM_ENDING, "");
  // Only a file that exports such a name is parsed, to see whether it is a function.
  return (exportersIn(folder).get(key) ?? [])
    .filter((other) => stem(other) !== stem(path))
    .flatMap((other) =>
      (functionNamesIn(other) ?? [])
        .filter((one) => keyOf(one) === key)
        .slice(0, 1)
        .map((one) => ({ path: other, name: one })),
    );
}

/** A component `Button` and a function `button` are different things, and so are `_get` and `get`. */
const keyOf = (name: string): string =>
  `${/^_*/.exec(name)?.[0] ?? ""}${/^\p{Lu}.*\p{Ll}/u.test(name) ? "^" : ""}${lettersOf(name)}`;

const functionNamesIn = treeReader(/export/, (program) => exportedFunctionsIn(program).map(({ name }) => name));

const ownValueKeysOf = derived((path) => {
  const own = [...summaryOf(path).exports].filter(([, { from, typeOnly }]) => !from && !typeOnly);
  return [...new Set(own.map(([name]) => keyOf(name)))];
}, isDeepStrictEqual);

const exportersIn = derived((folder) => {
  const exporters = new Map<string, string[]>();
  for (const path of filesUnder(folder)) {
    if (comparedFolderOf(folder, path) !== folder) continue;
    for (const key of ownValueKeysOf(path)) getOrCreate(exporters, key, (): string[] => []).push(path);
  }
  return exporters;
});
