// The files of a project, as git sees them.
import { isDeepStrictEqual } from "node:util";
import type { Ignore } from "ignore";
import { ignore } from "../base/libraries.js";
import { derived } from "./cells.js";
import { kindOf, listingOf } from "./folders.js";
import { childOf, folderOf, foldersUpFrom, relativePath } from "./paths.js";
import { readConfigText } from "./text-files.js";

const NEVER_SOURCE = new Set(["node_modules", ".git"]);

/** Every file under a folder that no .gitignore excludes, sorted. Links to folders are not followed. */
export const filesUnder = derived(
  (root): readonly string[] =>
    contentsUnder(root)
      .flatMap(({ files }) => files)
      .sort(),
  isDeepStrictEqual,
);

/** The outermost files and folders that a .gitignore excludes. A folder ends in a slash. */
export const gitIgnoredUnder = (root: string): string[] =>
  contentsUnder(root)
    .flatMap(({ ignored }) => ignored)
    .sort();

type Contents = Record<"files" | "folders" | "ignored", string[]>;

function contentsUnder(root: string): Contents[] {
  const all = [contentsOf(root)];
  for (const { folders } of all) for (const folder of folders) all.push(contentsOf(folder));
  return all;
}

const contentsOf = derived((folder) => {
  const lists = ignoreListsFor(folder);
  const contents: Contents = { files: [], folders: [], ignored: [] };
  for (const [name, kind] of listingOf(folder)) {
    const path = childOf(folder, name);
    const gitPath = kind === "folder" ? `${path}/` : path;
    if (NEVER_SOURCE.has(name)) continue;
    if (isIgnored(gitPath, lists)) contents.ignored.push(gitPath);
    else if (kind === "folder") contents.folders.push(path);
    else if (kindOf(path) === "file") contents.files.push(path);
  }
  return contents;
}, isDeepStrictEqual);

interface IgnoreList {
  folder: string;
  patterns: Ignore;
}

/** The .gitignore files that apply to a folder, nearest first, up to the top of the repository. */
const ignoreListsFor = derived((folder): readonly IgnoreList[] => {
  const [parent, path] = [folderOf(folder), childOf(folder, ".gitignore")];
  const inherited = parent === folder || listingOf(folder).has(".git") ? [] : ignoreListsFor(parent);
  // Linting inside an ignored folder is deliberate, so such a folder inherits no ignore lists.
  const outer = isIgnored(`${folder}/`, inherited) ? [] : inherited.map((list) => withFolderUnignored(list, folder));
  if (kindOf(path) !== "file") return outer;
  const patterns = noPatterns().add(readConfigText(path));
  return [{ folder, patterns }, ...outer];
});

const noPatterns = (): Ignore => ignore()({ ignorecase: false, allowRelativePaths: true });

/** Adds an exception for a folder that a nearer list has un-ignored, so `list` checks its entries one by one. */
function withFolderUnignored(list: IgnoreList, folder: string): IgnoreList {
  const relative = `${relativePath(list.folder, folder)}/`;
  if (!list.patterns.ignores(relative)) return list;
  const exception = `!/${relative.replaceAll(/[*?[\\\]]/g, "\\$&")}`;
  return { folder: list.folder, patterns: noPatterns().add(list.patterns).add(exception) };
}

function isIgnored(path: string, lists: readonly IgnoreList[]): boolean {
  for (const { folder, patterns } of lists) {
    const { ignored, unignored } = patterns.test(relativePath(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The path need not exist. A folder's path must end in a slash. */
export function isGitIgnored(path: string): boolean {
  let entry = path;
  for (const folder of foldersUpFrom(folderOf(path.replace(/\/$/, "")))) {
    if (isIgnored(entry, ignoreListsFor(folder))) return true;
    if (listingOf(folder).has(".git")) break;
    entry = `${folder}/`;
  }
  return false;
}
