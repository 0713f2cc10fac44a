// The cycle searches of one project, for one set of no-cycle options.
import { memoByJson, memoByObject } from "../base/memo.js";
import { exceptionMatcher, type Exception } from "../import-graph/cycle-exceptions.js";
import { FileCycles, fileCyclesOf } from "../import-graph/file-cycles.js";
import { GroupCycles } from "./group-cycles.js";
import { byFolder, bySlice } from "./groupings.js";
import type { Project } from "./project.js";

export const CYCLE_SCOPES = ["files", "slices", "folders"] as const;
export type CycleScope = (typeof CYCLE_SCOPES)[number];

export interface CycleOptions {
  scope?: CycleScope;
  includeTypes?: boolean;
  except?: readonly Exception[];
}

export interface Cycles {
  files: FileCycles;
  slices: GroupCycles;
  folders: GroupCycles;
}

const searchesFor = memoByJson(({ includeTypes = false, except = [] }: CycleOptions) =>
  memoByObject((project: Project): Cycles => {
    const { importMap, root } = project;
    const files =
      includeTypes || except.length > 0
        ? new FileCycles(importMap, { includeTypes, isExcepted: exceptionMatcher(root, except) })
        : fileCyclesOf(importMap);
    return {
      files,
      slices: new GroupCycles(project, files, bySlice(project, includeTypes)),
      folders: new GroupCycles(project, files, byFolder(project)),
    };
  }),
);

export const cyclesIn = (project: Project, options: CycleOptions): Cycles => searchesFor(options)(project);
