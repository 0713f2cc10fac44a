// Collects the files and imports of a project once. Every proposal is checked against them.
import { Architecture, type Dimension } from "../architecture/architecture.js";
import { Project } from "../architecture/project.js";
import type { Layer } from "../architecture/settings.js";
import { isInside, nameOf, relativePath, resolvePath } from "../disk/paths.js";
import { pathMatcher, type Matcher } from "../globs/globs.js";
import { dependenciesOf } from "../project-graph/dependencies.js";
import type { Draft } from "./drafts.js";
import { filesByNeed, type Need } from "./needs.js";
import type { ObservedImport } from "./observed-import.js";
import { pathsIn } from "./paths.js";

export interface Evidence {
  root: string;
  /** The sources that are not tests, relative to the root. */
  paths: readonly string[];
  uses: readonly ObservedImport[];
  needs: Record<Need, ReadonlySet<string>>;
  /** Whether rules that the team has written decide which of two files may import the other. */
  isGoverned: (path: string) => boolean;
  /** The team's own tool accepts today's imports, so none of them is a mistake. */
  acceptsToday: boolean;
  /** The layer for tests, if there are any. Tests are ignored when the architecture is inferred. */
  tests: Draft[];
}

const TEST_GLOBS = [
  "**/*.{test,spec}.*",
  "**/*.{stories,cy,e2e,e2e-spec}.*",
  "**/__{tests,mocks,fixtures}__",
  "**/{test,tests,e2e,cypress,.storybook}",
];

const SETUP_OR_CONFIG = /setup|\.config\./i;

export function evidenceOf(root: string, files: readonly string[]): Evidence {
  const project = new Project(root, {});
  const { importMap, architecture } = project;
  const importsExcluding = (isTest: Matcher): ObservedImport[] =>
    files
      .filter((path) => !isTest(relativePath(root, path)))
      .flatMap((path) => dependenciesOf(importMap, architecture.main, path))
      .map(({ from, to, edge, isBehindBarrel }, index, all) => ({
        from,
        to,
        typeOnly: edge.record.typeOnly,
        names: edge.record.bindings.map(({ imported }) => imported),
        isBehindBarrel,
        isBarrel: !isBehindBarrel && all[index + 1]?.edge === edge,
      }));
  const all = files.map((path) => relativePath(root, path));
  const found = TEST_GLOBS.filter((glob) => all.some(pathMatcher(glob)));
  const nonTestImports = importsExcluding(pathMatcher(found));
  const productionImports = nonTestImports.filter(({ from }) => !SETUP_OR_CONFIG.test(nameOf(from)));
  const imported = [...new Set(productionImports.map(({ to }) => relativePath(root, to.path)))];
  // A folder that production code imports is not a test folder, whatever its name.
  const globs = found.filter((glob) => glob.includes(".") || !imported.some(pathMatcher(glob)));
  const isTest = pathMatcher(globs);
  const name = globs.length === found.length ? "tests" : "test-files";
  const paths = all.filter((path) => !isTest(path));
  const uses = globs.length === found.length ? nonTestImports : importsExcluding(isTest);
  return {
    root,
    paths,
    uses,
    needs: filesByNeed(
      project,
      paths.map((path) => resolvePath(root, path)),
      uses,
    ),
    isGoverned: () => false,
    acceptsToday: false,
    tests: globs.length > 0 ? [{ layer: { name, files: globs }, note: "Tests may import anything." }] : [],
  };
}

/** The files of one folder, and the imports of them. */
export function evidenceIn(evidence: Evidence, folder: string, without: readonly string[] = []): Evidence {
  const absolute = resolvePath(evidence.root, folder);
  return {
    ...evidence,
    paths: pathsIn(folder, evidence.paths).filter((path) => !without.some((one) => path.startsWith(`${one}/`))),
    uses: evidence.uses.filter(({ to }) => isInside(absolute, to.path)),
  };
}

/** The dimension that these layers form. */
export const dimensionOf = ({ root }: Evidence, layers: readonly Layer[]): Dimension =>
  new Architecture(root, layers).main;

/** Returns a function from a file to the name of the first of the layers that matches it. */
export function layerLookupOf(evidence: Evidence, layers: readonly Layer[]): (path: string) => string | undefined {
  const dimension = dimensionOf(
    evidence,
    layers.map(({ name, files }) => ({ name, files })),
  );
  return (path) => dimension.placeOf(path)?.layer.name;
}
