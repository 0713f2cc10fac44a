// Checks whether a new import would be reported. Used by every fix, suggestion and advice that adds or changes an
// import.
import { crossingsOf } from "../architecture/crossings.js";
import { cyclesIn } from "../architecture/cycles.js";
import { privacyIn } from "../architecture/privacy.js";
import { tagViolationOf } from "../conventions/tag-constraints.js";
import type { Edge } from "../import-map/import-map.js";
import { declaredImport } from "../modules/import-records.js";
import { EVERYTHING } from "../modules/summary.js";
import type { Target } from "../resolution/target.js";
import { cycleOptionsOf, optionsOf, type ConfiguredFile } from "./configured-file.js";
import { type LoadLimit, loadLimitsOf } from "./load-limits.js";

/** The rule that would report the import. */
export type Objection = LoadLimit["rule"] | "no-private-import" | "no-cycle";

/**
 * The rule that would report `edge`, in `file` or in a file that loads it. Rules that are off are checked too, with
 * their default options: server code in a browser breaks the build whether or not a rule reports it. If `edge` replaces
 * the import `replaced`, a cycle or forbidden chain that `replaced` already has is ignored.
 */
export function objectionTo(file: ConfiguredFile, edge: Edge, replaced?: Edge): Objection | undefined {
  const { project, path } = file;
  if (isForbidden(file, edge)) return "no-cross-layer-import";
  if (privacyIn(project, optionsOf(file, "no-private-import")).bypassed(path, edge.target)) return "no-private-import";

  if (closesCycle(file, edge) && !(replaced && closesCycle(file, replaced))) return "no-cycle";
  const isNewlyBroken = (limit: LoadLimit): boolean =>
    limit.isReportedFor(file.asImporter, edge) && !(replaced && limit.isViolatedBy(file.asImporter, replaced));
  return loadLimitsOf(file).find(isNewlyBroken)?.rule;
}

/** Whether the layers or the Nx tags forbid the import. */
export const isForbidden = ({ project, path }: Pick<ConfiguredFile, "project" | "path">, edge: Edge): boolean =>
  crossingsOf(project, project.architecture.placesOf(path), edge).length > 0 ||
  tagViolationOf(project, path, edge.target) !== undefined;

/** An import of `names` that is not written yet. By default, it imports the whole module. */
export function plannedImport(target: Target, names: readonly string[] = [EVERYTHING]): Edge {
  const bindings = names.map((imported) => ({ imported, typeOnly: false }));
  const clause = { form: "import", bindings, hasTypeKeyword: false, listsNames: true } as const;
  return { record: declaredImport({ specifier: target.packageSpecifier ?? "", ...clause }), target };
}

export function closesCycle(file: ConfiguredFile, edge: Edge): boolean {
  const options = cycleOptionsOf(file);
  return cyclesIn(file.project, options)[options.scope ?? "files"].loopClosedBy(file.asImporter, edge) !== undefined;
}

/** Each text completes a sentence that starts with "Importing it here would". */
export const CONSEQUENCES: Record<Objection, string> = {
  "no-cross-layer-import": "break the layer rules",
  "no-private-import": "bypass an entry file",
  "no-cycle": "create a circular dependency",
  "no-server-leak": "bring server code into the browser",
  "unit-file-no-io-import": "bring I/O into a unit file",
};
