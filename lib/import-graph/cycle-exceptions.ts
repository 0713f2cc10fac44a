// Imports that the team has accepted, and that are therefore on no cycle.
import { memoByText } from "../base/memo.js";
import { relativePath } from "../disk/paths.js";
import { pathMatcher, type Globs, type Matcher } from "../globs/globs.js";
import { sourcePathsOf } from "../import-map/platforms.js";
import type { FileTarget } from "../resolution/target.js";

export interface Exception {
  from: Globs;
  to: Globs;
}

export type IsExcepted = (importer: string, target: FileTarget) => boolean;

export function exceptionMatcher(root: string, exceptions: readonly Exception[]): IsExcepted {
  if (exceptions.length === 0) return () => false;
  // A path is taken as it is spelt, too, as it may hold characters that globs give a meaning.
  const matcherOf = (globs: Globs): Matcher => {
    const matches = pathMatcher(globs);
    return (path) => path === globs || matches(path);
  };
  const compiled = exceptions.map(({ from, to }) => ({ from: matcherOf(from), to: matcherOf(to) }));
  const targetsOpenTo = memoByText((importer) => {
    const path = relativePath(root, importer);
    return compiled.filter(({ from }) => from(path)).map(({ to }) => to);
  });
  return (importer, target) =>
    targetsOpenTo(importer).some((to) =>
      [target.path, ...sourcePathsOf(target)].some((path) => to(relativePath(root, path))),
    );
}
