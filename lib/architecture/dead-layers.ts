// Finds layers that check nothing.
import { isDeepStrictEqual } from "node:util";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isGitIgnored } from "../disk/project-files.js";
import type { CompiledLayer } from "./architecture.js";
import { filesUnderGlobBases, globBasesOf } from "./glob-bases.js";
import type { Project } from "./project.js";

export interface DeadLayer {
  name: string;
  /** The earlier layers that take all of its files. Empty if it matches none. */
  shadowedBy: string[];
}

export const deadLayersOf = (project: Project): DeadLayer[] => searchIn(project)("");

const searchIn = memoByObject((project: Project) =>
  derived(() => project.architecture.layers.flatMap((layer) => asDeadLayer(project, layer) ?? []), isDeepStrictEqual),
);

function asDeadLayer(project: Project, layer: CompiledLayer): DeadLayer | undefined {
  const takers = new Set<string>();
  for (const path of filesUnderGlobBases(project, layer.files)) {
    if (!layer.locate(project.relative(path))) continue;
    const owner = project.architecture.dimensionOf(layer).placeOf(path)?.layer;
    if (!owner || owner === layer) return undefined;
    takers.add(owner.name);
  }
  // Generated code is git-ignored, and is not there until it is built.
  return takers.size === 0 && globBasesOf(project, layer.files).some((start) => isGitIgnored(`${start}/`))
    ? undefined
    : { name: layer.name, shadowedBy: [...takers] };
}
