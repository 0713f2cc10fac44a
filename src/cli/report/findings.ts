// Everything that the report shows, as plain data. `--json` prints it as it is.
import { keyOf, type Entry } from "../../../lib/baseline/format.js";
import { isDeclaration, isSource, isTest, isTestCode, isToolConfig } from "../../../lib/disk/file-types.js";
import { nameOf } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import { fileCyclesOf } from "../../../lib/graph/file-cycles.js";
import { knotsAmong, type Knot } from "../../../lib/graph/knots.js";
import { lakosOf, share, type Lakos } from "../../../lib/metrics/coupling.js";
import { Measures, type PartMetrics } from "../../../lib/metrics/part-metrics.js";
import { namingEntropyOf, testFeedbackOf, type Score } from "../../../lib/metrics/scores.js";
import { conceptsInUse } from "../../../lib/naming/concepts-in-use.js";
import { Vocabulary, type Concept } from "../../../lib/naming/concepts.js";
import { manifestIn } from "../../../lib/resolution/manifests.js";
import { censusOf } from "../../../lib/survey/census.js";
import { hasCiTestStep } from "../../../lib/survey/ci.js";
import { partGraphOf, type Arrow, type Part, type PartGraph, type Scope } from "../../../lib/survey/part-graph.js";
import type { Tangle } from "../../../lib/tangles/tangles.js";
import { tanglesIn } from "../debt/tangles.js";
import type { Survey } from "../survey.js";
import { countFindings } from "./probes.js";

export interface Level {
  parts: (Omit<Part, "files"> & PartMetrics)[];
  arrows: Arrow[];
  /** With the parts as the components. */
  overall: Lakos;
}

export interface Frozen extends Entry {
  layer: string | undefined;
}

/** One dimension. */
export interface View {
  layers: Level;
  slices: Level;
}

/** Its own view is the main dimension's. */
export interface Report extends View {
  name: string;
  files: { source: number; tests: number; inNoLayer: number };
  testRatio: number;
  scores: { namingEntropy: Score; testFeedback: Score };
  /** The others, where there are any. */
  dimensions?: (View & { name: string | undefined })[];
  violations: { file: string; line: number; rule: string; message: string }[];
  frozen: Frozen[];
  cycles: { files: Knot[]; slices: Knot[] };
  /** As no-cycle sees them, with the imports to remove. */
  tangles: { files: Tangle[]; slices: Tangle[] };
  namingVariants: { name: string; spellings: { name: string; count: number }[] }[];
}

export function reportOf(survey: Survey): Report {
  const { project, violations } = survey;
  const { main, dimensions } = project.architecture;
  const files = survey.files.map(({ path }) => path);
  const relative = (path: string): string => project.relative(path);
  const isProduct = (path: string): boolean =>
    !isTestCode(relative(path)) && !isDeclaration(path) && !isToolConfig(relative(path));
  const sources = files.filter(isProduct);
  // Tests count even where ESLint is told to pass them over.
  const tests = filesUnder(project.root).filter((path) => isSource(path) && isTest(relative(path)));
  const testRatio = share(tests.length, sources.length);

  const names = sources.flatMap((path) => censusOf(path).names);
  const variants = conceptsInUse(names, new Vocabulary(conceptsOf(survey)));

  const views = dimensions.map((dimension) => {
    const dependencies = survey.dependenciesIn(dimension);
    const ofProduct = partGraphOf(
      dimension,
      sources,
      dependencies.filter(({ from }) => isProduct(from)),
      "slices",
    );
    const levelBy = (scope: Scope): Level => {
      const measures = new Measures(project, dimension, scope);
      return levelOf(measures, partGraphOf(dimension, measures.files, dependencies, scope));
    };
    return {
      name: dimension.name,
      layers: levelBy("layers"),
      slices: levelBy("slices"),
      knots: knotsAmong(
        ofProduct.parts.map(({ name }) => name),
        successorsIn(ofProduct),
      ),
    };
  });
  const [{ layers, slices }, ...others] = views as [(typeof views)[number], ...typeof views];
  const fileKnots = knotsAmong(files, fileCyclesOf(project.importMap).successorsOf);

  return {
    name: manifestIn(project.root)?.name ?? nameOf(project.root),
    files: {
      source: sources.length,
      tests: tests.length,
      inNoLayer: sources.filter((path) => !main.placeOf(path)).length,
    },
    testRatio,
    scores: {
      namingEntropy: namingEntropyOf({
        mostSpellings: variants[0]?.spellings.length ?? 1,
        duplicateExports: countFindings(survey.files, "no-duplicate-export"),
        missingRequiredFiles: violations.filter(({ messageId }) => messageId === "missingFile").length,
        names,
      }),
      testFeedback: testFeedbackOf({
        testRatio,
        staleImports: countFindings(survey.files, "no-stale-test-import"),
        unitTestsReachingIo: countFindings(survey.files, "unit-file-no-io-import"),
        hasCiTestStep: hasCiTestStep(project.root),
      }),
    },
    layers,
    slices,
    ...(others.length > 0 && {
      dimensions: others.map((view) => ({ name: view.name, layers: view.layers, slices: view.slices })),
    }),
    violations: violations.map(({ path, line, rule, message }) => ({ file: relative(path), line, rule, message })),
    frozen: survey.frozen
      .map(({ file, ...entry }) => ({
        file: relative(file),
        ...entry,
        layer: main.placeOf(file)?.layer.name,
      }))
      .sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)),
    tangles: { files: tanglesIn(survey, { scope: "files" }), slices: tanglesIn(survey, { scope: "slices" }) },
    cycles: {
      files: fileKnots.map(({ members, loop }) => ({ members: members.map(relative), loop: loop.map(relative) })),
      slices: views.flatMap(({ knots }) => knots),
    },
    namingVariants: variants.map(({ name, spellings }) => ({
      name,
      spellings: spellings.map(({ core, count: uses }) => ({ name: core, count: uses })),
    })),
  };
}

function conceptsOf({ files }: Survey): Concept[] {
  const rules = [...new Set(files.map(({ setup }) => setup))].flatMap((setup) => setup.rules);
  const concepts = rules.flatMap(({ name, options }) =>
    name === "naming-variants" ? ((options as { concepts?: Concept[] }).concepts ?? []) : [],
  );
  return [...new Map(concepts.map((concept) => [concept.name, concept])).values()];
}

function successorsIn({ arrows }: PartGraph): (name: string) => string[] {
  return (name) => arrows.flatMap(({ from, to }) => (from === name && to !== name ? to : []));
}

function levelOf(measures: Measures, graph: PartGraph): Level {
  return {
    parts: graph.parts.map((part) => ({ ...part, ...measures.allOf(part) })),
    arrows: graph.arrows,
    overall: lakosOf(
      graph.parts.map(({ name }) => name),
      successorsIn(graph),
    ),
  };
}
