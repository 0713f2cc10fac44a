// Baseline entries, as `check` and `freeze` list them.
import type { BaselineEntry } from "../../lib/baseline/entries.js";
import { countOf } from "../../lib/text/phrases.js";
import type { BaselineStatus } from "../analysis/baselines.js";

export const describeSubject = ({ rule, subject, only }: Omit<BaselineEntry, "file">): string =>
  `${rule}, ${subject}${only ? ` (${only.join(", ")})` : ""}`;

/** Returns an indented line for each of the first `most` entries, and a count of the rest. */
export function entryLines(entries: readonly BaselineEntry[], most = 10): string {
  const listed = entries.slice(0, most).map((entry) => `${entry.file}: ${describeSubject(entry)}`);
  const more = entries.length > most ? [`and ${(entries.length - most).toLocaleString("en")} more`] : [];
  return [...listed, ...more].map((line) => `\n  ${line}`).join("");
}

export const doubtNotes = (
  { doubtful }: BaselineStatus,
  isKept: (entry: BaselineEntry) => boolean = () => true,
): string[] =>
  [...doubtful].flatMap(([cause, entries]) => {
    const { length } = entries.filter(isKept);
    return length > 0
      ? `${cause}, so the baseline keeps ${countOf(length, "violation")} that this run could not confirm.`
      : [];
  });
