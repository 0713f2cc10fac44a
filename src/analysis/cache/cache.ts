// Keeps what a run has read and judged for the next one. Every entry is checked against the disk before it is used.
import { normalize } from "node:path";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { hashOf } from "../../../lib/base/hashes.js";
import { getOrCreate, memoByObject } from "../../../lib/base/memo.js";
import { isSource } from "../../../lib/disk/file-types.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { AS_CONFIG, Journal, type ReadKind } from "../../../lib/disk/journal.js";
import { childOf, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { DiskView } from "../../../lib/disk/views.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { sourcePathsOf } from "../../../lib/import-map/platforms.js";
import { SUMMARY, summaryOf, useStoredSummaries } from "../../../lib/modules/reading.js";
import type { QuickOptions, QuickResult } from "../../quick/quick-linter.js";
import type { Setup } from "../../quick/setups.js";
import { readsWholeProject } from "../../runtime/define-rule.js";
import type { ProjectFile } from "../files.js";
import {
  emptyContents,
  jsonOf,
  readContents,
  writeContents,
  type Contents,
  type SourceEntry,
  type StoredResult,
} from "./contents.js";
import { buildId } from "./location.js";
import { parseSummary, PASSES_ON, stalenessOf, storedFactOf, toJson, type Staleness } from "./staleness.js";

const KINDS: readonly ReadKind[] = ["folder", "presence", "link", "text"];
/** With more, resolving every file's imports in each of them would cost more than it saves. */
const MAX_IMPORT_MAPS = 4;
/** Reading this many files again takes less time than rewriting the cache with their new stamps. */
const MAX_OLD_STAMPS = 100;
const CLEAN: QuickResult = { findings: [], comments: [], mayHaveMessages: false };

export class Cache {
  /** Open the analysis on this view, or on one made from it, so that all its reads are recorded. */
  readonly disk: DiskView;
  /** Whether it was opened with results, so that reading ahead would be a waste. */
  readonly isWarm: boolean;
  private readonly journal: Journal;
  private readonly build = buildId();
  /** The root as it appears in JSON. Stored values have a placeholder for it. */
  private readonly quotedRoot: string;
  private contents: Contents;
  private readonly importMaps = new Set<ImportMap>();
  private hasChanged = false;

  constructor(
    private readonly root: string,
    private readonly path: string,
  ) {
    const isOwn = (folder: string, name: string): boolean =>
      (name === ".cache" && nameOf(folder) === "node_modules") ||
      (name.startsWith(nameOf(path)) && childOf(folder, nameOf(path)) === path);
    this.quotedRoot = JSON.stringify(normalize(root)).slice(1, -1);
    this.journal = new Journal(root, isOwn);
    this.disk = DiskView.snapshot(undefined, this.journal);
    this.contents = readContents(path, this.build) ?? emptyContents(root);
    this.dropWhatHasChanged();
    this.isWarm = Object.keys(this.contents.remembered).length > 0;
    useStoredSummaries((file) => {
      const json = jsonOf(this.contents, this.contents.sources[this.nameOf(file)]?.summary);
      return json === undefined ? undefined : parseSummary(json);
    });
  }

  /** For plain data that depends only on `key`, on configs that are read through `disk`, and on which files exist. */
  recall(key: unknown): unknown {
    const json = this.contents.remembered[this.keyOf(key)];
    return json === undefined ? undefined : JSON.parse(json.replaceAll("\0", () => this.quotedRoot));
  }

  remember(key: unknown, value: unknown): void {
    this.contents.remembered[this.keyOf(key)] = JSON.stringify(value).replaceAll(this.quotedRoot, "\0");
    this.hasChanged = true;
  }

  /** Returns a function that gives a file's stored result, or else calls `lint`. `disk` may have changes in memory. */
  linterFor(disk: DiskView, options: QuickOptions, lint: (file: ProjectFile) => QuickResult | undefined): typeof lint {
    const { cwd, allowInlineConfig, errorsOnly, reportsAllComments, ignoresBaseline, wantsLimits } = options;
    const variantOf = memoByObject((setup: Setup) =>
      this.keyOf([setup, cwd, allowInlineConfig, errorsOnly, reportsAllComments]),
    );
    const mode = JSON.stringify([ignoresBaseline === true, wantsLimits === true]);
    const stale = this.stalenessUnder(disk);
    const records = disk.journal === this.journal && this.journal.isOpen && disk.changes.size === 0;
    return (file) => {
      const [name, variant] = [this.nameOf(file.path), variantOf(file.setup)];
      const stored = this.contents.sources[name]?.results?.[variant];
      if (stored && (stored.mode ?? mode) === mode && !isStale(stale, name, stored))
        return parseResult(stored.findings);
      const result = lint(file);
      if (result && records) this.store(file, variant, mode, result);
      return result;
    };
  }

  /** Call it once the first check of the disk as it is has ended. Nothing that is read later is recorded. */
  save(disk: DiskView): void {
    const { journal, contents } = this;
    if (disk.journal !== journal || !journal.isOpen || disk.changes.size > 0) return;
    const isComplete = !this.hasChanged || disk.read(() => unlessMisconfigured(() => this.recordUses()));
    journal.isOpen = false;
    for (const kind of this.hasChanged ? KINDS : []) {
      for (const [path, { stamp = null, digest }] of journal.readings[kind]) {
        const name = this.nameOf(path);
        journal.isTorn ||= (contents.readings[kind][name]?.[1] ?? digest) !== digest;
        contents.readings[kind][name] = [stamp, digest];
      }
    }
    if (journal.isTorn || isComplete !== true) this.contents = emptyContents(this.root);
    else if (this.hasChanged) writeContents(this.path, this.build, contents);
  }

  private nameOf(path: string): string {
    return relativePath(this.root, path);
  }

  private keyOf(value: unknown): string {
    return hashOf(JSON.stringify(value).replaceAll(this.quotedRoot, "\0"));
  }

  private entryOf(path: string): SourceEntry {
    return (this.contents.sources[this.nameOf(path)] ??= { uses: {} });
  }

  private store(file: ProjectFile, variant: string, mode: string, result: QuickResult): void {
    const isGlobal = result.mayHaveMessages || file.setup.rules.some((rule) => readsWholeProject(rule, file));
    const isClean = result.findings.length === 0 && !result.mayHaveMessages;
    const entry = this.entryOf(file.path);
    entry.results = {
      ...entry.results,
      [variant]: {
        findings: isClean ? "" : JSON.stringify(result),
        ...(!isClean && { mode }),
        ...(isGlobal && { isGlobal }),
      },
    };
    this.importMaps.add(file.project.importMap);
    this.hasChanged = true;
  }

  /** Reading one file's imports may lead to more files, which the loop then meets too. */
  private recordUses(): true {
    const { journal, importMaps } = this;
    this.contents.lacksImports ||= importMaps.size > MAX_IMPORT_MAPS;
    for (const [path, uses] of journal.uses) {
      const entry = this.entryOf(path);
      if (isSource(path) && uses.join() !== AS_CONFIG && !this.contents.lacksImports)
        entry.imports = this.importsOf(path, jsonOf(this.contents, entry.imports));
      if (uses.includes(SUMMARY)) entry.summary ??= toJson(summaryOf(path));
      for (const use of uses) entry.uses[use] ??= storedFactOf(use, path);
      if (!journal.readings.text.has(path) && !(this.nameOf(path) in this.contents.readings.text))
        journal.readings.text.set(path, journal.readingNow("text", path));
    }
    return true;
  }

  private importsOf(path: string, known = "{}"): string {
    const taken = new Map(Object.entries(JSON.parse(known) as Record<string, string[]>));
    for (const { record, target } of [...this.importMaps].flatMap((importMap) => importMap.edgesOf(path))) {
      for (const imported of sourcePathsOf(target)) {
        const names = getOrCreate(taken, this.nameOf(imported), () => []);
        names.push(
          ...record.bindings
            .map(({ imported: name, isStar }) => (isStar ? PASSES_ON : name))
            .filter((name) => !names.includes(name)),
        );
      }
    }
    return JSON.stringify(Object.fromEntries(taken));
  }

  private dropWhatHasChanged(): void {
    const { contents, journal, root } = this;
    const edited: string[] = [];
    let [affectsAll, restamped] = [false, 0];
    for (const kind of KINDS) {
      for (const [name, stored] of Object.entries(contents.readings[kind])) {
        const before = { stamp: stored[0] ?? undefined, digest: stored[1] };
        const now = journal.readingNow(kind, resolvePath(root, name), before);
        if (now === before) continue;
        this.hasChanged ||=
          now.digest !== before.digest || (now.stamp !== before.stamp && ++restamped > MAX_OLD_STAMPS);
        contents.readings[kind][name] = [now.stamp ?? null, now.digest];
        if (now.digest === before.digest) continue;
        if (kind === "text") edited.push(name);
        affectsAll ||= kind !== "text" || this.isConfig(name);
      }
    }
    // Findings contain absolute paths.
    const hasMoved = contents.root !== root;
    contents.root = root;
    const stale = affectsAll ? undefined : this.disk.read(() => stalenessOf(contents, edited));
    for (const name of edited) {
      const { uses = {}, imports } = contents.sources[name] ?? {};
      // The results that stay still rest on these facts, so they are recorded anew.
      for (const use of stale ? Object.keys(uses) : []) journal.noteUse(resolvePath(root, name), use);
      contents.sources[name] = { uses: {}, imports };
    }
    if (!stale) this.contents = onlySummariesOf(contents);
    if (!stale || (edited.length === 0 && !hasMoved)) return;
    for (const [name, entry] of Object.entries(contents.sources)) {
      const kept = Object.entries(entry.results ?? {}).filter(
        ([, result]) => !isStale(stale, name, result) && !(hasMoved && result.findings !== ""),
      );
      if (entry.results) entry.results = Object.fromEntries(kept);
    }
  }

  private isConfig(name: string): boolean {
    return AS_CONFIG in (this.contents.sources[name]?.uses ?? {});
  }

  private stalenessUnder(disk: DiskView): Staleness {
    const names = [...disk.changes.keys()].map((path) => this.nameOf(path));
    const isEdit = ([path, text]: [string, string | null]): boolean =>
      text !== null && !this.isConfig(this.nameOf(path)) && this.disk.read(() => kindOf(path)) === "file";
    return [...disk.changes].every(isEdit)
      ? disk.read(() => stalenessOf(this.contents, names))
      : { files: undefined, isGlobal: true };
  }
}

const isStale = ({ files, isGlobal }: Staleness, name: string, result: StoredResult): boolean =>
  !files || files.has(name) || (isGlobal && result.isGlobal === true);

function parseResult(json: string): QuickResult {
  if (json === "") return CLEAN;
  const result = JSON.parse(json) as QuickResult;
  // JSON has no `undefined`.
  for (const finding of result.findings) finding.limits &&= finding.limits.map((limit) => limit ?? undefined);
  return result;
}

/** A summary depends on nothing but its file's text. */
function onlySummariesOf({ root, sources, readings, details }: Contents): Contents {
  const kept = { ...emptyContents(root), details };
  for (const [name, { summary }] of Object.entries(sources)) {
    const reading = readings.text[name];
    if (summary === undefined || !reading) continue;
    kept.sources[name] = { uses: { [SUMMARY]: "" }, summary };
    kept.readings.text[name] = reading;
  }
  return kept;
}
