// Everything that the report shows, as plain data. `--json` prints it as it is.
import type { Dimension } from "../../../lib/architecture/dimension.js";
import type { Project } from "../../../lib/architecture/project.js";
import { keyOf, mergedEntries, type BaselineEntry } from "../../../lib/baseline/entries.js";
import type { Tangle } from "../../../lib/cycle-breaking/tangles.js";
import { isDeclaration, isSource, isTest, isTestCode, isToolConfig } from "../../../lib/disk/file-types.js";
import { nameOf, resolvePath } from "../../../lib/disk/paths.js";
import { filesUnder } from "../../../lib/disk/project-files.js";
import { hasCiTestStep } from "../../../lib/metrics/ci.js";
import { lakosOf, share, type Lakos } from "../../../lib/metrics/coupling.js";
import { declarationCountsOf } from "../../../lib/metrics/declarations.js";
import { MetricCalculator, type PartMetrics } from "../../../lib/metrics/part-metrics.js";
import { namingEntropyOf, testFeedbackOf, type Score } from "../../../lib/metrics/scores.js";
import { conceptsInUse } from "../../../lib/naming/concepts-in-use.js";
import { Vocabulary, type Concept } from "../../../lib/naming/concepts.js";
import {
  partGraphOf,
  type Arrow,
  type Part,
  type PartGraph,
  type PartScope,
} from "../../../lib/project-graph/part-graph.js";
import { manifestIn } from "../../../lib/resolution/manifests.js";
import type { Analysis } from "../../analysis/analysis.js";
import { frozenEntriesOf } from "../../analysis/baselines.js";
import type { ProjectFile } from "../../analysis/files.js";
import type { Finding } from "../../analysis/findings.js";
import type { LayerGraph } from "../../analysis/layer-graph.js";
import { repairsOf, type ReportRepairs } from "./report-repairs.js";

export interface Level {
  parts: (Omit<Part, "files"> & PartMetrics)[];
  arrows: Arrow[];
  /** Lakos's coupling metrics for the whole graph, with each part as one component. */
  overall: Lakos;
}

export interface Frozen extends BaselineEntry {
  layer: string | undefined;
}

/** The layers and slices of one dimension. */
export interface View {
  layers: Level;
  slices: Level;
}

/** The inherited `layers` and `slices` are those of the main dimension. */
export interface ReportData extends View {
  name: string;
  files: { source: number; tests: number; inNoLayer: number };
  testRatio: number;
  scores: { namingEntropy: Score; testFeedback: Score };
  /** The dimensions other than the main one, if there are any. */
  dimensions?: (View & { name: string | undefined })[];
  violations: { file: string; line: number; rule: string; message: string }[];
  frozen: Frozen[];
  /** A short form of `tangles`: only the members and one cycle of each. */
  cycles: Record<"files" | "slices", Pick<Tangle, "members" | "loop">[]>;
  /** The circular dependencies as no-cycle sees them, with the imports to remove. */
  tangles: Record<"files" | "slices", Tangle[]>;
  /** The first steps of `keel repair`. Undefined if a file does not parse. */
  plan: ReportRepairs["plan"];
  namingVariants: { name: string; spellings: { name: string; count: number }[] }[];
}

export async function reportDataOf(analysis: Analysis): Promise<ReportData> {
  const [{ findings }, { project }, layerGraph] = [
    await analysis.check(),
    await analysis.graph(),
    await analysis.layerGraph(),
  ];
  const repairs = await repairsOf(analysis);
  return analysis.read(() => reportFrom(analysis, findings, project, layerGraph, repairs));
}

function reportFrom(
  analysis: Analysis,
  findings: readonly Finding[],
  project: Project,
  layerGraph: LayerGraph,
  { tangles, plan }: ReportRepairs,
): ReportData {
  const { files } = layerGraph;
  const { main, dimensions } = project.architecture;
  const relative = (path: string): string => project.relative(path);
  const isProductionCode = (path: string): boolean =>
    !isTestCode(relative(path)) && !isDeclaration(path) && !isToolConfig(relative(path));
  const sources = files.map(({ path }) => path).filter(isProductionCode);
  // Tests count even if ESLint is told to ignore them.
  const tests = filesUnder(project.root).filter((path) => isSource(path) && isTest(relative(path)));
  const testRatio = share(tests.length, sources.length);

  const names = sources.flatMap((path) => declarationCountsOf(path).names);
  const variants = conceptsInUse(names, new Vocabulary(conceptsOf(files)));
  const violations = findings.filter(({ hiddenBy }) => hiddenBy === undefined);
  /** The scores count the findings of three rules, even if the rules are off or the findings are in the baseline. */
  const countFor = (rule: string, options?: object): number =>
    files.reduce((sum, file) => sum + analysis.tryRule(rule, file, options).length, 0);

  const viewOf = (dimension: Dimension): View => {
    const dependencies = layerGraph.dependenciesIn(dimension);
    const levelBy = (scope: PartScope): Level => {
      const metrics = new MetricCalculator(project, dimension, scope);
      return levelOf(metrics, partGraphOf(dimension, metrics.files, dependencies, scope));
    };
    return { layers: levelBy("layers"), slices: levelBy("slices") };
  };
  const others = dimensions.slice(1).map((dimension) => ({ name: dimension.name, ...viewOf(dimension) }));
  const summarize = ({ members, loop }: Tangle): Pick<Tangle, "members" | "loop"> => ({ members, loop });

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
        duplicateExports: countFor("no-duplicate-export"),
        missingRequiredFiles: violations.filter(({ messageId }) => messageId === "missingFile").length,
        names,
      }),
      testFeedback: testFeedbackOf({
        testRatio,
        staleImports: countFor("no-stale-test-import"),
        unitTestsReachingIo: countFor("unit-file-no-io-import", { files: "**/*.unit.{test,spec}.*", transitive: true }),
        hasCiTestStep: hasCiTestStep(project.root),
      }),
    },
    ...viewOf(main),
    ...(others.length > 0 && { dimensions: others }),
    violations: violations.map(({ file, line, rule, message }) => ({ file: relative(file.path), line, rule, message })),
    frozen: frozenAmong(findings, project),
    tangles,
    cycles: { files: tangles.files.map(summarize), slices: tangles.slices.map(summarize) },
    plan,
    namingVariants: variants.map(({ name, spellings }) => ({
      name,
      spellings: spellings.map(({ core, count: uses }) => ({ name: core, count: uses })),
    })),
  };
}

/** Returns the baseline entries, with paths relative to the project's root instead of their package's root. */
function frozenAmong(findings: readonly Finding[], project: Project): Frozen[] {
  const entries = findings.flatMap((finding) =>
    frozenEntriesOf(finding).map((entry) => {
      const path = resolvePath(finding.file.project.root, entry.file);
      return { ...entry, file: project.relative(path), layer: project.architecture.main.placeOf(path)?.layer.name };
    }),
  );
  return mergedEntries(entries).sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function conceptsOf(files: readonly ProjectFile[]): Concept[] {
  const concepts = [...new Set(files.map(({ activeRules }) => activeRules))].flatMap(
    (rules) => (rules.get("naming-variants") as { concepts?: Concept[] } | undefined)?.concepts ?? [],
  );
  return [...new Map(concepts.map((concept) => [concept.name, concept])).values()];
}

function levelOf(metrics: MetricCalculator, { parts, arrows }: PartGraph): Level {
  return {
    parts: parts.map((part) => ({ ...part, ...metrics.allOf(part) })),
    arrows,
    overall: lakosOf(
      parts.map(({ name }) => name),
      (name) => arrows.flatMap(({ from, to }) => (from === name && to !== name ? to : [])),
    ),
  };
}
