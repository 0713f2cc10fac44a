// Compares the findings with each baseline: which entries still apply, which are fixed, and which violations are new.
import { groupBy } from "../../lib/base/memo.js";
import { Baseline, baselineIn } from "../../lib/baseline/baseline.js";
import { keyOf, type BaselineEntry } from "../../lib/baseline/format.js";
import { kindOf } from "../../lib/disk/folders.js";
import { resolvePath } from "../../lib/disk/paths.js";
import type { CheckResult } from "./check.js";
import type { Job } from "./eslint-thread/protocol.js";
import type { ProjectFile } from "./files.js";
import type { Finding } from "./findings.js";
import { patternTestOf } from "./job.js";

export interface BaselineStatus {
  root: string;
  baseline: Baseline | undefined;
  /** The entries whose violations are still there. */
  remaining: BaselineEntry[];
  fixed: BaselineEntry[];
  /**
   * The entries that were not checked: the file was not requested, is ignored or does not parse, or the rule is off.
   */
  unchecked: BaselineEntry[];
  /** New entries for the violations that are not in the baseline yet. */
  unfrozen: BaselineEntry[];
}

/** Returns one status for each project root that has a checked file. */
export function baselineStatusesOf(job: Job, files: readonly ProjectFile[], check: CheckResult): BaselineStatus[] {
  const checked = files.filter(({ setup }) => setup.rules.length > 0);
  const unparsed = new Set(check.unparsed.map(({ file }) => file));
  const rootOfFile = new Map(checked.map(({ path, project }) => [path, project.root]));
  const findingsByRoot = groupBy(check.findings, ({ file }) => file.project.root);

  return [...groupBy(checked, ({ project }) => project.root)].map(([root, filesInRoot]) => {
    const [baseline, findings, matchesPatterns] = [
      baselineIn(root),
      findingsByRoot.get(root) ?? [],
      patternTestOf(job, root),
    ];
    const readable = (baseline ? filesInRoot : []).filter((file) => !unparsed.has(file) && !file.setup.isOlderInstall);
    const filesByName = new Map(readable.map((file) => [nameInBaseline(file).normalize("NFC"), file]));
    /** Whether the file was deleted, or now belongs to a package with its own config. */
    const isDeletedOrReassigned = (path: string): boolean =>
      (rootOfFile.get(path) ?? root) !== root ||
      ([path, path.normalize("NFD")].every((one) => kindOf(one) !== "file") && matchesPatterns(path));
    const wasChecked = (entry: BaselineEntry): boolean => {
      const file = filesByName.get(entry.file.normalize("NFC"));
      if (!file) return isDeletedOrReassigned(resolvePath(root, entry.file));
      return file.setup.rules.some(
        ({ isError }, index) => file.ruleNames[index] === entry.rule && (isError || !job.errorsOnly),
      );
    };

    const found = new Set(findings.flatMap(frozenEntriesOf).map(keyOf));
    const byStatus = groupBy(baseline?.entries ?? [], (entry) =>
      found.has(keyOf(entry)) ? "remaining" : wasChecked(entry) ? "fixed" : "unchecked",
    );
    return {
      root,
      baseline,
      remaining: byStatus.get("remaining") ?? [],
      fixed: byStatus.get("fixed") ?? [],
      unchecked: byStatus.get("unchecked") ?? [],
      unfrozen: distinctEntries(findings.flatMap(unfrozenEntriesOf)),
    };
  });
}

export const distinctEntries = <Given extends BaselineEntry>(entries: readonly Given[]): Given[] => [
  ...new Map(entries.map((entry) => [keyOf(entry), entry])).values(),
];

const nameInBaseline = ({ path, project }: ProjectFile): string =>
  project.relative(project.importMap.resolver.canonical(path));

const entriesFor = ({ file, rule }: Finding, subjects: readonly string[]): BaselineEntry[] =>
  subjects.map((subject) => ({ file: nameInBaseline(file), rule, subject }));

export const frozenEntriesOf = (finding: Finding): BaselineEntry[] => entriesFor(finding, finding.frozenSubjects);

/** A violation under a disable comment is accepted already, and needs no entry. */
function unfrozenEntriesOf(finding: Finding): BaselineEntry[] {
  const { subjects, frozenSubjects, hiddenBy } = finding;
  return entriesFor(finding, hiddenBy === "comment" ? [] : subjects.filter((one) => !frozenSubjects.includes(one)));
}
