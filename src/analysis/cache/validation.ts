// Compares a stored cache with the disk, and drops what may no longer hold.
import { READ_KINDS, type Journal } from "../../../lib/disk/journal.js";
import { resolvePath } from "../../../lib/disk/paths.js";
import { SUMMARY, summaryOf } from "../../../lib/modules/reading.js";
import { summaryToJson } from "../../../lib/modules/summary.js";
import { emptyContents, type Contents, type SourceEntry } from "./contents.js";
import { isConfig, isDistantImporter, isStale, stalenessOf, storedFactOf, type Staleness } from "./staleness.js";

/** Reading this many files again takes less time than rewriting the cache with their new stamps. */
const MAX_OLD_STAMPS = 100;

export interface Validation {
  contents: Contents;
  /** Whether the cache should be written again. */
  hasChanged: boolean;
  distant: Staleness["distant"];
  /** The results of the distant importers, by file. They are out of `contents` until a run confirms them. */
  unconfirmed: Map<string, SourceEntry["results"]>;
}

/** Call it inside a read of the journal's disk. */
export function validated(contents: Contents, root: string, journal: Journal): Validation {
  // Findings contain absolute paths.
  const hasMoved = contents.root !== root;
  contents.root = root;
  const { edited, affectsAll, restamped } = refreshReadings(contents, journal);
  const stale = affectsAll ? undefined : stalenessOf(contents, edited);
  for (const name of edited) {
    const entry = contents.sources[name];
    contents.sources[name] = stale && entry ? withCurrentFacts(entry, resolvePath(root, name)) : { uses: {} };
  }
  const unconfirmed: Validation["unconfirmed"] = new Map();
  if (!stale) return { contents: onlySummariesOf(contents), hasChanged: true, distant: new Map(), unconfirmed };
  for (const [name, entry] of edited.length > 0 || hasMoved ? Object.entries(contents.sources) : []) {
    const kept = Object.entries(entry.results ?? {}).filter(
      ([, result]) => !isStale(stale, name, result) && !(hasMoved && result.findings !== ""),
    );
    entry.results &&= Object.fromEntries(kept);
    if (!isDistantImporter(stale, name)) continue;
    unconfirmed.set(name, entry.results);
    entry.results = undefined;
  }
  return { contents, hasChanged: edited.length > 0 || restamped > MAX_OLD_STAMPS, distant: stale.distant, unconfirmed };
}

/** The results of other files that stay still rest on these facts. */
const withCurrentFacts = ({ uses, summary, imports }: SourceEntry, path: string): SourceEntry => ({
  uses: Object.fromEntries(Object.keys(uses).map((use) => [use, storedFactOf(use, path)])),
  summary: summary === undefined ? undefined : summaryToJson(summaryOf(path)),
  imports,
});

function refreshReadings(
  contents: Contents,
  journal: Journal,
): { edited: string[]; affectsAll: boolean; restamped: number } {
  const changes = { edited: new Array<string>(), affectsAll: false, restamped: 0 };
  for (const kind of READ_KINDS) {
    for (const [name, stored] of Object.entries(contents.readings[kind])) {
      const before = { stamp: stored[0] ?? undefined, digest: stored[1] };
      const now = journal.readingNow(kind, resolvePath(contents.root, name), before);
      if (now === before) continue;
      contents.readings[kind][name] = [now.stamp ?? null, now.digest];
      if (now.stamp !== before.stamp) changes.restamped++;
      if (now.digest === before.digest) continue;
      if (kind === "text") changes.edited.push(name);
      changes.affectsAll ||= kind !== "text" || isConfig(contents, name);
    }
  }
  return changes;
}

/** A summary, and the absence of syntax errors, depend on nothing but the file's text. */
function onlySummariesOf({ root, sources, readings, details }: Contents): Contents {
  const kept = { ...emptyContents(root), details };
  for (const [name, { summary, isWellFormed }] of Object.entries(sources)) {
    const reading = readings.text[name];
    if (summary === undefined || !reading) continue;
    kept.sources[name] = { uses: { [SUMMARY]: "" }, summary, isWellFormed };
    kept.readings.text[name] = reading;
  }
  return kept;
}
