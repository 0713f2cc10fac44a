// Lints the whole project with the user's config, so that every verdict is the rules' own.
import type { ESLint, Linter } from "eslint";
import { denialOf } from "../../lib/architecture/permissions.js";
import { isSource } from "../../lib/disk/file-types.js";
import { isInside, toPath } from "../../lib/disk/paths.js";
import { filesUnder } from "../../lib/disk/project-files.js";
import { isBundle } from "../../lib/disk/stamps.js";
import { groupBy } from "../../lib/base/memo.js";
import type { Project } from "../../lib/architecture/project.js";
import { dependenciesOf } from "../../lib/survey/dependencies.js";
import type { JudgedDependency } from "../../lib/survey/part-graph.js";
import { countOf } from "../../lib/text/phrases.js";
import { lintedAmong, lintWithProgress } from "./linting.js";
import { createEslint, UserConfig, workingFolder, type KeelSetup } from "./user-config.js";

export interface Finding {
  path: string;
  line: number;
  /** Without the plugin's prefix. */
  rule: string;
  messageId: string;
  message: string;
  /** The text that it marks. */
  marked: string;
}

export interface Survey {
  setup: KeelSetup;
  project: Project;
  files: string[];
  dependencies: JudgedDependency[];
  /** What `eslint` reports for keel's rules. */
  violations: Finding[];
  /** What the `probes` found. */
  probed: Finding[];
}

/** Rules to run whether or not the user has them on, with their options. */
export type Probes = (setup: KeelSetup) => Record<string, object>;

const PROBE = "keel-probe";
/** Keel needs no type information, and building it takes most of a lint's time. */
const WITHOUT_TYPES = { parserOptions: { project: false, projectService: false } };

export async function surveyProject(configPath: string | undefined, probes: Probes = () => ({})): Promise<Survey> {
  const config = await UserConfig.find(workingFolder(), configPath);
  const candidates = await lintedAmong(config.eslint, filesUnder(config.folder).filter(isSource));
  const setups = (await Promise.all(candidates.map((path) => config.setupOf(path)))).filter((one) => one !== undefined);
  const setup = commonestOf(setups);
  if (!setup) throw config.notSetUp();
  const { project, plugin, prefix } = setup;
  const own = candidates.filter((path) => isInside(project.root, path) || project.architecture.placeOf(path));
  const [files, bundles] = [
    own.filter((path) => !isBundle(path)),
    own.filter(isBundle).map((path) => project.relative(path)),
  ];
  if (bundles.length > 0) console.error(`keel: left out as bundles of over 1 MB: ${bundles.join(", ")}`);

  const probeRules = Object.entries(probes(setup)).map(([rule, options]): [string, Linter.RuleEntry] => [
    `${PROBE}/${rule}`,
    ["warn", options],
  ]);
  const eslint = await createEslint({
    ...config.options,
    ruleFilter: ({ ruleId }) => ruleId.startsWith(prefix) || ruleId.startsWith(`${PROBE}/`),
    overrideConfig: {
      plugins: { [PROBE]: plugin },
      rules: Object.fromEntries(probeRules),
      languageOptions: WITHOUT_TYPES,
    },
  });
  const results = await lintWithProgress(eslint, files);
  warnOfUnparsed(project, results);
  const violations = findingsIn(results, prefix);
  return {
    setup,
    project,
    files,
    violations,
    probed: findingsIn(results, `${PROBE}/`),
    dependencies: judged(project, files, violations),
  };
}

/** Settings may differ between files. The layers that most files have are the project's. */
function commonestOf(setups: readonly KeelSetup[]): KeelSetup | undefined {
  const weight = (group: readonly KeelSetup[]): number =>
    group[0]?.project.architecture.layers.length === 0 ? 0 : group.length;
  const [largest = []] = [...groupBy(setups, ({ project }) => project).values()].sort((a, b) => weight(b) - weight(a));
  return largest.toSorted((a, b) => b.rules.size - a.rules.size)[0];
}

function findingsIn(results: readonly ESLint.LintResult[], prefix: string): Finding[] {
  return results.flatMap(({ filePath, messages, source = "" }) => {
    const lines = source.replace(/^\uFEFF/, "").split(/\r\n|[\r\n\u2028\u2029]/);
    return messages.flatMap(({ ruleId, messageId = "", message, line, column, endColumn }) => {
      if (ruleId?.startsWith(prefix) !== true) return [];
      const marked = lines[line - 1]?.slice(column - 1, (endColumn ?? column) - 1) ?? "";
      return { path: toPath(filePath), line, rule: ruleId.slice(prefix.length), messageId, message, marked };
    });
  });
}

/** An import is a violation where the rule has marked its specifier. */
function judged(project: Project, files: readonly string[], violations: readonly Finding[]): JudgedDependency[] {
  const crossings = violations.filter(
    ({ rule, messageId }) => rule === "no-cross-layer-import" && /^(?:layer|slice|package)$/.test(messageId),
  );
  const reported = new Set(crossings.map(({ path, marked }) => `${path}\0${marked.slice(1, -1)}`));
  return files.flatMap((path) =>
    dependenciesOf(project, path).flatMap((dependency) => {
      const { record } = dependency.edge;
      const isDenied =
        denialOf(project, project.architecture.placeOf(path), dependency.to, record.typeOnly) !== undefined;
      const isViolation = isDenied && reported.has(`${path}\0${record.specifier}`);
      // The rule has found that the name is not in use, or has laid it at the barrel's door.
      return isDenied && !isViolation && dependency.isBehindBarrel ? [] : { ...dependency, isViolation };
    }),
  );
}

function warnOfUnparsed(project: Project, results: readonly ESLint.LintResult[]): void {
  const [first, ...more] = results.filter(({ fatalErrorCount }) => fatalErrorCount > 0);
  if (!first) return;
  const example = `${project.relative(toPath(first.filePath))}: ${first.messages[0]?.message ?? ""}`;
  console.error(
    `keel: ESLint cannot parse ${countOf(more.length + 1, "file")}, whose violations are missing here. The first is ${example}`,
  );
}
