// Baseline entries, as `check` and `freeze` list them.
import type { BaselineEntry } from "../../lib/baseline/format.js";

const MAX_LISTED = 10;

/** Returns an indented line for each of the first `MAX_LISTED` entries, and a count of the rest. */
export function entryLines(entries: readonly BaselineEntry[]): string {
  const listed = entries.slice(0, MAX_LISTED).map(({ file, rule, subject }) => `${file}: ${rule}, ${subject}`);
  const more = entries.length > MAX_LISTED ? [`and ${(entries.length - MAX_LISTED).toLocaleString("en")} more`] : [];
  return [...listed, ...more].map((line) => `\n  ${line}`).join("");
}
