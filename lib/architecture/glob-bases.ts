// Where on the disk to look for the files that a glob may match.
import { kindOf } from "../disk/folders.js";
import { resolvePath } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { splitGlobs, type Globs } from "../globs/globs.js";
import { hasWildcard, normalizeGlob } from "../globs/pattern.js";
import type { Project } from "./project.js";

/** The part of each glob before its first wildcard. */
export function globBasesOf({ root }: Project, globs: Globs): string[] {
  return splitGlobs(globs, normalizeGlob).included.map((glob) => {
    const segments = glob.split("/");
    const firstWildcard = segments.findIndex((segment) => hasWildcard(segment) || /\P{ASCII}/u.test(segment));
    return resolvePath(root, (firstWildcard < 0 ? segments : segments.slice(0, firstWildcard)).join("/"));
  });
}

export const filesAt = (start: string): readonly string[] => (kindOf(start) === "file" ? [start] : filesUnder(start));

/** All files under the globs' base paths, whether or not they match the globs. */
export const filesUnderGlobBases = (project: Project, globs: Globs): string[] =>
  globBasesOf(project, globs).flatMap(filesAt);
