// Files that are changed, added or deleted in memory only, so that an edit can be checked before it is written.
import { getOrCreate } from "../base/memo.js";
import { folderOf, foldersUpFrom, nameOf } from "./paths.js";

/** Each file's new text by its real path, or `null` if it is deleted. */
export type FileChanges = ReadonlyMap<string, string | null>;

/** The entries added to or deleted from a folder, by name. */
type FolderChanges = Map<string, "file" | "folder" | "deleted">;

export class Overlay {
  readonly folders = new Map<string, FolderChanges>();

  constructor(readonly files: FileChanges) {
    const changesIn = (folder: string): FolderChanges =>
      getOrCreate(this.folders, folder, (): FolderChanges => new Map());
    for (const [path, text] of files) {
      changesIn(folderOf(path)).set(nameOf(path), text === null ? "deleted" : "file");
      for (const folder of text === null ? [] : foldersUpFrom(folderOf(path)))
        if (folderOf(folder) !== folder) changesIn(folderOf(folder)).set(nameOf(folder), "folder");
    }
  }
}

export const NO_OVERLAY = new Overlay(new Map());
