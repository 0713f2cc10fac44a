// The importers of each file, among all source files of a project.
import type { Project } from "../architecture/project.js";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { importersAmong } from "../import-graph/importers.js";
import { measuredFilesOf } from "./measured-files.js";

export const importersIn = (project: Project): ReturnType<typeof importersAmong> => importerIndexOf(project)("");

/** A broken config elsewhere in the project must not stop the lint of this file. */
const importerIndexOf = memoByObject((project: Project) =>
  derived(() => importersAmong(measuredFilesOf(project), (path) => project.importMap.edgesUnlessBrokenOf(path))),
);
