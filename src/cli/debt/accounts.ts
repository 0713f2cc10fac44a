// Sets what a run has met against each baseline: what still stands, what is mended and what is new.
import { projectFor } from "../../../lib/architecture/project.js";
import { groupBy } from "../../../lib/base/memo.js";
import { baselineIn, type Baseline } from "../../../lib/baseline/baseline.js";
import { keyOf, type Entry } from "../../../lib/baseline/format.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { isInside, relativePath, resolvePath, toPath } from "../../../lib/disk/paths.js";
import { pathMatcher } from "../../../lib/globs/globs.js";
import { countOf } from "../../../lib/text/phrases.js";
import { debtsLabelledIn } from "../../syntax/ledger.js";
import type { Run } from "../engine/run.js";
import type { Setup } from "../eslint-thread/protocol.js";

export interface Account {
  root: string;
  baseline: Baseline | undefined;
  /** The entries whose violations the run has met. */
  standing: Entry[];
  mended: Entry[];
  /** The run cannot tell: the file was not asked for, is ignored or does not parse, or the rule is off in it. */
  unjudged: Entry[];
  /** Violations that have no entry. Known only to a run that labels its reports. */
  fresh: Entry[];
}

/** One for each root that has a linted file. */
export function accountsOf({ job, files, results, frozen }: Run): Account[] {
  const located = files
    .filter(({ setup }) => setup.rules.length > 0)
    .map((file) => ({ ...file, project: projectFor(file.path, file.setup.settings, job.cwd) }));
  const unparsed = new Set(
    results.filter(({ fatalErrorCount }) => fatalErrorCount > 0).map(({ filePath }) => toPath(filePath)),
  );
  const lintedRoots = new Map(located.map(({ path, project }) => [path, project.root]));
  const met = groupBy(frozen, ({ root }) => root);
  const labelled = groupBy(
    results.flatMap(({ messages }) => messages.flatMap(debtsLabelledIn)),
    ({ root }) => root,
  );

  return [...groupBy(located, ({ project }) => project.root)].map(([root, own]) => {
    const baseline = baselineIn(root);
    const setups = new Map<string, Setup>();
    for (const { path, project, setup } of baseline ? own : []) {
      if (!unparsed.has(path))
        setups.set(project.relative(project.importMap.resolver.canonical(path)).normalize("NFC"), setup);
    }
    const asked = job.patterns.map((pattern) => resolvePath(job.cwd, pattern));
    const isAskedFor = pathMatcher(asked.map((path) => (isInside(path, root) ? "**" : relativePath(root, path))));
    /** Deleted, or taken over by a package's own config. */
    const isGone = (file: string): boolean => {
      const path = resolvePath(root, file);
      if ((lintedRoots.get(path) ?? root) !== root) return true;
      return [path, path.normalize("NFD")].every((one) => kindOf(one) !== "file") && isAskedFor(file);
    };
    const standing = new Set(met.get(root)?.map(keyOf));
    const byState = groupBy(baseline?.entries ?? [], (entry) => {
      if (standing.has(keyOf(entry))) return "standing";
      const isJudged =
        setups
          .get(entry.file.normalize("NFC"))
          ?.rules.some(({ name, isError }) => name === entry.rule && (isError || job.errorsOnly !== true)) ??
        isGone(entry.file);
      return isJudged ? "mended" : "unjudged";
    });
    return {
      root,
      baseline,
      standing: byState.get("standing") ?? [],
      mended: byState.get("mended") ?? [],
      unjudged: byState.get("unjudged") ?? [],
      fresh: [...new Map(labelled.get(root)?.map((debt) => [keyOf(debt), debt])).values()],
    };
  });
}

/** A remark for each baseline that has entries to drop. */
export function mendedDebtIn(run: Run): string[] {
  return accountsOf(run).flatMap(({ baseline, mended }) =>
    baseline && mended.length > 0
      ? `${relativePath(run.job.cwd, baseline.path)} holds ${countOf(mended.length, "mended violation")}. Run "npx keel freeze" and commit it, so that ${mended.length > 1 ? "they" : "it"} cannot come back.${linesOf(mended)}`
      : [],
  );
}

const describeEntry = ({ file, rule, subject }: Entry): string => `${file}: ${rule}, ${subject}`;

const MAX_LISTED = 10;

/** An indented line for each of the first. */
export function linesOf(entries: readonly Entry[]): string {
  const more = entries.length > MAX_LISTED ? [`and ${(entries.length - MAX_LISTED).toLocaleString("en")} more`] : [];
  return [...entries.slice(0, MAX_LISTED).map(describeEntry), ...more].map((line) => `\n  ${line}`).join("");
}
