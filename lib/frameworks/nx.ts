// Nx 24: how it finds projects and their tags, and how `runtime-lint-utils.js` in @nx/eslint-plugin matches tags.
import { listingOf } from "../disk/folders.js";
import { objectOrEmpty, salvageJsonObject, textsIn } from "../disk/json-files.js";
import { childOf, nameOf } from "../disk/paths.js";
import { escapeRegExp, tryRegExp } from "../text/regexps.js";
import { folderAliases } from "./aliases.js";
import type { Framework } from "./framework.js";

export const nx: Framework = {
  configNames: /^project\.json$/,
  outputFolders: [".nx"],
  // Nx resolves with this config even in a project that has no tsconfig to extend it.
  fallbackAliasesIn: (root) =>
    root
      .configs(/^tsconfig\.base\.json$/)
      .flatMap((config) => config.valuesOf("paths").flatMap((paths) => folderAliases(root.folder, paths))),
};

export interface TaggedProject {
  name: string;
  folder: string;
  tags: string[];
}

/** A project has a project.json, or a package.json that is a member of the workspace or has the key `nx`. */
export function taggedProjectIn(folder: string, isWorkspaceMember: () => boolean): TaggedProject | undefined {
  const [project, manifest] = ["project.json", "package.json"].map((name) =>
    listingOf(folder).has(name) ? salvageJsonObject(childOf(folder, name)) : undefined,
  );
  const isPackage = manifest !== undefined && (project !== undefined || "nx" in manifest || isWorkspaceMember());
  if (!project && !isPackage) return undefined;
  const own = objectOrEmpty(manifest?.nx);
  const implied = isPackage ? [manifest.private === true ? "private" : "public", ...textsIn(manifest.keywords)] : [];
  return {
    name: textsIn([project?.name, own.name, manifest?.name])[0] ?? nameOf(folder),
    folder,
    tags: [...textsIn(project?.tags), ...textsIn(own.tags), ...implied.map((tag) => `npm:${tag}`)],
  };
}

/** Nx's patterns for tags and imports: `/a regular expression/`, or text in which `*` matches anything. */
export function patternOf(written: string): RegExp | undefined {
  if (/^\/.*\/$/.test(written)) return tryRegExp(written.slice(1, -1));
  return new RegExp(
    `^${written
      .split(/\.?\*+/)
      .map(escapeRegExp)
      .join(".*")}$`,
  );
}
