// The files of a project, as git sees them.
import { isDeepStrictEqual } from "node:util";
import type { Ignore } from "ignore";
import { ignore } from "../libraries.js";
import { derived } from "./cells.js";
import { kindOf, listingOf } from "./folders.js";
import { childOf, folderOf, foldersUpFrom, relativePath } from "./paths.js";
import { readConfigText } from "./text-files.js";

const NEVER_SOURCE = new Set(["node_modules", ".git"]);

/** Every file under a folder that no .gitignore excludes, sorted. Links to folders are not followed. */
export const filesUnder = derived((root): readonly string[] => {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    const kept = keptIn(folder);
    for (const file of kept.files) files.push(file);
    for (const subfolder of kept.folders) folders.push(subfolder);
  }
  return files.sort();
}, isDeepStrictEqual);

const keptIn = derived((folder) => {
  const lists = ignoreListsFor(folder);
  const kept = { files: [] as string[], folders: [] as string[] };
  for (const [name, kind] of listingOf(folder)) {
    const path = childOf(folder, name);
    if (NEVER_SOURCE.has(name) || isIgnored(kind === "folder" ? `${path}/` : path, lists)) continue;
    if (kind === "folder") kept.folders.push(path);
    else if (kindOf(path) === "file") kept.files.push(path);
  }
  return kept;
}, isDeepStrictEqual);

interface IgnoreList {
  folder: string;
  patterns: Ignore;
}

/** Nearest first, up to the top of the repository. */
const ignoreListsFor = derived((folder): readonly IgnoreList[] => {
  const [parent, path] = [folderOf(folder), childOf(folder, ".gitignore")];
  const inherited = parent === folder || listingOf(folder).has(".git") ? [] : ignoreListsFor(parent);
  // Someone who lints inside an ignored folder means it, so the lists that ignore it are dropped.
  const outer = isIgnored(`${folder}/`, inherited) ? [] : inherited;
  if (kindOf(path) !== "file") return outer;
  const patterns = ignore()({ ignorecase: false, allowRelativePaths: true }).add(readConfigText(path));
  return [{ folder, patterns }, ...outer];
});

function isIgnored(path: string, lists: readonly IgnoreList[]): boolean {
  for (const { folder, patterns } of lists) {
    const { ignored, unignored } = patterns.test(relativePath(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** The file need not exist. */
export function isGitIgnored(path: string): boolean {
  const existing = [...foldersUpFrom(folderOf(path))].filter((folder) => kindOf(folder) === "folder");
  return existing.some((folder) => isIgnored(path, ignoreListsFor(folder)));
}
