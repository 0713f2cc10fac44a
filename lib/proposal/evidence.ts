// Collects the files and imports of a project once. Every proposal is checked against them.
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
  /** The layer for tests, if there are any. Tests are ignored when the architecture is inferred. */
  tests: Draft[];
}

const TEST_GLOBS = [
  "**/*.{test,spec}.*",
  "**/*.{stories,cy,e2e,e2e-spec}.*",
  "**/__{tests,mocks,fixtures}__",
  "**/{test,tests,e2e}",
];

const SETUP_OR_CONFIG = /setup|\.config\./i;

export function evidenceOf(root: string, files: readonly string[]): Evidence {
  const { importMap, architecture } = new Project(root, {});
  const importsExcluding = (isTest: Matcher): ObservedImport[] =>
    files
      .filter((path) => !isTest(relativePath(root, path)))
      .flatMap((path) => dependenciesOf(importMap, architecture.main, path))
      .map(({ from, to, edge }) => ({ from, to, typeOnly: edge.record.typeOnly }));
  const all = files.map((path) => relativePath(root, path));
  const found = TEST_GLOBS.filter((glob) => all.some(pathMatcher(glob)));
  const nonTestImports = importsExcluding(pathMatcher(found));
  const productionImports = nonTestImports.filter(({ from }) => !SETUP_OR_CONFIG.test(nameOf(from)));
  const imported = [...new Set(productionImports.map(({ to }) => relativePath(root, to.path)))];
  // A folder that production code imports is not a test folder, whatever its name.
  const globs = found.filter((glob) => glob.includes(".") || !imported.some(pathMatcher(glob)));
  const isTest = pathMatcher(globs);
  const name = globs.length === found.length ? "tests" : "test-files";
  return {
    root,
    paths: all.filter((path) => !isTest(path)),
    uses: globs.length === found.length ? nonTestImports : importsExcluding(isTest),
    tests: globs.length > 0 ? [{ layer: { name, files: globs }, note: "Tests may import anything." }] : [],
  };
}

/** The dimension that these layers form, for finding out which layer each file would be in. */
export const dimensionOf = ({ root }: Evidence, layers: readonly Layer[]): Dimension =>
  new Architecture(root, layers).main;
