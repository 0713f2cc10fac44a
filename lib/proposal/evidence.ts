// The one measured graph that every proposal is held against.
import { Architecture, type Dimension } from "../architecture/architecture.js";
import { Project } from "../architecture/project.js";
import type { Layer } from "../architecture/settings.js";
import { nameOf, relativePath } from "../disk/paths.js";
import { pathMatcher, type Matcher } from "../globs/globs.js";
import type { FileTarget } from "../resolution/target.js";
import { dependenciesOf } from "../project-graph/dependencies.js";
import type { Draft } from "./drafts.js";

export interface ObservedImport {
  from: string;
  to: FileTarget;
  typeOnly: boolean;
}

export interface Evidence {
  root: string;
  /** The sources that are not tests, relative to the root. */
  paths: readonly string[];
  uses: readonly ObservedImport[];
  /** The layer of the tests, if there are any. They say nothing of the architecture. */
  tests: Draft[];
}

const TEST_GLOBS = [
  "**/*.{test,spec}.*",
  "**/*.{stories,cy,e2e,e2e-spec}.*",
  "**/__{tests,mocks,fixtures}__",
  "**/{test,tests,e2e}",
];

const SETS_UP = /setup|\.config\./i;

export function evidenceOf(root: string, files: readonly string[]): Evidence {
  const { importMap, architecture } = new Project(root, {});
  const usesOutside = (isTest: Matcher): ObservedImport[] =>
    files
      .filter((path) => !isTest(relativePath(root, path)))
      .flatMap((path) => dependenciesOf(importMap, architecture.main, path))
      .map(({ from, to, edge }) => ({ from, to, typeOnly: edge.record.typeOnly }));
  const all = files.map((path) => relativePath(root, path));
  const found = TEST_GLOBS.filter((glob) => all.some(pathMatcher(glob)));
  const sure = usesOutside(pathMatcher(found));
  const ofProduct = sure.filter(({ from }) => !SETS_UP.test(nameOf(from)));
  const imported = [...new Set(ofProduct.map(({ to }) => relativePath(root, to.path)))];
  // A folder that the product imports holds more than tests, whatever its name.
  const globs = found.filter((glob) => glob.includes(".") || !imported.some(pathMatcher(glob)));
  const isTest = pathMatcher(globs);
  const name = globs.length === found.length ? "tests" : "test-files";
  return {
    root,
    paths: all.filter((path) => !isTest(path)),
    uses: globs.length === found.length ? sure : usesOutside(isTest),
    tests: globs.length > 0 ? [{ layer: { name, files: globs }, note: "Tests may import anything." }] : [],
  };
}

/** As the layers of one dimension would place files. */
export const dimensionOf = ({ root }: Evidence, layers: readonly Layer[]): Dimension =>
  new Architecture(root, layers).main;
