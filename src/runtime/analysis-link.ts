// Connects an analysis to the rules when ESLint runs them. The link is plain data, so any install of keel can use it.
import { memoByObject } from "../../lib/base/memo.js";
import type { FileChanges } from "../../lib/disk/overlay.js";
import { DiskView } from "../../lib/disk/views.js";
import type { ActiveRule, Context, LintLocation, RunMode } from "./linted-file.js";
import type { Report } from "./reports.js";
import { reportsAmong, type RuleFinding } from "./rule-run.js";

/**
 * The key in ESLint's settings, whose value is a function that returns the link for the file being linted.
 * A rule module that uses the link has this key too. Those of older releases do not.
 */
export const ANALYSIS_LINK = "keel/analysis";

export interface AnalysisLink {
  /** The in-memory changes. The object's identity changes only when the state of the disk does. */
  changes: FileChanges;
  /** The rules append all their findings here, in the order in which they run. */
  findings: RuleFinding[];
  mode?: RunMode;
  /** Set if ESLint has the config from another place than the file. It replaces what ESLint tells the rules. */
  standIn?: StandIn;
}

export interface StandIn {
  cwd: string;
  path: string;
  setup: { settings: unknown; rules: readonly ActiveRule[] };
  allowInlineConfig: boolean;
}

/** Where the rules are to see the linted file, and with which options. */
export function asLinked(
  context: Context,
  link: AnalysisLink | undefined,
): { location: LintLocation; options: unknown } {
  if (!link?.standIn) return { location: context, options: context.options[0] };
  const {
    cwd,
    path,
    setup: { settings, rules },
  } = link.standIn;
  const filename = path + context.filename.slice(context.physicalFilename.length);
  return {
    location: { cwd, filename, physicalFilename: path, settings: { keel: settings } },
    options: rules.find(({ id }) => id === context.id)?.options ?? context.options[0],
  };
}

export const analysisLinkIn = ({ settings }: Context): AnalysisLink | undefined =>
  (settings[ANALYSIS_LINK] as (() => AnalysisLink) | undefined)?.();

/** One view for each state of the disk. */
export const snapshotWith = memoByObject((changes: FileChanges) => DiskView.snapshot(changes));

/** Adds the findings to the link, and returns the reports to send to ESLint. */
export function recordIn(link: AnalysisLink, findings: readonly RuleFinding[]): Report[] {
  for (const finding of findings) link.findings.push(finding);
  return reportsAmong(findings);
}
