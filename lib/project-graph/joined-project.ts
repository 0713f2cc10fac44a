import { Project } from "../architecture/project.js";
import type { Layer } from "../architecture/settings.js";
import { relativePath } from "../disk/paths.js";
import { inclusionsOf, isExclusion, toList } from "../globs/globs.js";
import { normalizeGlob } from "../globs/pattern.js";

/**
 * Packages that have a config each, as one project that places every file. Their layers are named `apps/web:ui`.
 * It judges nothing: each file's own project does that.
 */
export function joinedProject(folder: string, projects: readonly Project[]): Project {
  const layered = projects.filter(({ architecture }) => architecture.layers.length > 0);
  const [only, another] =
    projects.length > 1 ? layered.filter(({ root }) => layered.length > 1 || root === folder) : projects;
  if (only && !another) return only;
  // A file is linted by the config nearest to it.
  const innermostFirst = layered.toSorted((a, b) => b.root.split("/").length - a.root.split("/").length);
  return new Project(folder, { layers: innermostFirst.flatMap((project) => layersSeenFrom(folder, project)) });
}

function layersSeenFrom(folder: string, { root, architecture }: Project): Layer[] {
  const home = relativePath(folder, root);
  const moved = (glob: string): string => (home === "" ? glob : `${home}/${normalizeGlob(glob)}`);
  return architecture.layers.map(({ name, dimension, files, entry, sliceGroups }) => ({
    name: home === "" ? name : `${home}:${name}`,
    files: [
      ...(inclusionsOf(files).length > 0 ? inclusionsOf(files) : ["**"]).map(moved),
      ...toList(files)
        .filter(isExclusion)
        .map((glob) => `!${moved(glob.slice(1))}`),
    ],
    dimension,
    entry,
    sliceGroups,
  }));
}
