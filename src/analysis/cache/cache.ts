// Keeps what a run has read and judged for the next one. Every entry is checked against the disk before it is used.
import { normalize } from "node:path";
import { isConfigName } from "../../../lib/architecture/config-files.js";
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { hashOf } from "../../../lib/base/hashes.js";
import { memoByObject, memoByText } from "../../../lib/base/memo.js";
import type { KnownFacts } from "../../../lib/disk/cells.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { Journal } from "../../../lib/disk/journal.js";
import { childOf, nameOf, relativePath, resolvePath } from "../../../lib/disk/paths.js";
import { DiskView } from "../../../lib/disk/views.js";
import type { ImportMap } from "../../../lib/import-map/import-map.js";
import { IS_WELL_FORMED } from "../../../lib/modules/parsing.js";
import { SUMMARY } from "../../../lib/modules/reading.js";
import { summaryFromJson } from "../../../lib/modules/summary.js";
import { CLEAN, type QuickOptions, type QuickResult } from "../../quick/quick-linter.js";
import type { Setup } from "../../quick/setups.js";
import { readsWholeProject } from "../../runtime/define-rule.js";
import { emptyContents, jsonOf, readContents, writeContents, type Contents, type StoredResult } from "./contents.js";
import { gainsFindingFrom, mayFollowImports, type FileToLint } from "./distant-edits.js";
import { buildId } from "./location.js";
import { recordReadings, recordUses } from "./recording.js";
import { ALL_STALE, isConfig, isDistantImporter, isStale, stalenessOf, type Staleness } from "./staleness.js";
import { validated, type Validation } from "./validation.js";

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
  private hasChanged: boolean;
  private readonly distant: Validation["distant"];
  private readonly unconfirmed: Validation["unconfirmed"];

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
    const stored = readContents(path, this.build) ?? emptyContents(root);
    const { contents, hasChanged, distant, unconfirmed } = this.disk.read(() => validated(stored, root, this.journal));
    [this.contents, this.hasChanged, this.distant, this.unconfirmed] = [contents, hasChanged, distant, unconfirmed];
    this.isWarm = Object.keys(this.contents.remembered).length > 0;
    this.disk.useKnownFacts(this.knownFacts);
  }

  /** For any view of today's disk, whatever it changes in memory. */
  readonly knownFacts: KnownFacts = (fact, path) => {
    const entry = this.contents.sources[this.nameOf(path)];
    if (fact === IS_WELL_FORMED) return entry?.isWellFormed;
    const json = fact === SUMMARY ? jsonOf(this.contents, entry?.summary) : undefined;
    return json === undefined ? undefined : summaryFromJson(json);
  };

  /** For plain data that depends only on `key`, on configs that are read through `disk`, and on which files exist. */
  recall(key: unknown): unknown {
    const json = this.contents.remembered[this.keyOf(key)];
    return json === undefined ? undefined : JSON.parse(json.replaceAll("\0", () => this.quotedRoot));
  }

  remember(key: unknown, value: unknown): void {
    this.contents.remembered[this.keyOf(key)] = JSON.stringify(value).replaceAll(this.quotedRoot, "\0");
    this.hasChanged = true;
  }

  /** The config comes first. Its rules may read the whole project, and only then does it show whether they did. */
  inOrderOfLinting<File extends FileToLint>(files: readonly File[]): readonly File[] {
    const config = files.find(({ path }) => isConfigName(nameOf(path)));
    return config ? [config, ...files.filter((file) => file !== config)] : files;
  }

  /** Returns a function that gives a file's stored result, or else calls `lint`. `disk` may have changes in memory. */
  linterFor<File extends FileToLint>(
    disk: DiskView,
    options: QuickOptions,
    lint: (file: File) => QuickResult | undefined,
  ): typeof lint {
    const { cwd, allowInlineConfig, errorsOnly, reportsAllComments, ignoresBaseline, wantsLimits } = options;
    const variantOf = memoByObject((setup: Setup) =>
      this.keyOf([setup, cwd, allowInlineConfig, errorsOnly, reportsAllComments]),
    );
    const mode = JSON.stringify([ignoresBaseline === true, wantsLimits === true]);
    const stale = this.stalenessUnder(disk);
    const records = disk.journal === this.journal && this.journal.isOpen && disk.changes.size === 0;
    return (file) => {
      const [name, variant] = [this.nameOf(file.path), variantOf(file.setup)];
      const stored =
        this.contents.sources[name]?.results?.[variant] ??
        (records && this.unconfirmed.has(name) ? disk.read(() => this.confirmed(file, variant)) : undefined);
      if (stored && (stored.mode ?? mode) === mode && !isStale(stale, name, stored) && !isDistantImporter(stale, name))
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
    const isComplete =
      !this.hasChanged ||
      disk.read(() => unlessMisconfigured(() => recordUses(contents, journal, [...this.importMaps])));
    journal.isOpen = false;
    if (journal.isTorn || isComplete !== true || !recordReadings(contents, journal))
      this.contents = emptyContents(this.root);
    else if (this.hasChanged) writeContents(this.path, this.build, contents);
  }

  private nameOf(path: string): string {
    return relativePath(this.root, path);
  }

  private keyOf(value: unknown): string {
    return hashOf(JSON.stringify(value).replaceAll(this.quotedRoot, "\0"));
  }

  /** The result that a file had before some imports behind it were edited, if it still holds. */
  private confirmed(file: FileToLint, variant: string): StoredResult | undefined {
    const name = this.nameOf(file.path);
    const stored = this.unconfirmed.get(name)?.[variant];
    if (!stored || parseResult(stored.findings).findings.some(mayFollowImports)) return undefined;
    const gainsFinding = (): boolean =>
      [...this.distant].some(([edited, importers]) => importers.has(name) && this.gainsFindingFrom(edited)(file));
    if (unlessMisconfigured(gainsFinding) !== false) return undefined;
    this.put(file, variant, stored);
    return stored;
  }

  private readonly gainsFindingFrom = memoByText((name) =>
    gainsFindingFrom({ path: resolvePath(this.root, name), uses: this.contents.sources[name]?.uses ?? {} }),
  );

  private store(file: FileToLint, variant: string, mode: string, result: QuickResult): void {
    const isGlobal =
      result.mayHaveMessages ||
      // The stored imports lead to and from real paths, so they do not show what a link's result depends on.
      this.disk.read(() => file.project.importMap.resolver.canonical(file.path)) !== file.path ||
      (file.setup.rules.some((rule) => readsWholeProject(rule, file)) && this.journal.hasReadCodeBesides(file.path));
    const isClean = result.findings.length === 0 && !result.mayHaveMessages;
    this.put(file, variant, {
      findings: isClean ? "" : JSON.stringify(result),
      ...(!isClean && { mode }),
      ...(isGlobal && { isGlobal }),
    });
  }

  private put(file: FileToLint, variant: string, result: StoredResult): void {
    const entry = (this.contents.sources[this.nameOf(file.path)] ??= { uses: {} });
    entry.results = { ...entry.results, [variant]: result };
    if (isCheckedAsTypeScript(file)) entry.isWellFormed = true;
    this.importMaps.add(file.project.importMap);
    this.hasChanged = true;
  }

  private stalenessUnder(disk: DiskView): Staleness {
    const names = [...disk.changes.keys()].map((path) => this.nameOf(path));
    const isEdit = ([path, text]: [string, string | null]): boolean =>
      text !== null && !isConfig(this.contents, this.nameOf(path)) && this.disk.read(() => kindOf(path)) === "file";
    return [...disk.changes].every(isEdit) ? disk.read(() => stalenessOf(this.contents, names)) : ALL_STALE;
  }
}

/** Such a file has a result only if it has no syntax error. */
const isCheckedAsTypeScript = ({ setup: { reader, rules } }: FileToLint): boolean =>
  typeof reader === "object" && reader.parser === "typescript" && rules.length > 0;

function parseResult(json: string): QuickResult {
  if (json === "") return CLEAN;
  const result = JSON.parse(json) as QuickResult;
  // JSON has no `undefined`.
  for (const finding of result.findings) finding.limits &&= finding.limits.map((limit) => limit ?? undefined);
  return result;
}
