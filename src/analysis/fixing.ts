// Applies the fixes of keel's rules in memory, in passes, as `eslint --fix` does.
import { groupBy } from "../../lib/base/memo.js";
import { realPathOf } from "../../lib/disk/folders.js";
import { editableTextOf } from "../../lib/disk/text-files.js";
import { withEdits, type TextEdit } from "../../lib/text/edits.js";
import type { Analysis } from "./analysis.js";

const MAX_PASSES = 10;

/** The analysis after the last pass. Its `changes` are the texts to write. */
export async function withFixes(start: Analysis): Promise<Analysis> {
  let analysis = start;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const { findings } = await analysis.check();
    // ESLint applies fixes before the bulk suppressions.
    const fixable = findings.filter(
      ({ fix, hiddenBy }) => fix && (hiddenBy === undefined || hiddenBy === "suppressions"),
    );
    const changes = analysis.read(() =>
      [...groupBy(fixable, ({ file }) => realPathOf(file.path))].flatMap(([path, own]) => {
        const before = editableTextOf(path);
        return before
          ? [[path, before.mark + withEdits(before.text, apart(own.flatMap(({ fix }) => fix ?? [])))] as const]
          : [];
      }),
    );
    if (changes.length === 0) break;
    analysis = analysis.withChanges(new Map(changes));
  }
  return analysis;
}

/** As in ESLint, a fix that touches the end of another waits for the next pass. */
function apart(fixes: readonly TextEdit[]): TextEdit[] {
  const kept: TextEdit[] = [];
  for (const fix of fixes.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]))
    if (fix.range[0] > (kept.at(-1)?.range[1] ?? -1)) kept.push(fix);
  return kept;
}
