// Finds layers that contain no files, and so have no effect.
import { isDeepStrictEqual } from "node:util";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isGitIgnored } from "../disk/project-files.js";
import type { CompiledLayer } from "./architecture.js";
import { filesUnderGlobBases, globBasesOf } from "./glob-bases.js";
import type { Project } from "./project.js";

export interface DeadLayer {
  name: string;
  /** The earlier layers that match all of this layer's files first. Empty if its globs match no file. */
  shadowedBy: string[];
}

export const deadLayersOf = (project: Project): DeadLayer[] => searchIn(project)("");

const searchIn = memoByObject((project: Project) =>
  derived(() => project.architecture.layers.flatMap((layer) => asDeadLayer(project, layer) ?? []), isDeepStrictEqual),
);

function asDeadLayer(project: Project, layer: CompiledLayer): DeadLayer | undefined {
  const shadowingLayers = new Set<string>();
  for (const path of filesUnderGlobBases(project, layer.files)) {
    if (!layer.locate(project.relative(path))) continue;
    const owner = project.architecture.dimensionOf(layer).placeOf(path)?.layer;
    if (!owner || owner === layer) return undefined;
    shadowingLayers.add(owner.name);
  }
  // A git-ignored folder may be generated code that is not built yet, so its layer is not reported.
  return shadowingLayers.size === 0 && globBasesOf(project, layer.files).some((start) => isGitIgnored(`${start}/`))
    ? undefined
    : { name: layer.name, shadowedBy: [...shadowingLayers] };
}
