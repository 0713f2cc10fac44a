// The source files that make up a project. Files that ESLint ignores are included, since a rule cannot know which they
// are.
import { isDeepStrictEqual } from "node:util";
import { filesAt, globBasesOf } from "../architecture/glob-bases.js";
import type { Project } from "../architecture/project.js";
import { memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { isSource, isToolConfig } from "../disk/file-types.js";
import { buildFolderIn } from "../frameworks/output-folders.js";
import { isInside } from "../disk/paths.js";
import { filesUnder } from "../disk/project-files.js";
import { isBundle } from "../modules/bundles.js";

export const measuredFilesOf = (project: Project): readonly string[] => searchIn(project)("");

const searchIn = memoByObject((project: Project) =>
  derived((): readonly string[] => {
    const { root, architecture } = project;
    const outside = architecture.layers
      .flatMap((layer) => globBasesOf(project, layer.files))
      .filter((start) => !isInside(root, start))
      .flatMap(filesAt);
    const belongs = (path: string): boolean => {
      const relative = project.relative(path);
      const isOrdinarySource = isInside(root, path) && !isToolConfig(relative) && buildFolderIn(relative) === undefined;
      return isOrdinarySource || architecture.placesOf(path).length > 0;
    };
    const all = [...new Set([...filesUnder(root), ...outside])];
    return all.filter((path) => isSource(path) && belongs(path) && !isBundle(path));
  }, isDeepStrictEqual),
);
