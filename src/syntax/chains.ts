// Chains of run-time imports that start at one import of the linted file.
import type { Chain, Reach } from "../../lib/graph/reach.js";
import { namesLoadedBy } from "../../lib/import-map/loading.js";
import { roughly, type Importer } from "../../lib/modules/importers.js";
import { EVERYTHING } from "../../lib/modules/summary.js";
import { chainOf } from "../../lib/text/phrases.js";
import type { FileImport, LintedFile } from "./linted-file.js";
import { valueNamesTakenBy } from "./module-values.js";

export const UNREAD_MESSAGE =
  "What this import loads cannot be checked, as {{last}} {{cause}}: {{chain}}. Import a smaller or readable module, or disable the rule on this line.";

export function chainBehind(file: LintedFile, imported: FileImport, reach: Reach): Chain | undefined {
  return chainFor(file, roughly(file.asImporter), imported, reach) && chainFor(file, file.asImporter, imported, reach);
}

function chainFor(file: LintedFile, importer: Importer, imported: FileImport, reach: Reach): Chain | undefined {
  const load = reach.loadOf(importer, imported);
  if (!load) return undefined;
  const names = namesLoadedBy(importer, imported, load);
  // ESLint's scopes follow a namespace further, through aliases and `then`.
  return reach.chainFrom(
    importer,
    reach.targetOf(importer, imported),
    names.includes(EVERYTHING) ? valueNamesTakenBy(file, imported) : names,
  );
}

export function describeChain(
  { project, relativePath }: LintedFile,
  { targets, unread = "" }: Chain,
): Record<"chain" | "last" | "cause", string> {
  const names = targets.map((target) => project.nameOf(target));
  return { chain: chainOf([relativePath, ...names]), last: names.at(-1) ?? "", cause: unread };
}
