// Imports that the config lists as exceptions, and that therefore do not count for cycles.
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
  // A path is also compared literally, because it may contain characters that are special in globs.
  const matcherOf = (globs: Globs): Matcher => {
    const matches = pathMatcher(globs);
    return (path) => path === globs || matches(path);
  };
  const compiled = exceptions.map(({ from, to }) => ({ from: matcherOf(from), to: matcherOf(to) }));
  const exceptedTargetsOf = memoByText((importer) => {
    const path = relativePath(root, importer);
    return compiled.filter(({ from }) => from(path)).map(({ to }) => to);
  });
  return (importer, target) =>
    exceptedTargetsOf(importer).some((to) =>
      [target.path, ...sourcePathsOf(target)].some((path) => to(relativePath(root, path))),
    );
}
