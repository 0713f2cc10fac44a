import { replace } from "../../syntax/edits.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import type { Destination } from "../../syntax/redirects.js";
import type { Repair } from "./entry-fix.js";

/**
 * Has several private imports of one slice end as one import. Each later fix is made to overlap the first,
 * so `--fix` keeps it for its next pass, where it finds an import to join.
 */
export class FixSequence {
  private readonly firstByEntry = new Map<string, FileImport>();

  constructor(private readonly file: LintedFile) {}

  add(
    imported: FileImport,
    sources: readonly (Destination | undefined)[],
    repair: Repair | undefined,
  ): Repair | undefined {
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
