import { bypassedPlace } from "../../lib/architecture/entries.js";
import { fileCyclesOf, type FileCycles } from "../../lib/graph/file-cycles.js";
import { sliceCyclesOf } from "../../lib/architecture/slice-cycles.js";
import { definingModuleOf } from "../../lib/import-map/live-bindings.js";
import { sourcePathsOf } from "../../lib/import-map/platforms.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { chainOf, shortListOf } from "../../lib/text/phrases.js";
import { defineRule } from "../syntax/define-rule.js";
import type { Problem, Suggestion } from "../syntax/findings.js";
import type { FileImport, LintedFile } from "../syntax/linted-file.js";
import { flag, oneOf } from "../syntax/option-schemas.js";
import { redirect, type Destination } from "../syntax/redirects.js";
import { IMPORT_TYPE_SUGGESTION, importTypeEdits } from "../syntax/type-imports.js";

interface Options {
  scope?: "files" | "slices";
  includeTypes?: boolean;
}

export const noCycle = defineRule({
  name: "no-cycle",
  description: "Disallow import cycles between files, or between layers and slices",
  type: "problem",
  options: {
    scope: oneOf(["files", "slices"], "What the cycles run between."),
    includeTypes: flag("Whether imports of types count."),
  },
  messages: {
    files: "This import is on a cycle: {{loop}}. Move what these files share into a file of its own, or pass it in.",
    barrel: "This import is on a cycle: {{loop}}. Import from {{files}}, not through the barrel.",
    types: "This import is on a cycle: {{loop}}. Only types are used from it, so write `import type`.",
    self: "This file imports itself. Use its own declarations directly.",
    slices:
      "This import is on a cycle: {{loop}}, by way of {{witnesses}}. Move what they share to a layer below them, or pass it in.",
  },
  suggestions: { skipBarrel: "Import from {{files}}.", ...IMPORT_TYPE_SUGGESTION },
  prepare:
    ({ scope = "files", includeTypes = false }: Options) =>
    (file) =>
      scope === "files" ? cyclesOfFiles(file, includeTypes) : cyclesOfSlices(file, includeTypes),
});

type FileProblem = Problem<"files" | "barrel" | "types" | "self", "skipBarrel" | "importType">;

function* cyclesOfFiles(file: LintedFile, includeTypes: boolean): Generator<FileProblem> {
  const { project } = file;
  const cycles = fileCyclesOf(project.importMap, includeTypes);
  for (const imported of file.isCodeBlock ? [] : file.imports) {
    const back = cycles.loopClosedBy(file.asImporter, imported);
    if (!back) continue;
    const loop = chainOf([file.path].concat(back), (one) => project.relative(one));
    const problem: FileProblem = { at: imported.source, id: back.length === 1 ? "self" : "files", data: { loop } };
    const asTypes = includeTypes ? undefined : importTypeEdits(file, imported);
    const shortcut = asTypes ? undefined : wayRoundBarrel(file, imported, cycles);
    if (asTypes) yield { ...problem, id: "types", suggest: [{ id: "importType", edits: asTypes }] };
    else if (shortcut) yield { ...problem, id: "barrel", data: { loop, ...shortcut.data }, suggest: [shortcut] };
    else yield problem;
  }
}

/** Offered when no file that defines the imported names leads back here. */
function wayRoundBarrel(
  file: LintedFile,
  imported: FileImport,
  cycles: FileCycles,
): Suggestion<"skipBarrel"> | undefined {
  const { importMap, architecture } = file.project;
  const { record, target: barrel } = imported;
  const destinations: Destination[] = [];
  for (const binding of record.bindings) {
    const destination = definingModuleOf(importMap, { target: barrel, name: binding.imported });
    if (!destination || destination.target.path === sourcePathOf(barrel)) return undefined;
    const { target } = destination;
    const binds = cycles.binds(file.asImporter, { record: { ...record, bindings: [binding] }, target: barrel });
    if (sourcePathsOf(target).includes(file.path) || (binds && cycles.loopThrough(file.path, target))) return undefined;
    if (bypassedPlace(architecture, file.path, target)) return undefined;
    destinations.push(destination);
  }
  const edits = redirect(file, imported, destinations);
  const files = shortListOf([...new Set(destinations.map(({ target }) => file.project.nameOf(target)))], "and");
  return edits && { id: "skipBarrel", data: { files }, edits };
}

function* cyclesOfSlices(file: LintedFile, includeTypes: boolean): Generator<Problem<"slices">> {
  const { project } = file;
  const cycles = sliceCyclesOf(project, includeTypes);
  const from = cycles.keyOf(file.path);
  if (from === undefined) return;
  for (const imported of file.imports) {
    const back = cycles.loopClosedBy(from, file.asImporter, imported);
    if (!back) continue;
    const witnesses = shortListOf(back.slice(0, -1), "and", (key, index) =>
      project.relative(cycles.witnessOf(key, back[index + 1] ?? "") ?? ""),
    );
    const data = { loop: chainOf([from].concat(back)), witnesses };
    yield { at: imported.source, id: "slices", data, because: [file.place?.layer.because] };
  }
}
