// Finds the layers inside the packages of a repository. They form a dimension separate from that of the packages.
import { groupBy } from "../base/memo.js";
import { relativePath, resolvePath } from "../disk/paths.js";
import { foldersAbove, pathMatcher, toList } from "../globs/globs.js";
import { manifestIn } from "../resolution/manifests.js";
import { foldersIn, pathsIn, type Draft } from "./drafts.js";
import type { Evidence } from "./evidence.js";
import { moduleParentsIn } from "./folders.js";
import { DOCS_OR_EXAMPLES } from "./workspace-packages.js";
import { presetFor, type FittedPreset } from "./preset-fit.js";
import { rolesIn } from "./roles.js";

export interface InnerLayers {
  /** The preset that the most packages follow. */
  preset: FittedPreset | undefined;
  /** The role layers of the package that has the most files in roles. */
  roles: Draft[];
}

export function innerLayersOf(evidence: Evidence): InnerLayers {
  const { root, paths, uses } = evidence;
  const sources = [...new Set(paths.flatMap(foldersAbove))]
    .filter((folder) => !DOCS_OR_EXAMPLES.test(folder) && manifestIn(resolvePath(root, folder)))
    .map((folder) => (foldersIn(folder, paths).includes("src") ? `${folder}/src` : folder))
    .sort();
  const fitted = sources.flatMap((folder) => {
    const preset = presetFor(evidence, folder);
    return preset ? { folder, preset } : [];
  });
  // Leave out packages that another one imports: the shared preset layers would also restrict imports between them.
  const ownerOf = (path: string): unknown =>
    fitted.findLast(({ folder }) => relativePath(root, path).startsWith(`${folder}/`));
  const imported = new Set(
    uses
      .filter(({ from, to }) => ownerOf(from) && ownerOf(from) !== ownerOf(to.path))
      .map(({ to }) => ownerOf(to.path)),
  );
  const groups = groupBy(
    fitted.filter((one) => !imported.has(one) && !one.folder.includes(",")),
    ({ preset }) => preset.name,
  );
  const [largestGroup = []] = [...groups.values()].sort((a, b) => b.length - a.length);

  const sizeOf = (roles: readonly Draft[]): number =>
    roles.length === 0 ? 0 : paths.filter(pathMatcher(roles.flatMap(({ layer }) => toList(layer.files)))).length;
  const [roles = []] = sources
    .filter((folder) => !largestGroup.some((one) => one.folder === folder))
    .map((folder) => {
      const own = { ...evidence, paths: pathsIn(folder, paths) };
      return (
        moduleParentsIn(own, folder)
          .map((parent) => rolesIn(own, parent))
          .find(({ length }) => length > 0) ?? []
      );
    })
    .sort((a, b) => sizeOf(b) - sizeOf(a));
  return {
    roles,
    preset: largestGroup[0] && {
      name: largestGroup[0].preset.name,
      source: combineGlobs(largestGroup.map(({ preset }) => preset.source)),
      dropsEntries: largestGroup.some(({ preset }) => preset.dropsEntries),
      dimension: "inside",
    },
  };
}

/** Combines globs into one, such as `apps/{admin,web}/src`. */
function combineGlobs(globs: readonly string[]): string {
  const split = globs.map((glob) => glob.split("/"));
  const [first = []] = split;
  const varying = first.flatMap((name, depth) => (split.every((names) => names[depth] === name) ? [] : depth));
  const [depth] = varying;
  if (globs.length === 1) return globs.join("");
  if (depth === undefined || varying.length > 1 || split.some(({ length }) => length !== first.length))
    return `{${globs.join(",")}}`;
  return first.with(depth, `{${split.map((names) => names[depth]).join(",")}}`).join("/");
}
