// A temporary folder in which Node sees a commit's files beside today's node_modules, so that its config can be run.
// Only the changed files and the modules to run are written. All else is a link to the work tree.
import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { getOrCreate } from "../base/memo.js";
import { childOf, folderOf, foldersUpFrom, isInside, nameOf, toPath } from "../disk/paths.js";
import type { Changes } from "./changes.js";

/** All that Node or ESLint looks for above a repository. */
const ABOVE = /^(?:node_modules|package\.json|(?:eslint|keel)\.config\..*)$/;

export class CommitTree {
  private readonly folder = toPath(realpathSync(mkdtempSync(childOf(toPath(tmpdir()), "keel-diff-"))));

  constructor(private readonly changes: Changes) {}

  /** Where a path of the work tree is in this tree. */
  pathOf(path: string): string {
    return childOf(this.folder, path.replace(/^(?:\/+|(\w):)/, "$1"));
  }

  /** Replaces this tree's paths by those of the work tree. */
  withRealPaths(text: string): string {
    const { top } = this.changes.repository;
    return text.replaceAll(this.pathOf(top), () => top);
  }

  /**
   * Node follows a link before it resolves a module's imports, so `modules` are copied. `packages` are the entries of
   * node_modules that have to lead to a folder of this tree, with that folder.
   */
  write(modules: Iterable<string>, packages: ReadonlyMap<string, string>, folders: readonly string[]): void {
    const { before, repository } = this.changes;
    const copied = new Set(modules);
    const ownNames = new Map<string, Set<string>>();
    for (const path of [...before.keys(), ...copied, ...packages.keys(), ...folders.map((one) => childOf(one, "."))]) {
      for (const step of foldersUpFrom(path))
        if (step !== folderOf(step)) getOrCreate(ownNames, folderOf(step), () => new Set()).add(nameOf(step));
    }
    for (const [folder, own] of ownNames) {
      // A folder that has only new files is not in the commit, and a config may list folders.
      if (this.isNew(folder, ownNames, folders)) continue;
      mkdirSync(this.pathOf(folder), { recursive: true });
      for (const name of namesIn(folder)) {
        if (!own.has(name) && (isInside(repository.top, folder) || ABOVE.test(name)))
          link(childOf(folder, name), this.pathOf(childOf(folder, name)));
      }
    }
    for (const [path, bytes] of before) if (bytes) writeFileSync(this.pathOf(path), bytes);
    for (const path of copied) if (!before.has(path)) copyFileSync(path, this.pathOf(path));
    for (const [entry, folder] of packages) symlinkSync(this.pathOf(folder), this.pathOf(entry), "junction");
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private isNew(
    folder: string,
    ownNames: ReadonlyMap<string, ReadonlySet<string>>,
    wanted: readonly string[],
  ): boolean {
    const own = ownNames.get(folder);
    if (!own) return this.changes.before.get(folder) === null;
    if (wanted.includes(folder)) return false;
    return [...new Set([...own, ...namesIn(folder)])].every((name) =>
      this.isNew(childOf(folder, name), ownNames, wanted),
    );
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // The folder is gone, or above the repository and unreadable.
    return [];
  }
}

function link(target: string, path: string): void {
  // Windows lets everyone link to a folder, but not to a file.
  if (process.platform === "win32" && statSync(target, { throwIfNoEntry: false })?.isFile() === true)
    copyFileSync(target, path);
  else symlinkSync(target, path, "junction");
}
