// Which imports must go through an entry file: a layer's `entry`, or a file that matches no-private-import's `entries`.
import { isDeepStrictEqual } from "node:util";
import { memoByJson, memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { withoutPlatform } from "../disk/file-types.js";
import { folderOf, foldersUpFrom, isInside } from "../disk/paths.js";
import { pathMatcher, toList, type Globs, type Matcher } from "../globs/globs.js";
import { packageAround } from "../resolution/build-output.js";
import { packageNameOf } from "../resolution/specifiers.js";
import { possiblePathsOf, type FileTarget, type Target } from "../resolution/target.js";
import type { Dimension, Place } from "./architecture.js";
import { entriesAmongFilesIn, entriesOf } from "./entries.js";
import type { Project } from "./project.js";

/** A folder that files outside it may import only through its entries. */
export interface PrivateFolder {
  folder: string;
  /** Set if the folder is a layer or a slice. */
  place?: Place;
  /** The entry files that exist on disk. */
  entries: () => readonly FileTarget[];
}

export class Privacy {
  private readonly isEntry: Matcher | undefined;

  constructor(
    readonly project: Project,
    entries: Globs | undefined,
  ) {
    this.isEntry = toList(entries).length > 0 ? pathMatcher(entries) : undefined;
  }

  get hasNoEntries(): boolean {
    return !this.isEntry && !this.project.architecture.hasEntries;
  }

  /** The outermost private folder whose entry `importer` bypasses when it imports `target`. */
  bypassed(importer: string, target: Target): PrivateFolder | undefined {
    if (target.kind !== "file") return undefined;
    const all = this.bypassedFolder(importer, target);
    for (const dimension of this.project.architecture.dimensions.toReversed()) {
      const place = dimension.placeOfTarget(target);
      if (place && isBypassed(dimension, place, importer))
        all.unshift({ folder: place.folder, place, entries: () => entriesOf(dimension, place) });
    }
    return all.length > 1 ? all.sort((a, b) => a.folder.length - b.folder.length)[0] : all[0];
  }

  private bypassedFolder(importer: string, target: FileTarget): PrivateFolder[] {
    if (!this.isEntry || isExportedSubpath(target)) return [];
    const entered = [...foldersUpFrom(folderOf(target.path))].filter((folder) => !isInside(folder, importer));
    const folder = entered.findLast((folder) => this.entriesIn(folder).length > 0);
    if (folder === undefined) return [];
    const modules = possiblePathsOf(target).map(withoutPlatform);
    const entries = this.entriesIn(folder);
    return entries.some(({ path }) => modules.includes(withoutPlatform(path)))
      ? []
      : [{ folder, entries: () => entries }];
  }

  private readonly entriesIn = derived(
    (folder) => entriesAmongFilesIn(folder, (path) => this.isEntry?.(this.project.relative(path)) === true),
    isDeepStrictEqual,
  );
}

function isBypassed(dimension: Dimension, { layer, folder, key, slice, isEntry }: Place, importer: string): boolean {
  if (isEntry || toList(layer.entry).length === 0) return false;
  const isOutsideSlices = layer.words.length > 0 && slice === undefined;
  return !isOutsideSlices && !isInside(folder, importer) && dimension.placeOf(importer)?.key !== key;
}

/** A subpath that a workspace package lists in its `exports` is public, whichever folder the file is in. */
function isExportedSubpath({ packageSpecifier = "", path }: FileTarget): boolean {
  const name = packageNameOf(packageSpecifier);
  return name !== undefined && name !== packageSpecifier && packageAround(folderOf(path))?.exports != null;
}

const privacyFor = memoByJson(({ entries }: { entries?: Globs }) =>
  memoByObject((project: Project) => new Privacy(project, entries)),
);
const NO_OPTIONS = {};

/** `options` are the options of no-private-import. */
export const privacyIn = (project: Project, options: { entries?: Globs } = NO_OPTIONS): Privacy =>
  privacyFor(options)(project);
