// How an analysis reaches the rules when ESLint runs them. It is plain data, so that it works for any install of keel.
import { memoByObject } from "../../lib/base/memo.js";
import type { FileChanges } from "../../lib/disk/overlay.js";
import { DiskView } from "../../lib/disk/views.js";
import type { Context } from "./linted-file.js";
import type { Report } from "./reports.js";
import { reportsAmong, type RuleFinding } from "./rule-run.js";

/**
 * The key in ESLint's settings, whose value is a function that returns the link for the file being linted.
 * A rule module that uses the link has this key too. Those of older releases do not.
 */
export const ANALYSIS_LINK = "keel/analysis";

export interface AnalysisLink {
  /** The same object for as long as the state of the disk is the same. */
  changes: FileChanges;
  /** The rules add all that they find, in the order in which they run. */
  findings: RuleFinding[];
}

export const analysisLinkIn = ({ settings }: Context): AnalysisLink | undefined =>
  (settings[ANALYSIS_LINK] as (() => AnalysisLink) | undefined)?.();

export const diskOfLink = ({ changes }: AnalysisLink): DiskView => snapshotWith(changes);

const snapshotWith = memoByObject((changes: FileChanges) => DiskView.snapshot(changes));

/** Returns what ESLint is to be told of them. */
export function recordIn(link: AnalysisLink, findings: readonly RuleFinding[]): Report[] {
  for (const finding of findings) link.findings.push(finding);
  return reportsAmong(findings);
}
