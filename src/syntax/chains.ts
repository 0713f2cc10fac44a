// Chains of run-time imports that start at one import of the linted file.
import type { Chain, Reach } from "../../lib/graph/reach.js";
import { chainOf } from "../../lib/text/phrases.js";
import type { FileImport, LintedFile } from "./linted-file.js";
import { valueNamesTakenBy } from "./module-values.js";

export const UNREAD_MESSAGE =
  "What this import loads cannot be checked, as {{last}} {{cause}}: {{chain}}. Import a smaller or readable module, or disable the rule on this line.";

export function chainBehind(file: LintedFile, imported: FileImport, reach: Reach): Chain | undefined {
  const { record, target } = imported;
  if (record.typeOnly) return undefined;
  const values = valueNamesTakenBy(file, imported);
  return values.length === 0 && record.bindings.length > 0 ? undefined : reach.chainFrom(target, values);
}

export function describeChain(
  { project, relativePath }: LintedFile,
  { targets, unread = "" }: Chain,
): Record<"chain" | "last" | "cause", string> {
  const names = targets.map((target) => project.nameOf(target));
  return { chain: chainOf([relativePath, ...names]), last: names.at(-1) ?? "", cause: unread };
}
