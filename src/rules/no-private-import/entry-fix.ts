// Moves a private import to the entry, where that gives the same bindings and closes no cycle.
import { bypassedPlace, entryFilesOf } from "../../../lib/architecture/entries.js";
import { denialOf } from "../../../lib/architecture/permissions.js";
import { perEpoch } from "../../../lib/disk/cells.js";
import { Digraph } from "../../../lib/graph/digraph.js";
import { fileCyclesOf } from "../../../lib/graph/file-cycles.js";
import { memoByObject } from "../../../lib/memo.js";
import { EVERYTHING, type Binding } from "../../../lib/modules/summary.js";
import type { Project } from "../../../lib/project.js";
import { existingFile, sourcePathOf, type Target } from "../../../lib/resolution/target.js";
import type { Problem } from "../../syntax/define-rule.js";
import type { FileImport, LintedFile } from "../../syntax/linted-file.js";
import { redirect, type Destination } from "../../syntax/redirects.js";
import { mayChangeWhatRuns } from "./load-effects.js";

/** The entry that exports the very binding, and under what name. */
export function publicSourceOf(
  { importMap }: Project,
  entries: readonly string[],
  target: Target,
  binding: Binding,
): Destination | undefined {
  const wanted =
    binding.imported === EVERYTHING ? undefined : importMap.definitionOf({ target, name: binding.imported });
  if (!wanted || sourcePathOf(wanted.target) === undefined) return undefined;
  const needsValue = !binding.typeOnly && !importMap.isType(target, binding.imported);

  const gives = ({ path, name }: Destination): boolean => {
    const given = importMap.definitionOf({ target: existingFile(path), name });
    const isSame = given?.name === wanted.name && sourcePathOf(given.target) === sourcePathOf(wanted.target);
    return isSame && !(needsValue && given.typeOnly === true);
  };
  return (
    entries.map((path) => ({ path, name: binding.imported })).find(gives) ??
    entries.flatMap((path) => importMap.knownExportsOf(path).map((name) => ({ path, name }))).find(gives)
  );
}

/** A suggestion where other code may run as a result. */
export function repairThroughEntry(
  file: LintedFile,
  imported: FileImport,
  sources: readonly (Destination | undefined)[],
): Pick<Problem<never, "useEntry">, "fix" | "suggest"> | undefined {
  const { project } = file;
  const destinations = sources.filter((source) => source !== undefined);
  // Loading the entry on demand would load, and bundle, all of it.
  if (destinations.length < sources.length || imported.record.form === "dynamic") return undefined;
  const isSafe = ({ path }: Destination): boolean =>
    (imported.record.typeOnly || graphOnceFixed(project)().loopThrough(file.path, path) === undefined) &&
    (denialOf(project, file.place, imported.target) !== undefined ||
      !denialOf(project, file.place, existingFile(path)));
  const edits = destinations.every(isSafe) ? redirect(file, imported, destinations) : undefined;
  return (
    edits &&
    (mayChangeWhatRuns(file, imported, destinations) ? { suggest: [{ id: "useEntry", edits }] } : { fix: edits })
  );
}

/** One `--fix` run mends many files before it writes any, so every private import counts as already moved. */
const graphOnceFixed = memoByObject((project: Project) =>
  perEpoch(() => {
    const { architecture, importMap } = project;
    const cycles = fileCyclesOf(importMap, false);
    return new Digraph((path) =>
      importMap
        .edgesOf(path)
        .filter((edge) => cycles.binds(path, edge))
        .flatMap(({ target }) => {
          const place = bypassedPlace(architecture, path, target);
          return [sourcePathOf(target) ?? [], place ? entryFilesOf(architecture, place) : []].flat();
        }),
    );
  }),
);
