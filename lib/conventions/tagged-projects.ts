// The projects of a monorepo that have tags, and which of them import each other.
import { isDeepStrictEqual } from "node:util";
import type { Project } from "../architecture/project.js";
import { groupBy, memoByObject } from "../base/memo.js";
import { derived } from "../disk/cells.js";
import { listingOf } from "../disk/folders.js";
import { folderOf } from "../disk/paths.js";
import { taggedProjectIn, type TaggedProject } from "../frameworks/nx.js";
import { measuredFilesOf } from "../project-graph/measured-files.js";
import { workspaceAround } from "../resolution/workspaces.js";

const projectAround = derived((folder): TaggedProject | undefined => {
  const parent = folderOf(folder);
  const own = taggedProjectIn(folder, () => [...workspaceAround(folder).values()].includes(folder));
  return own ?? (parent === folder || listingOf(folder).has(".git") ? undefined : projectAround(parent));
}, isDeepStrictEqual);

export const taggedProjectOf = (path: string): TaggedProject | undefined => projectAround(folderOf(path));

/** The shortest chain of projects that import each other, from `start` to one that `isEnd` accepts. */
export function chainToProject(
  project: Project,
  start: TaggedProject,
  isEnd: (one: TaggedProject) => boolean,
): TaggedProject[] | undefined {
  const chains = new Map([[start.folder, { last: start, chain: [start] }]]);
  for (const { last, chain } of chains.values()) {
    if (isEnd(last)) return chain;
    for (const next of dependenciesIn(project)(last.folder)) {
      if (!chains.has(next.folder)) chains.set(next.folder, { last: next, chain: [...chain, next] });
    }
  }
  return undefined;
}

const filesByProjectIn = memoByObject((project: Project) =>
  derived(() => groupBy(measuredFilesOf(project), (path) => taggedProjectOf(path)?.folder), isDeepStrictEqual),
);

const dependenciesIn = memoByObject((project: Project) =>
  derived((folder) => {
    const edges = (filesByProjectIn(project)("").get(folder) ?? []).flatMap((path) =>
      project.importMap.edgesUnlessBrokenOf(path),
    );
    return [
      ...new Set(edges.flatMap(({ target }) => (target.kind === "file" ? (taggedProjectOf(target.path) ?? []) : []))),
    ];
  }, isDeepStrictEqual),
);

export const taggedProjectsOf = (project: Project): TaggedProject[] =>
  [...filesByProjectIn(project)("").keys()].flatMap((folder) =>
    folder === undefined ? [] : (projectAround(folder) ?? []),
  );
