// Files that are changed, added or deleted in memory only, so that an edit can be checked before it is written.
import { folderOf, foldersUpFrom, nameOf } from "./paths.js";

/** Each file's new text by its real path, or `null` if it is deleted. */
export type FileChanges = ReadonlyMap<string, string | null>;

/** The entries added to or deleted from a folder, by name. */
type FolderChanges = Map<string, "file" | "folder" | "deleted">;

export class Overlay {
  readonly files: FileChanges;
  readonly folders: Map<string, FolderChanges>;

  /** What `changes` leave alone is shared with `earlier`. */
  constructor(changes: FileChanges, earlier?: Overlay) {
    const files = new Map(earlier?.files);
    this.files = files;
    this.folders = new Map(earlier?.folders);
    const own = new Set<string>();
    const note = (path: string, change: "file" | "folder" | "deleted"): void => {
      const [folder, name] = [folderOf(path), nameOf(path)];
      if (this.folders.get(folder)?.get(name) === change) return;
      if (!own.has(folder)) this.folders.set(folder, new Map(this.folders.get(folder)));
      own.add(folder);
      this.folders.get(folder)?.set(name, change);
    };
    for (const [path, text] of changes) {
      files.set(path, text);
      note(path, text === null ? "deleted" : "file");
      for (const folder of text === null ? [] : foldersUpFrom(folderOf(path)))
        if (folderOf(folder) !== folder) note(folder, "folder");
    }
  }
}

export const NO_OVERLAY = new Overlay(new Map());
