import { objectionTo } from "../../lib/advice/objections.js";
import { CYCLE_SCOPES, cyclesIn, type CycleOptions } from "../../lib/architecture/cycles.js";
import type { GroupCycles } from "../../lib/architecture/group-cycles.js";
import type { FileCycles } from "../../lib/import-graph/file-cycles.js";
import { definingModuleOf } from "../../lib/import-map/live-bindings.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import type { FileImport } from "../../lib/origins/source-file.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { chainOf, shortListOf } from "../../lib/text/phrases.js";
import { eachPermits, permits, ranked, unjudged } from "../../lib/strictness/comparisons.js";
import { redirect, type ImportSource } from "../edits/redirects.js";
import { IMPORT_TYPE_SUGGESTION, importTypeEdits } from "../edits/type-imports.js";
import { defineRule } from "../runtime/define-rule.js";
import type { LintedFile } from "../runtime/linted-file.js";
import { arrayOf, fileGlobs, flag, objectOf, oneOf } from "../runtime/option-schemas.js";
import { about, type Problem, type Suggestion } from "../runtime/problems.js";

const EXCEPTION = {
  ...objectOf({ from: fileGlobs("The importing files."), to: fileGlobs("The imported files.") }, ["from", "to"]),
  // The cuts that `keel cycles` prints have extra keys. Allow those, so that a cut can be pasted unchanged.
  additionalProperties: true,
};

export const noCycle = defineRule({
  name: "no-cycle",
  description: "Disallow circular dependencies between files, folders, or layers and slices",
  type: "problem",
  options: {
    scope: oneOf([...CYCLE_SCOPES], "Whether to look for cycles between files, layers and slices, or folders."),
    includeTypes: flag("Whether type-only imports count."),
    except: arrayOf(EXCEPTION, "Imports to ignore when looking for cycles."),
  },
  strictness: {
    scope: (key, before = "files", after = "files") => unjudged(key, before, after),
    includeTypes: ranked([false, true], false),
    except: eachPermits({ from: permits(), to: permits() }),
  },
  messages: {
    files:
      "Circular dependency (import cycle): {{loop}}. Move what these files share into a file of its own, or pass it in.",
    barrel: "Circular dependency (import cycle): {{loop}}. Import from {{files}}, not through the barrel.",
    types: "Circular dependency (import cycle): {{loop}}. Only types are used from it, so write `import type`.",
    self: "This file imports itself. Use its own declarations directly.",
    slices:
      "Circular dependency (import cycle): {{loop}}, through {{files}}. Move what they share to a layer below them, or pass it in.",
    folders:
      "Circular dependency (import cycle): {{loop}}, through {{files}}. Move what they share to a folder of its own, or pass it in.",
  },
  suggestions: { skipBarrel: "Import from {{files}}.", ...IMPORT_TYPE_SUGGESTION },
  readsWholeProject: ({ scope = "files" }: CycleOptions) => scope !== "files",
  prepare: (options: CycleOptions) => (file) => {
    const [cycles, { scope = "files", includeTypes = false }] = [cyclesIn(file.project, options), options];
    return scope === "files"
      ? cyclesOfFiles(file, cycles.files, includeTypes)
      : cyclesOfGroups(file, cycles[scope], scope);
  },
  *deadOptions({ scope }, { settings }) {
    if (scope === "slices" && !settings.layers && settings.diagram === undefined)
      yield { key: "scope", text: scope, cause: "needs layers, and the settings have none" };
  },
});

type FileProblem = Problem<"files" | "barrel" | "types" | "self", "skipBarrel" | "importType">;

function* cyclesOfFiles(file: LintedFile, cycles: FileCycles, includeTypes: boolean): Generator<FileProblem> {
  const { project } = file;
  for (const imported of file.isCodeBlock ? [] : file.imports) {
    const pathBack = cycles.loopClosedBy(file.asImporter, imported);
    if (!pathBack) continue;
    const loop = chainOf([file.path].concat(pathBack), (one) => project.relative(one));
    const problem: FileProblem = {
      ...about(file, imported),
      id: pathBack.length === 1 ? "self" : "files",
      data: { loop },
    };
    const asTypes = includeTypes ? undefined : importTypeEdits(file, imported);
    const shortcut = asTypes ? undefined : directImportSuggestion(file, imported, cycles);
    if (asTypes) yield { ...problem, id: "types", suggest: [{ id: "importType", edits: asTypes }] };
    else if (shortcut) yield { ...problem, id: "barrel", data: { loop, ...shortcut.data }, suggest: [shortcut] };
    else yield problem;
  }
}

/** Suggests bypassing the barrel, if none of the files that define the imported names leads back to this file. */
function directImportSuggestion(
  file: LintedFile,
  imported: FileImport,
  cycles: FileCycles,
): Suggestion<"skipBarrel"> | undefined {
  const { importMap } = file.project;
  const { record, target: barrel } = imported;
  const destinations: ImportSource[] = [];
  for (const binding of record.bindings) {
    const destination = definingModuleOf(importMap, { target: barrel, name: binding.imported });
    if (!destination || destination.target.path === sourcePathOf(barrel)) return undefined;
    const { target } = destination;
    const countsForCycle = cycles.countsForCycles(file.asImporter, {
      record: { ...record, bindings: [binding] },
      target: barrel,
    });
    if (sourcePathsOf(target).includes(file.path) || (countsForCycle && cycles.loopThrough(file.path, target)))
      return undefined;
    const direct = { record: { ...record, bindings: [{ ...binding, imported: destination.name }] }, target };
    if (objectionTo(file, direct, imported)) return undefined;
    destinations.push(destination);
  }
  const edits = redirect(file, imported, destinations);
  const files = shortListOf([...new Set(destinations.map(({ target }) => file.project.nameOf(target)))], "and");
  return edits && { id: "skipBarrel", data: { files }, edits };
}

function* cyclesOfGroups<Id extends "slices" | "folders">(
  file: LintedFile,
  cycles: GroupCycles,
  id: Id,
): Generator<Problem<Id>> {
  for (const imported of file.isCodeBlock && id === "folders" ? [] : file.imports) {
    const loop = cycles.loopClosedBy(file.asImporter, imported);
    if (!loop) continue;
    const files = shortListOf(loop.slice(1, -1), "and", (group, index) =>
      file.project.relative(cycles.exampleFileOf(group, loop[index + 2] ?? "") ?? ""),
    );
    const because = id === "slices" ? [file.places.find(({ key }) => key === loop[0])?.layer.because] : [];
    yield { ...about(file, imported), id, data: { loop: chainOf(loop), files }, because };
  }
}
