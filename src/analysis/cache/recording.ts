// Enters what a run has read, and what it took from each file, in the contents of a cache.
import { getOrCreate } from "../../../lib/base/memo.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { AS_CONFIG, READ_KINDS, type Journal } from "../../../lib/disk/journal.js";
import { relativePath } from "../../../lib/disk/paths.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { sourcePathsOf } from "../../../lib/import-map/platforms.js";
import { SUMMARY, summaryOf } from "../../../lib/modules/reading.js";
import { summaryToJson } from "../../../lib/modules/summary.js";
import { jsonOf, type Contents } from "./contents.js";
import { PASSES_ON, storedFactOf } from "./staleness.js";

/** With more, resolving every file's imports in each of them would cost more than it saves. */
const MAX_IMPORT_MAPS = 4;

/** Call it inside a read of the journal's disk. Reading one file's imports may lead to more, which the loop then meets too. */
export function recordUses(contents: Contents, journal: Journal, importMaps: readonly ImportMap[]): true {
  if (importMaps.length > MAX_IMPORT_MAPS) contents.lacksImports = true;
  for (const [path, uses] of journal.uses) {
    const name = relativePath(contents.root, path);
    const entry = (contents.sources[name] ??= { uses: {} });
    if (isSource(path) && uses.join() !== AS_CONFIG && contents.lacksImports !== true)
      entry.imports = importsOf(contents.root, path, importMaps, jsonOf(contents, entry.imports));
    if (uses.includes(SUMMARY)) entry.summary ??= summaryToJson(summaryOf(path));
    for (const use of uses) entry.uses[use] ??= storedFactOf(use, path);
    if (!journal.readings.text.has(path) && !(name in contents.readings.text))
      journal.readings.text.set(path, journal.readingNow("text", path));
  }
  return true;
}

/** False if something has changed since the contents were validated. */
export function recordReadings({ root, readings }: Contents, journal: Journal): boolean {
  for (const kind of READ_KINDS) {
    for (const [path, { stamp = null, digest }] of journal.readings[kind]) {
      const name = relativePath(root, path);
      if ((readings[kind][name]?.[1] ?? digest) !== digest) return false;
      readings[kind][name] = [stamp, digest];
    }
  }
  return true;
}

function importsOf(root: string, path: string, importMaps: readonly ImportMap[], known = "{}"): string {
  const taken = new Map(Object.entries(JSON.parse(known) as Record<string, string[]>));
  for (const { record, target } of importMaps.flatMap((importMap) => importMap.edgesOf(path))) {
    for (const imported of sourcePathsOf(target)) {
      const names = getOrCreate(taken, relativePath(root, imported), () => []);
      names.push(
        ...record.bindings
          .map(({ imported: name, isStar }) => (isStar ? PASSES_ON : name))
          .filter((name) => !names.includes(name)),
      );
    }
  }
  return JSON.stringify(Object.fromEntries(taken));
}
