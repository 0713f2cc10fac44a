// Which stored results an edit of some files' texts may have changed.
import { hashOf } from "../../../lib/base/hashes.js";
import { appendTo, once } from "../../../lib/base/memo.js";
import { AS_CONFIG, OWN_LINT } from "../../../lib/disk/journal.js";
import { resolvePath } from "../../../lib/disk/paths.js";
import { factNamed } from "../../../lib/modules/file-facts.js";
import { SUMMARY, summaryOf } from "../../../lib/modules/reading.js";
import { EVERYTHING, type Export, type ModuleSummary } from "../../../lib/modules/summary.js";
import { jsonOf, type Contents, type StoredResult } from "./contents.js";

/** Stands for `export *` among the names that a file takes from another. */
export const PASSES_ON = "export *";

export interface Staleness {
  /** The files whose results are stale, or undefined for all. */
  files: ReadonlySet<string> | undefined;
  /** So are the results that may depend on any file. */
  isGlobal: boolean;
}

export const toJson = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, one: unknown) => (one instanceof Map || one instanceof Set ? [...one] : one));

/** Empty for a summary, which is stored whole, as a later run reads it in place of the file. */
export function storedFactOf(name: string, path: string): string {
  const fact = factNamed(name);
  return !fact || name === SUMMARY ? "" : hashOf(toJson(fact(path)));
}

export function parseSummary(json: string): ModuleSummary {
  const summary = JSON.parse(json) as Omit<ModuleSummary, "exports"> & { exports: [string, Export][] };
  return { ...summary, exports: new Map(summary.exports) };
}

/** Call it inside the read of a disk that has the edits. None of the `edited` files was read as a config. */
export function stalenessOf(contents: Contents, edited: readonly string[]): Staleness {
  const { root, sources, lacksImports } = contents;
  const importers = once(() => {
    const all = new Map<string, { from: string; names: string[] }[]>();
    for (const [from, { imports }] of Object.entries(sources))
      for (const [to, names] of Object.entries(
        JSON.parse(jsonOf(contents, imports) ?? "{}") as Record<string, string[]>,
      ))
        appendTo(all, to, { from, names });
    return all;
  });
  /** The file and the barrels that pass its exports on. Undefined if anything may take one of the names from them. */
  function barrelsOf(file: string, names: readonly string[]): Set<string> | undefined {
    const barrels = new Set([file]);
    for (const barrel of barrels) {
      for (const { from, names: taken } of importers().get(barrel) ?? []) {
        if (taken.some((name) => name === EVERYTHING || names.includes(name))) return undefined;
        if (taken.includes(PASSES_ON)) barrels.add(from);
      }
    }
    return barrels;
  }

  const [files, withImporters] = [new Set(edited), new Set<string>()];
  let isGlobal = false;
  for (const file of edited) {
    const path = resolvePath(root, file);
    const { uses = {}, summary: stored } = sources[file] ?? {};
    const summary = jsonOf(contents, stored);
    const hasOtherFacts = Object.entries(uses).some(
      ([use, before]) => use !== OWN_LINT && (!factNamed(use) || storedFactOf(use, path) !== before),
    );
    if (!hasOtherFacts && (summary === undefined || summary === toJson(summaryOf(path)))) continue;
    isGlobal = true;
    const names =
      hasOtherFacts || summary === undefined ? undefined : ownExportsChanged(parseSummary(summary), summaryOf(path));
    const barrels = names && barrelsOf(file, names);
    if (!barrels) withImporters.add(file);
    for (const barrel of barrels ?? []) files.add(barrel);
  }
  for (const file of withImporters) for (const { from } of importers().get(file) ?? []) withImporters.add(from);
  return { files: isGlobal && lacksImports === true ? undefined : new Set([...files, ...withImporters]), isGlobal };
}

/** Undefined if the summaries differ in more than the exports that the file itself defines. */
function ownExportsChanged(before: ModuleSummary, after: ModuleSummary): string[] | undefined {
  if (toJson({ ...before, exports: [] }) !== toJson({ ...after, exports: [] })) return undefined;
  const names = [...new Set([...before.exports.keys(), ...after.exports.keys()])].filter(
    (name) => toJson(before.exports.get(name)) !== toJson(after.exports.get(name)),
  );
  return names.some((name) => before.exports.get(name)?.from ?? after.exports.get(name)?.from) ? undefined : names;
}

export const isStale = ({ files, isGlobal }: Staleness, name: string, result: StoredResult): boolean =>
  !files || files.has(name) || (isGlobal && result.isGlobal === true);

export const isConfig = ({ sources }: Contents, name: string): boolean => AS_CONFIG in (sources[name]?.uses ?? {});
