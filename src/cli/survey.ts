// The whole project as the rules have judged it, for the verbs that draw or measure it.
import type { ESLint } from "eslint";
import type { Dimension } from "../../lib/architecture/architecture.js";
import { denialIn } from "../../lib/architecture/permissions.js";
import type { Project } from "../../lib/architecture/project.js";
import { groupBy } from "../../lib/base/memo.js";
import { keyOf, type Entry } from "../../lib/baseline/format.js";
import { isSource } from "../../lib/disk/file-types.js";
import { resolvePath, toPath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { isBundle } from "../../lib/disk/stamps.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { calledImport } from "../../lib/modules/import-records.js";
import { dependenciesOf } from "../../lib/survey/dependencies.js";
import type { JudgedDependency } from "../../lib/survey/part-graph.js";
import { countOf } from "../../lib/text/phrases.js";
import { runKeel, type Run } from "./engine/run.js";
import { inventoryOf, type Inventory, type ListedFile } from "./inventory.js";
import { projectFolderOf, workingFolder } from "./user-config.js";

export interface Violation {
  path: string;
  line: number;
  /** Without the plugin's prefix. */
  rule: string;
  messageId: string;
  message: string;
  /** The text that it marks. */
  marked: string;
}

export interface Survey extends Inventory {
  dependenciesIn: (dimension: Dimension) => JudgedDependency[];
  /** What `eslint` reports for keel's rules, before bulk suppressions. */
  violations: Violation[];
  /** Those that a baseline keeps from being reported, each with its file's full path. */
  frozen: Entry[];
}

export async function surveyProject(configFile: string | undefined): Promise<Survey> {
  const cwd = projectFolderOf(workingFolder(), configFile);
  const run = await runKeel({ cwd, configFile });
  const { project, files: own } = inventoryOf(run);
  const bundles = own.filter(({ path }) => isSource(path) && isBundle(path));
  if (bundles.length > 0)
    console.error(
      `keel: left out as bundles of over 1 MB: ${bundles.map(({ path }) => project.relative(path)).join(", ")}`,
    );
  warnOfUnparsed(project, run.results);

  const met = run.frozen.map(({ root, file, rule, subject }) => ({ file: resolvePath(root, file), rule, subject }));
  const frozen = [...new Map(met.map((entry) => [keyOf(entry), entry])).values()];
  const frozenCrossings = groupBy(
    frozen.filter(({ rule }) => rule === "no-cross-layer-import"),
    ({ file }) => file,
  );
  const violations = violationsIn(run);
  const crossings = groupBy(violations.filter(isCrossing), ({ path }) => path);
  // Build output that git ignores would swamp the metrics, though a red arrow must not go missing with it.
  const kept = new Set([...filesUnder(cwd), ...crossings.keys()]);
  const surveyed = own.filter((file) => kept.has(file.path) && !bundles.includes(file));
  return {
    project,
    files: surveyed.filter(({ path }) => isSource(path)),
    violations,
    frozen,
    dependenciesIn: ({ name }) =>
      surveyed.flatMap((file) =>
        judged(file, name, crossings.get(file.path) ?? [], frozenCrossings.get(file.path) ?? []),
      ),
  };
}

function violationsIn({ results, prefixes }: Run): Violation[] {
  return results.flatMap(({ filePath, messages, source = "" }) => {
    const lines = source.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u2028\u2029]/);
    return messages.flatMap(({ ruleId, messageId = "", message, line, column, endColumn }) => {
      const prefix = prefixes.find((one) => ruleId?.startsWith(one));
      if (prefix === undefined || ruleId === null) return [];
      const marked = lines[line - 1]?.slice(column - 1, (endColumn ?? column) - 1) ?? "";
      return { path: toPath(filePath), line, rule: ruleId.slice(prefix.length), messageId, message, marked };
    });
  });
}

const isCrossing = ({ rule, messageId }: Violation): boolean =>
  rule === "no-cross-layer-import" && /^(?:layer|slice|package)$/.test(messageId);

/** An import is a violation where the rule has marked its specifier. */
function judged(
  { path, project }: ListedFile,
  dimensionName: string | undefined,
  crossings: readonly Violation[],
  frozen: readonly Entry[],
): JudgedDependency[] {
  const reported = new Set(crossings.map(({ marked }) => marked.slice(1, -1)));
  // Of a page's code blocks, only what is reported is known.
  const edgeTo = (specifier: string): Edge => ({
    record: calledImport(specifier, "require", false, []),
    target: project.importMap.resolver.from(path)(specifier),
  });
  const edges = isSource(path) ? project.importMap.edgesOf(path) : [...reported].map(edgeTo);
  const places = project.architecture.placesOf(path);
  const dimension =
    project.architecture.dimensions.find(({ name }) => name === dimensionName) ?? project.architecture.main;
  // Where the file is in no layer, no arrow can start from it, so the main picture shows what is denied there.
  const unplaced = project.architecture.dimensions.filter((one) => !one.placeOf(path));
  const judges = dimension === project.architecture.main ? [dimension, ...unplaced] : [dimension];
  return dependenciesOf(project.importMap, dimension, path, edges).flatMap((dependency) => {
    const { specifier, typeOnly } = dependency.edge.record;
    const isDenied = judges.some((judge) => denialIn(judge, project, places, dependency.to, typeOnly));
    const isFrozen = isDenied && frozen.some(({ subject }) => subject === project.nameOf(dependency.to));
    const isViolation =
      isFrozen || (isDenied && (reported.has(specifier) || reported.has(specifier.replace(/^\.\//, ""))));
    // The rule has found that the name is not in use, or has laid it at the barrel's door.
    return isDenied && !isViolation && dependency.isBehindBarrel ? [] : { ...dependency, isViolation, isFrozen };
  });
}

function warnOfUnparsed(project: Project, results: readonly ESLint.LintResult[]): void {
  const [first, ...more] = results.filter(({ fatalErrorCount }) => fatalErrorCount > 0);
  if (!first) return;
  const example = `${project.relative(toPath(first.filePath))}: ${first.messages[0]?.message ?? ""}`;
  console.error(
    `keel: ESLint cannot parse ${countOf(more.length + 1, "file")}, whose violations are missing here. The first is ${example}`,
  );
}
