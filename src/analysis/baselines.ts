// Compares the findings with each baseline: which entries still apply, which are fixed, and which violations are new.
import { groupBy, once } from "../../lib/base/memo.js";
import { type Baseline, baselineIn } from "../../lib/baseline/baseline.js";
import { mergedEntries, type BaselineEntry } from "../../lib/baseline/entries.js";
import { kindOf } from "../../lib/disk/folders.js";
import { resolvePath } from "../../lib/disk/paths.js";
import type { CheckResult } from "./check.js";
import { doubtsAmong, isStillImported } from "./doubts.js";
import type { Job } from "./eslint-thread/protocol.js";
import type { ProjectFile } from "./files.js";
import type { Finding } from "./findings.js";
import { patternTestOf } from "./job.js";
import { hasRules } from "../quick/setups.js";

export interface BaselineStatus {
  root: string;
  baseline: Baseline | undefined;
  /** The entries whose violations are still there. */
  remaining: BaselineEntry[];
  fixed: BaselineEntry[];
  /** The entries that seem fixed, but whose verdict needs something that is missing or broken, by that cause. */
  doubtful: Map<string, BaselineEntry[]>;
  /**
   * The entries that were not checked: the file was not requested, is ignored or does not parse, or the rule is off.
   */
  unchecked: BaselineEntry[];
  /** New entries for the violations that are not in the baseline yet. */
  unfrozen: BaselineEntry[];
  /** An entry for each violation that the baseline covers, as it would be written today. */
  frozen: BaselineEntry[];
  /** Whether this run would have found the entry's violation. */
  wasChecked: (entry: BaselineEntry) => boolean;
  /** Whether all that the verdict on a checked entry needs is there. */
  isCertain: (entry: BaselineEntry) => boolean;
  /** Whether the entry's file still has the import that the entry is about. */
  isStillImported: (entry: BaselineEntry) => boolean;
}

/** Returns one status for each project root that has a checked file. */
export function baselineStatusesOf(job: Job, files: readonly ProjectFile[], check: CheckResult): BaselineStatus[] {
  const checked = files.filter(({ setup }) => hasRules(setup));
  const unparsed = new Set(check.unparsed.map(({ file }) => file));
  const doubtAbout = doubtsAmong(files, unparsed);
  const rootOfFile = new Map(checked.map(({ path, project }) => [path, project.root]));
  const findingsByRoot = groupBy(check.findings, ({ file }) => file.project.root);

  return [...groupBy(checked, ({ project }) => project.root)].map(([root, filesInRoot]) => {
    const [baseline, findings, matchesPatterns] = [
      baselineIn(root),
      findingsByRoot.get(root) ?? [],
      patternTestOf(job, root),
    ];
    const readable = (baseline ? filesInRoot : []).filter((file) => !unparsed.has(file) && !file.setup.isOlderInstall);
    const filesByName = once(() => new Map(readable.map((file) => [nameInBaseline(file).normalize("NFC"), file])));
    /** Whether the file was deleted, or now belongs to a package with its own config. */
    const isDeletedOrReassigned = (path: string): boolean =>
      (rootOfFile.get(path) ?? root) !== root ||
      ([path, path.normalize("NFD")].every((one) => kindOf(one) !== "file") && matchesPatterns(path));
    const wasChecked = (entry: BaselineEntry): boolean => {
      const file = filesByName().get(entry.file.normalize("NFC"));
      if (!file) return isDeletedOrReassigned(resolvePath(root, entry.file));
      return file.setup.rules.some(
        ({ isError }, index) => file.ruleNames[index] === entry.rule && (isError || !job.errorsOnly),
      );
    };

    const [frozen, unfrozen] = [findings.flatMap(frozenEntriesOf), findings.flatMap(unfrozenEntriesOf)];
    // An entry whose violation has outgrown its limit is not fixed.
    const found = new Set([...frozen, ...unfrozen].flatMap((one) => baseline?.entriesFor(one) ?? []));
    const byStatus = groupBy(baseline?.entries ?? [], (entry) =>
      found.has(entry) ? "remaining" : wasChecked(entry) ? "gone" : "unchecked",
    );
    const fileOf = (entry: BaselineEntry): ProjectFile | undefined => filesByName().get(entry.file.normalize("NFC"));
    const doubtOf = (entry: BaselineEntry, file = fileOf(entry)): string | undefined => file && doubtAbout(file, entry);
    const byDoubt = groupBy(byStatus.get("gone") ?? [], (entry) => doubtOf(entry));
    return {
      root,
      baseline,
      remaining: byStatus.get("remaining") ?? [],
      fixed: byDoubt.get(undefined) ?? [],
      doubtful: new Map([...byDoubt].filter((pair): pair is [string, BaselineEntry[]] => pair[0] !== undefined)),
      unchecked: byStatus.get("unchecked") ?? [],
      unfrozen: mergedEntries(unfrozen),
      frozen: mergedEntries(frozen),
      wasChecked,
      isCertain: (entry) => doubtOf(entry) === undefined,
      isStillImported: (entry, file = fileOf(entry)) => file !== undefined && isStillImported(file, entry),
    };
  });
}

export const nameInBaseline = ({ path, project }: ProjectFile): string =>
  project.relative(project.importMap.resolver.canonical(path));

export const entriesFor = ({ file, rule, subjects: all, limits }: Finding, subjects = all): BaselineEntry[] =>
  subjects.map((subject) => {
    const only = limits?.[all.indexOf(subject)];
    return { file: nameInBaseline(file), rule, subject, ...(only && { only }) };
  });

export const frozenEntriesOf = (finding: Finding): BaselineEntry[] => entriesFor(finding, finding.frozenSubjects);

/** A violation under a disable comment is accepted already, and needs no entry. */
function unfrozenEntriesOf(finding: Finding): BaselineEntry[] {
  const { subjects, frozenSubjects, hiddenBy } = finding;
  return entriesFor(finding, hiddenBy === "comment" ? [] : subjects.filter((one) => !frozenSubjects.includes(one)));
}
