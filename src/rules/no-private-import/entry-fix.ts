// Moves a private import to the entry. That is a suggestion, unless it is shown to be safe.
import { cyclesIn, type CycleOptions } from "../../../lib/architecture/cycles.js";
import type { Privacy } from "../../../lib/architecture/privacy.js";
import { denialOf } from "../../../lib/architecture/permissions.js";
import { FileCycles } from "../../../lib/graph/file-cycles.js";
import { valuesThatMayLoad } from "../../../lib/import-map/loading.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { roughly } from "../../../lib/modules/importers.js";
import type { Target } from "../../../lib/resolution/target.js";
import type { Problem } from "../../syntax/findings.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import { redirect, type Destination } from "../../syntax/redirects.js";
import { filesOnLiveRoutes } from "./public-sources.js";
import { behavesTheSame } from "./same-behaviour.js";

export type FixPolicy = "safe" | "always";
export type Repair = Pick<Problem<never, "useEntry">, "fix" | "suggest">;

export function repairThroughEntry(
  file: LintedFile,
  imported: FileImport,
  sources: readonly (Destination | undefined)[],
  privacy: Privacy,
  policy: FixPolicy = "safe",
): Repair | undefined {
  const { project } = file;
  const destinations = sources.filter((source) => source !== undefined);
  // Loading the entry on demand would load, and bundle, all of it.
  if (destinations.length < sources.length || imported.record.form === "dynamic") return undefined;
  const entries = [...new Set(destinations.map(({ target }) => target))];
  const values = valuesThatMayLoad(
    project.importMap,
    hasUnusedName(file, imported) ? roughly(file.asImporter) : file.asImporter,
    imported,
  );

  const { includeTypes = false }: CycleOptions = file.activeRules.get("no-cycle") ?? {};
  const cycles = cyclesOnceFixed(privacy)[includeTypes ? "withTypes" : "ofValues"];
  const closesCycle =
    (values !== undefined || includeTypes) && entries.some((entry) => cycles.loopThrough(file.path, entry));
  const isNewlyDenied =
    !denialOf(project, file.places, imported.target) && entries.some((entry) => denialOf(project, file.places, entry));
  const edits =
    closesCycle || isNewlyDenied || tiesGroups(file, imported, entries)
      ? undefined
      : redirect(file, imported, destinations);
  if (!edits) return undefined;
  if (!values) return { fix: edits };

  const passed = filesOnLiveRoutes(file, imported, values, destinations);
  const isFixed = passed && (policy === "always" || behavesTheSame(file, imported, entries, passed));
  return isFixed === true ? { fix: edits } : { suggest: [{ id: "useEntry", edits }] };
}

/** The old import may be excepted from a cycle of slices or folders, which the new one would not be. */
function tiesGroups(file: LintedFile, imported: FileImport, entries: readonly Target[]): boolean {
  const options: CycleOptions = file.activeRules.get("no-cycle") ?? {};
  const { scope = "files" } = options;
  if (scope === "files") return false;
  const isOnCycle = (target: Target): boolean =>
    cyclesIn(file.project, options)[scope].loopClosedBy(file.asImporter, { record: imported.record, target }) !==
    undefined;
  return entries.some(isOnCycle) && !isOnCycle(imported.target);
}

/** It loads nothing yet, but is about to. */
const hasUnusedName = ({ source }: LintedFile, { node, record }: FileImport): boolean =>
  record.erased === "if unused" && source.getDeclaredVariables(node).some(({ references }) => references.length === 0);

/** One `--fix` run mends many files before it writes any, so every private import counts as already moved. */
const cyclesOnceFixed = memoByObject((privacy: Privacy) => {
  const graph = (includeTypes: boolean): FileCycles =>
    new FileCycles(privacy.project.importMap, {
      includeTypes,
      targetsOf: (path, { target }) => [target, ...(privacy.bypassed(path, target)?.entries() ?? [])],
    });
  return { ofValues: graph(false), withTypes: graph(true) };
});
