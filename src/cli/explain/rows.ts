import { toList } from "../../../lib/globs/globs.js";

/** Lines of a label and its values. Labels with no value are left out. */
export function rowsOf(rows: Record<string, readonly string[] | string | undefined>): string[] {
  const lines = Object.entries(rows).map(([label, value]) => [label, toList(value).join(", ")] as const);
  return lines.filter(([, text]) => text !== "").map(([label, text]) => `  ${label.padEnd(17)}${text}`);
}
