export interface TextEdit {
  range: readonly [number, number];
  text: string;
}

/** Applies the edits in the order of their positions. One that overlaps an earlier one is left out. */
export function withEdits(text: string, edits: readonly TextEdit[]): string {
  let [result, at] = ["", 0];
  for (const {
    range: [start, end],
    text: replacement,
  } of edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1])) {
    if (start < at) continue;
    result += text.slice(at, start) + replacement;
    at = end;
  }
  return result + text.slice(at);
}
