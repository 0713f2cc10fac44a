import type { FileImport } from "../../../lib/origins/source-file.js";
import { replace } from "../../edits/edits.js";
import type { ImportSource } from "../../edits/redirects.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { EntryEdits } from "./entry-fix.js";

/**
 * Has several private imports of one slice end as one import. Each later fix is made to overlap the first,
 * so `--fix` keeps it for its next pass, where it finds an import to join.
 */
export class FixSequence {
  private readonly firstByEntry = new Map<string, FileImport>();

  constructor(private readonly file: LintedFile) {}

  add(
    imported: FileImport,
    sources: readonly (ImportSource | undefined)[],
    repair: EntryEdits | undefined,
  ): EntryEdits | undefined {
    if (!repair?.fix || imported.record.form !== "import") return repair;
    const key = `${String(imported.record.erased === "always")} ${sources[0]?.target.path ?? ""}`;
    const first = this.firstByEntry.get(key);
    if (!first) this.firstByEntry.set(key, imported);
    const [, end = 0] = first?.source.range ?? [];
    return first
      ? { fix: [replace({ range: [end - 1, end] }, this.file.text.charAt(end - 1)), ...repair.fix] }
      : repair;
  }
}
