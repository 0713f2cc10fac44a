// Redirects a private import to the entry. The edit is a fix if it is proven safe, and otherwise a suggestion.
import { cycleOptionsOf } from "../../../lib/advice/configured-file.js";
import { objectionTo, type Objection } from "../../../lib/advice/objections.js";
import type { Privacy } from "../../../lib/architecture/privacy.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { groupBy, memoByObject } from "../../../lib/base/memo.js";
import { FileCycles } from "../../../lib/import-graph/file-cycles.js";
import { valuesThatMayLoad } from "../../../lib/import-map/loading.js";
import { withoutParsing } from "../../../lib/modules/importing-file.js";
import type { FileImport } from "../../../lib/origins/source-file.js";
import type { Target } from "../../../lib/resolution/target.js";
import { isPlainJavaScript, mayBeAbleToLoad, needsCompiler } from "../../edits/compiled-code.js";
import { redirect, type ImportSource } from "../../edits/redirects.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Problem } from "../../runtime/problems.js";
import { filesOnLiveRoutes } from "./public-sources.js";
import { behavesTheSame } from "./same-behaviour.js";

export type FixPolicy = "safe" | "always";
export type EntryEdits = Pick<Problem<never, "useEntry">, "fix" | "suggest">;

/**
 * The rule that would report the import once it goes through an entry. For a name that no entry exports yet, there is
 * an objection only if every entry has one.
 */
export function objectionToEntries(
  file: LintedFile,
  imported: FileImport,
  sources: readonly (ImportSource | undefined)[],
  entries: readonly Target[],
): Objection | undefined {
  const { record } = imported;
  const bindings = record.bindings.map((binding, index) => ({
    entry: sources[index]?.target,
    binding: { ...binding, imported: sources[index]?.name ?? binding.imported },
  }));
  const groups = bindings.length > 0 ? groupBy(bindings, ({ entry }) => entry) : new Map([[undefined, bindings]]);
  for (const [entry, own] of groups) {
    const planned = { ...record, bindings: own.map(({ binding }) => binding) };
    const objections = (entry ? [entry] : entries).map((target) =>
      unlessMisconfigured(() => objectionTo(file, { record: planned, target }, imported)),
    );
    if (objections.length > 0 && !objections.includes(undefined)) return objections[0];
  }
  return undefined;
}

/** Takes one source for each of the import's bindings. */
export function entryEditsFor(
  file: LintedFile,
  imported: FileImport,
  sources: readonly ImportSource[],
  privacy: Privacy,
  policy: FixPolicy = "safe",
): EntryEdits | undefined {
  // A dynamic import of the entry would load, and bundle, everything that the entry exports.
  if (imported.record.form === "dynamic") return undefined;
  const entries = [...new Set(sources.map(({ target }) => target))];
  const importer = hasUnusedName(file, imported) ? withoutParsing(file.asImporter) : file.asImporter;
  const values = valuesThatMayLoad(file.project.importMap, importer, imported);

  const { includeTypes = false } = cycleOptionsOf(file);
  const cycles = cyclesOnceFixed(privacy)[includeTypes ? "withTypes" : "ofValues"];
  if ((values ?? includeTypes) && entries.some((entry) => cycles.loopThrough(file.path, entry))) return undefined;
  if (values && !entries.every((entry) => mayBeAbleToLoad(file, entry))) return undefined;
  const edits = redirect(file, imported, sources);
  if (!edits) return undefined;
  if (!values) return { fix: edits };

  const routeFiles = filesOnLiveRoutes(file, imported, values, sources);
  const surelyLoads = !isPlainJavaScript(file) || !routeFiles?.some(needsCompiler);
  const isFix =
    routeFiles && surelyLoads && (policy === "always" || behavesTheSame(file, imported, entries, routeFiles));
  return isFix === true ? { fix: edits } : { suggest: [{ id: "useEntry", edits }] };
}

/**
 * Whether the import has an unused name. The compiler erases that name for now, but the author is probably about to use
 * it.
 */
const hasUnusedName = ({ source }: LintedFile, { node, record }: FileImport): boolean =>
  record.erased === "if unused" && source.getDeclaredVariables(node).some(({ references }) => references.length === 0);

/** One `--fix` run changes many files before it writes any, so every private import counts as already moved. */
const cyclesOnceFixed = memoByObject((privacy: Privacy) => {
  const graph = (includeTypes: boolean): FileCycles =>
    new FileCycles(privacy.project.importMap, {
      includeTypes,
      targetsOf: (path, { target }) => [target, ...(privacy.bypassed(path, target)?.entries() ?? [])],
    });
  return { ofValues: graph(false), withTypes: graph(true) };
});
