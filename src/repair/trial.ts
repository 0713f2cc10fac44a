// Judges a draft by a check of the whole project.
import { ConfigError } from "../../lib/base/config-error.js";
import { DiskView } from "../../lib/disk/views.js";
import { Draft } from "../../lib/refactor/draft.js";
import { newEarlyReadOf, type EarlyRead } from "../../lib/refactor/early-reads.js";
import type { Analysis, AnalysisOptions } from "../analysis/analysis.js";
import { compare, violationsAmong, type Comparison, type Violation } from "./violations.js";

/** A project as it is on disk, with all its violations, frozen or not. */
export interface Start {
  analysis: Analysis;
  draft: Draft;
  violations: Violation[];
  unparsed: string[];
}

export interface Verdict extends Comparison {
  after: Violation[];
  earlyRead: EarlyRead | undefined;
}

/** With these, an analysis and all drafts share what they have read. */
export const optionsForRepair = (given: Partial<AnalysisOptions> = {}): Partial<AnalysisOptions> => ({
  ...given,
  ignoresBaseline: true,
  wantsLimits: true,
  disk: (given.cache?.disk ?? DiskView.snapshot()).withChanges(new Map()),
});

export async function startOf(analysis: Analysis): Promise<Start> {
  const [{ findings, unparsed }, graph] = [await analysis.check(), await analysis.graph()];
  const draft = Draft.of(analysis.disk, graph.project.root, (path) => graph.projectOf(path));
  return { analysis, draft, violations: violationsAmong(findings), unparsed: unparsed.map(({ file }) => file.path) };
}

/** `only` limits the check to some files of the draft. */
export async function verdictOn(start: Start, draft: Draft, only?: ReadonlySet<string>): Promise<Verdict> {
  if (draft.changes.length === 0)
    return { ...compare(start.violations, start.violations, []), after: start.violations, earlyRead: undefined };
  const { findings, unparsed } = await start.analysis.withChanges(draft.disk.changes, only).check();
  const broken = unparsed.find(({ file }) => !start.unparsed.includes(draft.sourceOf(file.path)));
  if (broken)
    throw new ConfigError(
      `${draft.nameOf(broken.file.path)} would no longer parse (${broken.error}), so nothing was changed.`,
    );
  const after = violationsAmong(findings);
  return { ...compare(start.violations, after, draft.changes), after, earlyRead: newEarlyReadOf(start.draft, draft) };
}

export const describeEarlyRead = (draft: Draft, { start, reader, name }: EarlyRead): string =>
  `${draft.nameOf(reader)} would read \`${name}\` before it is defined, in a circular dependency that starts at ${draft.nameOf(start)}`;
