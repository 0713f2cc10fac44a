// Resolves specifiers among real files.
import { expect } from "vitest";
import { liveStore } from "../../lib/disk/cells.js";
import { relativePath, toPath } from "../../lib/disk/paths.js";
import { Resolver } from "../../lib/resolution/resolver.js";
import { folderWith, writeFiles } from "./folder.js";

export const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
export const options = (compilerOptions, more) => ({ compilerOptions, ...more });

export function projectWith(files) {
  const root = toPath(folderWith(files));
  liveStore.nextEpoch();
  return root;
}

/**
 * `expected` maps each specifier to a file, `? path` for a missing one, `path of platform files`, `# name` for a package, or
 * `unmapped`. The answers must stay the same after each set of files in `then`, such as an install or a build.
 */
export function resolves(files, expected, { from = "src/a.ts", aliases = {}, then = [] } = {}) {
  const root = projectWith({ [from]: "", ...files });
  const resolver = new Resolver(root, aliases);
  const relative = (path) => relativePath(root, path);
  function describeTarget({ kind, path, exists, packageSpecifier, platformFiles }) {
    if (kind !== "file") return kind === "package" ? `# ${packageSpecifier}` : kind;
    return `${exists ? "" : "? "}${relative(path)}${platformFiles ? ` of ${platformFiles.map(relative).join(" ")}` : ""}`;
  }
  for (const more of [{}, ...then]) {
    writeFiles(root, more);
    liveStore.nextEpoch();
    const resolve = resolver.from(`${root}/${from}`);
    const found = Object.keys(expected).map((specifier) => [specifier, describeTarget(resolve(specifier))]);
    expect(Object.fromEntries(found)).toEqual(expected);
  }
}
