// What counts as I/O in a project, and the search for it through imports.
import { isDeepStrictEqual } from "node:util";
import type { Project } from "../architecture/project.js";
import { memoByJson, memoByObject, once } from "../base/memo.js";
import { IO } from "../capabilities/catalog.js";
import { derived } from "../disk/cells.js";
import { isTest } from "../disk/file-types.js";
import { pathMatcher, toList, type Globs } from "../globs/globs.js";
import { Reach, type ReachQuery } from "../import-graph/reach.js";
import { Capability, type CapabilityUse } from "../origins/capability-uses.js";
import { NeedsUserParser } from "../origins/source.js";
import { GLOBAL_OBJECTS } from "../origins/scopes.js";
import { savedFileAt, type SourceFile } from "../origins/source-file.js";
import { PackageBan, PackageList } from "../resolution/package-lists.js";
import type { Target } from "../resolution/target.js";

export interface IoOptions {
  files?: Globs;
  ioFiles?: Globs;
  ioPackages?: Globs;
  allowPackages?: Globs;
  transitive?: boolean;
}

export interface IoPolicy {
  isUnitFile: (relativePath: string) => boolean;
  packages: PackageBan;
  isIoFile: (project: Project, target: Target) => boolean;
  reachIn: (project: Project) => Reach;
}

export const UNIT_FILES = "**/*.unit.*";
export const IO_FILES = ["**/*.{api,integration,ai}.*", "!**/*.{types,schema,constants}.*", "!**/*.json"];

const io = once(() => new Capability(IO));
const builtInPackages = once(() => new PackageList(IO.packages, "exact"));

/** The I/O that a file's own code does, such as `fetch`. Used both for unit files and for the files that they load. */
export const ioUsesIn = (file: SourceFile): CapabilityUse[] => io().usesIn(file);

const ioNamesIn = memoByObject((project: Project) =>
  derived((path): { uses?: string[]; unread?: string } | undefined => {
    const file = savedFileAt(project, path);
    if (!file) return undefined;
    try {
      const withoutGlobalObject = ({ name }: CapabilityUse): string =>
        name.replace(/^\w+\./, (owner) => (GLOBAL_OBJECTS.includes(owner.slice(0, -1)) ? "" : owner));
      return { uses: [...new Set(ioUsesIn(file).map(withoutGlobalObject))] };
    } catch (error) {
      // Scope analysis is recursive, so a very deep tree overflows the stack.
      if (error instanceof RangeError)
        return { unread: "mentions I/O, and is nested too deeply to follow its variables" };
      if (error instanceof NeedsUserParser) return undefined;
      throw error;
    }
  }, isDeepStrictEqual),
);

export const ioPolicyFor = memoByJson((options: IoOptions): IoPolicy => {
  const { files = UNIT_FILES, ioFiles = IO_FILES, ioPackages, allowPackages, transitive = true } = options;
  const [isListed, isListedIo] = [pathMatcher(files), pathMatcher(ioFiles)];
  const packages = new PackageBan([builtInPackages(), new PackageList(ioPackages)], new PackageList(allowPackages));
  const globsNameTests = toList(files).some((glob) => /^[^!].*\b(?:test|spec)\b[^/]*$/.test(glob));
  const isUnitFile = (path: string): boolean => isListed(path) && (globsNameTests || !isTest(path));
  const isIoFile = (project: Project, target: Target): boolean =>
    project.matches(isListedIo, target) && !packages.allows(target);

  const queryIn = (project: Project): ReachQuery => ({
    rule: "unit-file-no-io-import",
    packages,
    isForbidden: (target, name) => packages.forbids(target, name) || isIoFile(project, target),
    stopsAt: (path, target, name) => !transitive || packages.allows(target, name) || isUnitFile(project.relative(path)),
    nameOfFile: (target) => project.nameOf(target),
    forbiddenUsesIn: ioNamesIn(project),
  });
  return {
    isUnitFile,
    packages,
    isIoFile,
    reachIn: memoByObject((project: Project) => new Reach(project.importMap, queryIn(project))),
  };
});
