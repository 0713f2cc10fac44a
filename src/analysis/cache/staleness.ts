// Which stored results an edit of some files' texts may have changed.
import { hashOf } from "../../../lib/base/hashes.js";
import { appendTo, once } from "../../../lib/base/memo.js";
import { AS_CONFIG, isChainUse, OWN_LINT } from "../../../lib/disk/journal.js";
import { resolvePath } from "../../../lib/disk/paths.js";
import { factNamed } from "../../../lib/modules/file-facts.js";
import { VALUE_USES } from "../../../lib/modules/importing-file.js";
import { SUMMARY, summaryOf } from "../../../lib/modules/reading.js";
import { EVERYTHING, summaryFromJson, summaryToJson, type ModuleSummary } from "../../../lib/modules/summary.js";
import { jsonOf, type Contents, type StoredResult } from "./contents.js";

/** Stands for `export *` among the names that a file takes from another. */
export const PASSES_ON = "export *";

export interface Staleness {
  /** The files whose results are stale, or undefined for all. */
  files: ReadonlySet<string> | undefined;
  /** So are the results that may depend on any file. */
  isGlobal: boolean;
  /** For each file whose imports have changed, its importers at any depth. Only some of their results are stale. */
  distant: ReadonlyMap<string, ReadonlySet<string>>;
}

export const ALL_STALE: Staleness = { files: undefined, isGlobal: true, distant: new Map() };

/** Each costs a search for its importers. With more, most results are stale anyway. */
const MAX_DISTANT_EDITS = 20;

const toJson = (value: unknown): string =>
  JSON.stringify(value ?? null, (_, one: unknown) => (one instanceof Map || one instanceof Set ? [...one] : one));

/** Empty for a summary, which is stored whole, as a later run reads it in place of the file. */
export function storedFactOf(name: string, path: string): string {
  const fact = factNamed(name);
  return !fact || name === SUMMARY ? "" : hashOf(toJson(fact(path)));
}

/** Call it inside the read of a disk that has the edits. None of the `edited` files was read as a config. */
export function stalenessOf(contents: Contents, edited: readonly string[]): Staleness {
  const { sources, lacksImports } = contents;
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
    const barrels = new Set(names.length > 0 ? [file] : []);
    for (const barrel of barrels) {
      for (const { from, names: taken } of importers().get(barrel) ?? []) {
        if (taken.some((name) => name === EVERYTHING || names.includes(name))) return undefined;
        if (taken.includes(PASSES_ON)) barrels.add(from);
      }
    }
    return barrels;
  }

  function withImporters(start: readonly string[]): Set<string> {
    const found = new Set(start);
    for (const file of found) for (const { from } of importers().get(file) ?? []) found.add(from);
    return found;
  }

  const [files, affectingAll, distant] = [new Set(edited), new Array<string>(), new Map<string, Set<string>>()];
  let isGlobal = false;
  for (const file of edited) {
    const change = changeOf(contents, file);
    if (change === "nothing") continue;
    if (lacksImports === true) return ALL_STALE;
    isGlobal = true;
    const isNarrow = change !== "anything" && distant.size < MAX_DISTANT_EDITS;
    const barrels = isNarrow ? barrelsOf(file, change.ownExports) : undefined;
    if (!isNarrow || !barrels) affectingAll.push(file);
    else if (change.imports) distant.set(file, withImporters([file]));
    for (const barrel of barrels ?? []) files.add(barrel);
  }
  return { files: new Set([...files, ...withImporters(affectingAll)]), isGlobal, distant };
}

/** What an edit has changed of all that other files took from the file. */
function changeOf(
  contents: Contents,
  file: string,
): "nothing" | "anything" | { imports: boolean; ownExports: string[] } {
  const path = resolvePath(contents.root, file);
  const { uses = {}, summary: stored } = contents.sources[file] ?? {};
  const changedUses = Object.entries(uses)
    .filter(([use]) => use !== OWN_LINT && !isChainUse(use))
    .flatMap(([use, before]) => (!factNamed(use) || storedFactOf(use, path) !== before ? use : []));
  const summary = jsonOf(contents, stored);
  if (changedUses.length === 0 && (summary === undefined || summary === summaryToJson(summaryOf(path))))
    return "nothing";
  if (summary === undefined || changedUses.some((use) => use !== VALUE_USES)) return "anything";
  const [before, after] = [summaryFromJson(summary), summaryOf(path)];
  const ownExports = ownExportsChanged(before, after);
  const imports = changedUses.length > 0 || toJson(before.imports) !== toJson(after.imports);
  return ownExports ? { imports, ownExports } : "anything";
}

/** Undefined if the summaries differ in more than their imports and the exports that the file itself defines. */
function ownExportsChanged(before: ModuleSummary, after: ModuleSummary): string[] | undefined {
  const restOf = (summary: ModuleSummary): string => toJson({ ...summary, imports: [], exports: [] });
  if (restOf(before) !== restOf(after)) return undefined;
  const names = [...new Set([...before.exports.keys(), ...after.exports.keys()])].filter(
    (name) => toJson(before.exports.get(name)) !== toJson(after.exports.get(name)),
  );
  return names.some((name) => before.exports.get(name)?.from ?? after.exports.get(name)?.from) ? undefined : names;
}

export const isStale = ({ files, isGlobal }: Staleness, name: string, result: StoredResult): boolean =>
  !files || files.has(name) || (isGlobal && result.isGlobal === true);

export const isDistantImporter = ({ distant }: Staleness, name: string): boolean =>
  [...distant.values()].some((importers) => importers.has(name));

export const isConfig = ({ sources }: Contents, name: string): boolean => AS_CONFIG in (sources[name]?.uses ?? {});
