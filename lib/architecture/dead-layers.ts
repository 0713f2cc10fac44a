// Finds layers that check nothing.
import { isDeepStrictEqual } from "node:util";
import { derived } from "../disk/cells.js";
import { kindOf } from "../disk/folders.js";
import { resolvePath } from "../disk/paths.js";
import { filesUnder, isGitIgnored } from "../disk/project-files.js";
import { splitGlobs } from "../globs/globs.js";
import { hasWildcard, normalizeGlob } from "../globs/pattern.js";
import { memoByObject } from "../base/memo.js";
import type { Project } from "./project.js";
import type { CompiledLayer } from "./architecture.js";

export interface DeadLayer {
  name: string;
  /** The earlier layers that take all of its files. Empty if it matches none. */
  shadowedBy: string[];
}

export const deadLayersOf = (project: Project): DeadLayer[] => searchIn(project)("");

const searchIn = memoByObject((project: Project) =>
  derived(() => project.architecture.layers.flatMap((layer) => deathOf(project, layer) ?? []), isDeepStrictEqual),
);

function deathOf(project: Project, layer: CompiledLayer): DeadLayer | undefined {
  const takers = new Set<string>();
  const starts = startsOf(project, layer);
  for (const path of starts.flatMap((start) => (kindOf(start) === "file" ? start : filesUnder(start)))) {
    if (!layer.locate(project.relative(path))) continue;
    const owner = project.architecture.dimensionOf(layer).placeOf(path)?.layer;
    if (!owner || owner === layer) return undefined;
    takers.add(owner.name);
  }
  // Generated code is git-ignored, and is not there until it is built.
  return takers.size === 0 && starts.some((start) => isGitIgnored(`${start}/`))
    ? undefined
    : { name: layer.name, shadowedBy: [...takers] };
}

/** The part of each glob before its first wildcard. */
export function startsOf({ root }: Project, { files }: CompiledLayer): string[] {
  return splitGlobs(files, normalizeGlob).included.map((glob) => {
    const segments = glob.split("/");
    const wild = segments.findIndex((segment) => hasWildcard(segment) || /\P{ASCII}/u.test(segment));
    return resolvePath(root, (wild < 0 ? segments : segments.slice(0, wild)).join("/"));
  });
}
