import { Project } from "../architecture/project.js";
import type { Layer } from "../architecture/settings.js";
import { relativePath } from "../disk/paths.js";
import { inclusionsOf, isExclusion, toList } from "../globs/globs.js";
import { normalizeGlob } from "../globs/pattern.js";

/**
 * Combines packages that each have their own config into one project, with layer names such as `apps/web:ui`. The
 * result is only used to assign files to layers. Imports are still checked by each file's own project.
 */
export function joinedProject(folder: string, projects: readonly Project[]): Project {
  const layered = projects.filter(({ architecture }) => architecture.layers.length > 0);
  const [only, another] =
    projects.length > 1 ? layered.filter(({ root }) => layered.length > 1 || root === folder) : projects;
  if (only && !another) return only;
  // Inner projects come first, because a file is linted with the config nearest to it.
  const innermostFirst = layered.toSorted((a, b) => b.root.split("/").length - a.root.split("/").length);
  return new Project(folder, { layers: innermostFirst.flatMap((project) => layersRelativeTo(folder, project)) });
}

function layersRelativeTo(folder: string, { root, architecture }: Project): Layer[] {
  const prefix = relativePath(folder, root);
  const withPrefix = (glob: string): string => (prefix === "" ? glob : `${prefix}/${normalizeGlob(glob)}`);
  return architecture.layers.map(({ name, dimension, files, entry, sliceGroups }) => ({
    name: prefix === "" ? name : `${prefix}:${name}`,
    files: [
      ...(inclusionsOf(files).length > 0 ? inclusionsOf(files) : ["**"]).map(withPrefix),
      ...toList(files)
        .filter(isExclusion)
        .map((glob) => `!${withPrefix(glob.slice(1))}`),
    ],
    dimension,
    entry,
    sliceGroups,
  }));
}
