// Decides whether a path, a glob or a package in the config selects anything.
import { filesUnderGlobBases, globBasesOf } from "../architecture/glob-bases.js";
import type { Project } from "../architecture/project.js";
import { micromatch } from "../base/libraries.js";
import { isSource, withoutSourceExtension } from "../disk/file-types.js";
import { kindOf } from "../disk/folders.js";
import { nameOf, resolvePath } from "../disk/paths.js";
import { isGitIgnored } from "../disk/project-files.js";
import { isExclusion, pathMatcher } from "../globs/globs.js";
import { packageMatcher } from "../globs/packages.js";
import { normalizeGlob } from "../globs/pattern.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";
import { isDependency } from "../resolution/dependencies.js";
import { probeFile } from "../resolution/probing.js";

/**
 * What a glob is for: any `files`, the `sources` that a rule checks, `modules` (files with or without their extension,
 * or specifiers), a `ban` on source files, which should match none, `packages`, or `names` in the code.
 */
export type SelectorKind = "files" | "sources" | "modules" | "ban" | "packages" | "names";

/** Something in the config that has no effect. */
export interface DeadSetting {
  /** The key, and the string under it if only that is dead. */
  key: string;
  text?: string;
  /** Completes a sentence that starts with the key or the string. */
  cause: string;
}

const MATCHES_NO_FILE = "matches no file";

export const withoutNegation = (glob: string): string => (isExclusion(glob) ? glob.slice(1) : glob);

/** Why the selector has no effect, if it has none. */
export function whyDead(project: Project, kind: SelectorKind, written: string): string | undefined {
  const glob = withoutNegation(written);
  if (kind === "names")
    return NOT_A_NAME.test(glob) ? "can match no name: write only the name, with * as a wildcard" : undefined;
  if (kind === "packages" && NOT_A_PACKAGE.test(glob)) return "is not of the form pkg, pkg#name or pkg#{first,second}";
  if (kind === "packages") return isPath(project, glob) ? "is a path, but this key takes packages" : undefined;
  if (kind === "ban") return namesOnlyOtherFiles(glob) && glob === written ? ONLY_OTHER_FILES : undefined;
  if (mayBeGenerated(project, glob)) return undefined;
  const matches = filesMatching(project, kind === "modules" ? [glob, `${glob}.*`] : [glob]);
  if (matches.length > 0)
    return kind === "sources" && glob === written && !matches.some(isSource) ? ONLY_OTHER_FILES : undefined;
  if (kind === "modules") return isImported(project, glob) ? undefined : "matches no file and no import";
  const withExtension = probeFile(resolvePath(project.root, glob));
  return withExtension === undefined
    ? MATCHES_NO_FILE
    : `${MATCHES_NO_FILE} (the file's full name is ${nameOf(withExtension)})`;
}

/** A call, a regular expression, a type with arguments, or a variable together with its object. */
const NOT_A_NAME = /\(\)|\s|^\/.*\/\w*$|^\^|^\.\*|\w<.+>|\[\]|\benv\./;
const NOT_A_PACKAGE = /#$|#[^{]*,|\(\)|\s|^(?:node_modules\/|npm:|jsr:)|^@?[^@:]+@[\d^~]/;

const ONLY_OTHER_FILES = "matches only files that are not source code, which the rule never sees";

function filesMatching(project: Project, globs: readonly string[]): string[] {
  const matches = pathMatcher(globs);
  return filesUnderGlobBases(project, globs).filter((path) => {
    const relative = project.relative(path);
    return matches(relative) || globs.includes(relative);
  });
}

const alternativesOf = (glob: string): string[] => micromatch().braces(normalizeGlob(glob), { expand: true });

/** Code that git ignores does not exist until it is built. */
function mayBeGenerated(project: Project, glob: string): boolean {
  const samples = alternativesOf(glob).map((one) =>
    one
      .replaceAll(/\*\*\/|\/\*\*$/g, "")
      .replace(/\.\*$/, ".ts")
      .replaceAll(/\*+|<[^>]*>/g, "x"),
  );
  return [...globBasesOf(project, glob), ...samples.map((path) => resolvePath(project.root, path))].some(
    (path) => path !== project.root && (isGitIgnored(path) || isGitIgnored(`${path}/`)),
  );
}

/** Whether every name that the glob can match has an extension, and none is that of a source file. */
export const namesOnlyOtherFiles = (glob: string): boolean =>
  alternativesOf(glob).every((one) => /[^/.]\.\w{1,5}$/.test(one) && withoutSourceExtension(one) === one);

function isImported(project: Project, glob: string): boolean {
  const [matchesPackage, matchesSpecifier] = [packageMatcher(glob), pathMatcher([glob, `${glob}.*`])];
  if (isDependency(glob, project.root) && !glob.includes("#")) return true;
  return measuredFilesOf(project).some((path) =>
    project.importMap
      .edgesUnlessBrokenOf(path)
      .some(
        ({ record, target }) => matchesSpecifier(record.specifier) || matchesPackage(target.packageSpecifier ?? "\0"),
      ),
  );
}

function isPath(project: Project, glob: string): boolean {
  if (/^(?:\.{0,2}|[@~])\//.test(glob)) return true;
  const [first = "", ...rest] = glob.split("/");
  return (
    rest.length > 0 &&
    kindOf(resolvePath(project.root, first)) === "folder" &&
    !isDependency(glob, project.root) &&
    filesMatching(project, [glob, `${glob}.*`]).length > 0
  );
}
