// What counts as I/O in a project, and the search for it through imports.
import { pathMatcher, toList, type Globs } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { Reach, type ReachQuery } from "../graph/reach.js";
import { isTest } from "../disk/file-types.js";
import { memoByObject, once } from "../base/memo.js";
import { globalUseFinder } from "../modules/global-uses.js";
import type { Project } from "../architecture/project.js";
import type { Target } from "../resolution/target.js";
import { IO } from "../capabilities/catalog.js";

export interface IoOptions {
  files?: Globs;
  ioFiles?: Globs;
  ioPackages?: Globs;
  allowPackages?: Globs;
}

export interface IoPolicy {
  isUnitFile: (relativePath: string) => boolean;
  isIo: (project: Project, target: Target) => boolean;
  reachIn: (project: Project) => Reach;
}

const ioGlobalIn = once(() => globalUseFinder(IO.globals));
export const usedIoGlobalIn = (path: string): string | undefined => ioGlobalIn()(path);
const builtInPackages = once(() => packageMatcher(IO.packages));

export function ioPolicyOf({
  files = "**/*.unit.*",
  ioFiles = ["**/*.{api,integration,ai}.*", "!**/*.{types,schema,constants}.*", "!**/*.json"],
  ioPackages,
  allowPackages,
}: IoOptions): IoPolicy {
  const [isListed, isIoFile] = [pathMatcher(files), pathMatcher(ioFiles)];
  const [isAdded, isAllowed] = [packageMatcher(ioPackages), packageMatcher(allowPackages)];
  const asksForTests = toList(files).some((glob) => /^[^!].*\b(?:test|spec)\b[^/]*$/.test(glob));
  const isUnitFile = (path: string): boolean => isListed(path) && (asksForTests || !isTest(path));
  const isAllowedTarget = ({ packageSpecifier }: Target): boolean =>
    packageSpecifier !== undefined && isAllowed(packageSpecifier);

  function isIo(project: Project, target: Target): boolean {
    if (isAllowedTarget(target)) return false;
    if (target.kind === "package" && builtInPackages()(target.packageSpecifier)) return true;
    return (
      (target.packageSpecifier !== undefined && isAdded(target.packageSpecifier)) || project.matches(isIoFile, target)
    );
  }

  const queryIn = (project: Project): ReachQuery => ({
    isForbidden: (target) => isIo(project, target),
    answersForItself: (path, target) => isAllowedTarget(target) || isUnitFile(project.relative(path)),
    forbiddenUseIn: usedIoGlobalIn,
  });
  return {
    isUnitFile,
    isIo,
    reachIn: memoByObject((project: Project) => new Reach(project.importMap, queryIn(project))),
  };
}
