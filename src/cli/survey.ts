// The whole project as the rules have judged it, for the verbs that draw or measure it.
import type { ESLint } from "eslint";
import { denialOf } from "../../lib/architecture/permissions.js";
import { projectFor, type Project } from "../../lib/architecture/project.js";
import { groupBy } from "../../lib/base/memo.js";
import { isSource } from "../../lib/disk/file-types.js";
import { isInside, toPath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { isBundle } from "../../lib/disk/stamps.js";
import type { Edge } from "../../lib/import-map/import-map.js";
import { calledImport } from "../../lib/modules/import-records.js";
import { dependenciesOf } from "../../lib/survey/dependencies.js";
import { joinedProject } from "../../lib/survey/joined-project.js";
import type { JudgedDependency } from "../../lib/survey/part-graph.js";
import { countOf } from "../../lib/text/phrases.js";
import { runKeel, type Run } from "./engine/run.js";
import type { Setup } from "./eslint-thread/protocol.js";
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

export interface SurveyedFile {
  path: string;
  setup: Setup;
  /** By its own config. */
  project: Project;
}

export interface Survey {
  /** All the packages as one, where each has a config of its own. */
  project: Project;
  files: SurveyedFile[];
  dependencies: JudgedDependency[];
  /** What `eslint` reports for keel's rules, before bulk suppressions. */
  violations: Violation[];
}

export async function surveyProject(configFile: string | undefined): Promise<Survey> {
  const cwd = projectFolderOf(workingFolder(), configFile);
  const run = await runKeel({ cwd, configFile });
  const linted = run.files.map(({ path, setup }) => ({ path, setup, project: projectFor(path, setup.settings, cwd) }));
  const project = joinedProject(cwd, commonestForEachRoot(linted.filter(({ setup }) => setup.rules.length > 0)));
  const own = linted.filter(({ path }) => isInside(project.root, path) || project.architecture.placeOf(path));
  const bundles = own.filter(({ path }) => isSource(path) && isBundle(path));
  if (bundles.length > 0)
    console.error(
      `keel: left out as bundles of over 1 MB: ${bundles.map(({ path }) => project.relative(path)).join(", ")}`,
    );
  warnOfUnparsed(project, run.results);

  const violations = violationsIn(run);
  const crossings = groupBy(violations.filter(isCrossing), ({ path }) => path);
  // Build output that git ignores would swamp the metrics, though a red arrow must not go missing with it.
  const kept = new Set([...filesUnder(cwd), ...crossings.keys()]);
  const surveyed = own.filter((file) => kept.has(file.path) && !bundles.includes(file));
  return {
    project,
    files: surveyed.filter(({ path }) => isSource(path)),
    violations,
    dependencies: surveyed.flatMap((file) => judged(file, crossings.get(file.path) ?? [])),
  };
}

/** Settings may differ between files. The layers that most files under a root have are its project's. */
function commonestForEachRoot(files: readonly SurveyedFile[]): Project[] {
  const weight = ([project, group]: [Project, SurveyedFile[]]): number =>
    project.architecture.layers.length === 0 ? 0 : group.length;
  const ranked = [...groupBy(files, ({ project }) => project)]
    .sort((a, b) => weight(b) - weight(a))
    .map(([project]) => project);
  return [...groupBy(ranked, ({ root }) => root).values()].flatMap((projects) => projects.slice(0, 1));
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
function judged({ path, project }: SurveyedFile, crossings: readonly Violation[]): JudgedDependency[] {
  const reported = new Set(crossings.map(({ marked }) => marked.slice(1, -1)));
  // Of a page's code blocks, only what is reported is known.
  const edgeTo = (specifier: string): Edge => ({
    record: calledImport(specifier, "require", false, []),
    target: project.importMap.resolver.from(path)(specifier),
  });
  const edges = isSource(path) ? project.importMap.edgesOf(path) : [...reported].map(edgeTo);
  const place = project.architecture.placeOf(path);
  return dependenciesOf(project, path, edges).flatMap((dependency) => {
    const { specifier, typeOnly } = dependency.edge.record;
    const isDenied = denialOf(project, place, dependency.to, typeOnly) !== undefined;
    const isViolation = isDenied && (reported.has(specifier) || reported.has(specifier.replace(/^\.\//, "")));
    // The rule has found that the name is not in use, or has laid it at the barrel's door.
    return isDenied && !isViolation && dependency.isBehindBarrel ? [] : { ...dependency, isViolation };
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
