// Chains of run-time imports that start at one import of the linted file.
import type { Chain, Reach } from "../../lib/import-graph/reach.js";
import { usedValueExportsOf } from "../../lib/origins/module-values.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { chainOf } from "../../lib/text/phrases.js";
import type { LintedFile } from "../runtime/linted-file.js";

export const UNREAD_MESSAGE =
  "What this import loads cannot be checked, as {{last}} {{cause}}: {{chain}}. Import a smaller or readable module, or disable the rule on this line.";

/**
 * Passes the search the imported names from ESLint's scopes, which can follow a namespace through aliases and `then`
 * when the search itself cannot.
 */
export function chainBehind(
  file: LintedFile,
  imported: FileImport,
  reach: Reach,
  record = imported.record,
): Chain | undefined {
  return reach.chainBehind(file.asImporter, { record, target: imported.target }, () =>
    usedValueExportsOf(file, imported),
  );
}

export function describeChain(
  { project, relativePath }: LintedFile,
  { targets, unread = "" }: Chain,
): Record<"chain" | "last" | "cause", string> {
  const names = targets.map((target) => project.nameOf(target));
  return { chain: chainOf([relativePath, ...names]), last: names.at(-1) ?? "", cause: unread };
}
