import type { FileImport } from "../../../lib/origins/source-file.js";
import { replace } from "../../edits/edits.js";
import type { ImportSource } from "../../edits/redirects.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { EntryEdits } from "./entry-fix.js";

/**
 * Merges several private imports of one slice into one import. Each later fix is made to overlap the first, so `--fix`
 * postpones it to the next pass, when there is an import of the entry to merge into.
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
    if (!first) {
      this.firstByEntry.set(key, imported);
      return repair;
    }
    // Replacing the closing quote of the first import with itself makes the two fixes overlap.
    const [, end] = first.source.range;
    return { fix: [replace({ range: [end - 1, end] }, this.file.text.charAt(end - 1)), ...repair.fix] };
  }
}
