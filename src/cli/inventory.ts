// The files that ESLint lints and the projects that they are in, for the verbs that look at the whole.
import { projectFor, type Project } from "../../lib/architecture/project.js";
import { groupBy } from "../../lib/base/memo.js";
import { isSource } from "../../lib/disk/file-types.js";
import { isInside } from "../../lib/disk/paths.js";
import { joinedProject } from "../../lib/survey/joined-project.js";
import { runKeel, type Run } from "./engine/run.js";
import type { Setup } from "./eslint-thread/protocol.js";
import { projectFolderOf, workingFolder } from "./user-config.js";

export interface ListedFile {
  path: string;
  setup: Setup;
  /** By its own config. */
  project: Project;
}

export interface Inventory {
  /** All the packages as one, where each has a config of its own. */
  project: Project;
  files: ListedFile[];
}

/** The sources, with no rule run on them. */
export async function takeInventory(configFile: string | undefined): Promise<Inventory> {
  const cwd = projectFolderOf(workingFolder(), configFile);
  const { project, files } = inventoryOf(await runKeel({ cwd, configFile, listsOnly: true }));
  return { project, files: files.filter(({ path }) => isSource(path)) };
}

export function inventoryOf({ job: { cwd }, files }: Run): Inventory {
  const linted = files.map(({ path, setup }) => ({ path, setup, project: projectFor(path, setup.settings, cwd) }));
  const project = joinedProject(cwd, commonestForEachRoot(linted.filter(({ setup }) => setup.rules.length > 0)));
  return {
    project,
    files: linted.filter(({ path }) => isInside(project.root, path) || project.architecture.placesOf(path).length > 0),
  };
}

/** Settings may differ between files. The layers that most files under a root have are its project's. */
function commonestForEachRoot(files: readonly ListedFile[]): Project[] {
  const weight = ([project, group]: [Project, ListedFile[]]): number =>
    project.architecture.layers.length === 0 ? 0 : group.length;
  const ranked = [...groupBy(files, ({ project }) => project)]
    .sort((a, b) => weight(b) - weight(a))
    .map(([project]) => project);
  return [...groupBy(ranked, ({ root }) => root).values()].flatMap((projects) => projects.slice(0, 1));
}
