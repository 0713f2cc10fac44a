// The baseline and ESLint's suppressions after a draft: their entries follow the code, and those that it fixes go.
import { jsonc } from "../../lib/base/libraries.js";
import { groupBy } from "../../lib/base/memo.js";
import { baselineIn } from "../../lib/baseline/baseline.js";
import { updatedBaselineText } from "../../lib/baseline/format.js";
import { mergedEntries, type BaselineEntry } from "../../lib/baseline/entries.js";
import { kindOf } from "../../lib/disk/folders.js";
import { childOf, relativePath, resolvePath } from "../../lib/disk/paths.js";
import { editableTextOf } from "../../lib/disk/text-files.js";
import { Renames } from "../../lib/history/renames.js";
import type { Draft } from "../../lib/refactor/draft.js";
import { withEdits, type TextEdit } from "../../lib/text/edits.js";
import { nameInBaseline } from "../analysis/baselines.js";
import { SUPPRESSIONS_FILE } from "../analysis/suppressions.js";
import type { Start, Verdict } from "./trial.js";
import { limitOfPart, partsOf, placesAfter, type Part } from "./violations.js";

export function withDebtUpdated(start: Start, draft: Draft, { pairs }: Verdict): Draft {
  const placesOf = placesAfter(draft.changes);
  const moved = draft.changes.flatMap(({ relocations = [] }) => relocations.filter(({ isWholeFile }) => isWholeFile));
  const renames = new Renames(
    new Map(moved.map(({ from }) => [from, placesOf(from)[0] ?? from])),
    moved.map(({ from }) => from),
  );
  const entryOf = ({ violation: { file, rule }, subject }: Part): BaselineEntry => ({
    file: nameInBaseline(file),
    rule,
    subject,
  });
  const rootOf = ({ violation }: Part): string => violation.file.project.root;

  const writes = start.draft.read(() => {
    const parts = partsOf(start.violations);
    const entriesOf = (part: Part): BaselineEntry[] => baselineIn(rootOf(part))?.entriesFor(entryOf(part)) ?? [];
    const checked = new Set(parts.flatMap(entriesOf));
    const carried = groupBy(pairs, ({ after }) => rootOf(after));
    const texts = [...new Set([draft.root, ...parts.map(rootOf), ...carried.keys()])].flatMap((root) => {
      const baseline = baselineIn(root);
      if (!baseline) return [];
      const followed = (carried.get(root) ?? []).flatMap(({ before, after }) =>
        entriesOf(before).map((entry) => {
          const renamed = renames.entryAfter(rootOf(before), entry);
          const isSame = JSON.stringify(entryOf(before)) === JSON.stringify(entryOf(after));
          const only = renamed.only && (limitOfPart(after) ?? renamed.only);
          return isSame && !only ? entry : { ...entryOf(after), ...(only && { only }) };
        }),
      );
      const others = baseline.entries
        .filter((entry) => !checked.has(entry))
        .map((entry) => renames.entryAfter(root, entry));
      const { path, entries, version } = baseline;
      const text = updatedBaselineText(path, baseline.text, mergedEntries([...others, ...followed]), version);
      return text === baseline.text || entries.length === 0 ? [] : [[placesOf(path)[0] ?? path, text] as const];
    });
    return new Map([...texts, ...suppressionsAfter(start.analysis.cwd, renames)]);
  });
  return draft.with({ writes });
}

function suppressionsAfter(folder: string, renames: Renames): [string, string][] {
  const path = childOf(folder, SUPPRESSIONS_FILE);
  const file = kindOf(path) === "file" ? editableTextOf(path) : undefined;
  const edits: TextEdit[] = [];
  jsonc().visit(file?.text ?? "", {
    onObjectProperty(name, offset, length) {
      const moved = renames.files.get(resolvePath(folder, name));
      if (moved !== undefined)
        edits.push({ range: [offset, offset + length], text: JSON.stringify(relativePath(folder, moved)) });
    },
  });
  return file && edits.length > 0 ? [[path, file.mark + withEdits(file.text, edits)]] : [];
}
