// Which violations a change adds, fixes, and newly hides.
import { getOrCreate, groupBy } from "../../lib/base/memo.js";
import { Baseline, baselineIn } from "../../lib/baseline/baseline.js";
import { BASELINE_NAME, baselineTextOf } from "../../lib/baseline/format.js";
import { isWithin, keyOf, mergedEntries, subjectsWith, TYPES, type BaselineEntry } from "../../lib/baseline/entries.js";
import { childOf, relativePath } from "../../lib/disk/paths.js";
import type { DiskView } from "../../lib/disk/views.js";
import type { Changes } from "../../lib/history/changes.js";
import { listOf } from "../../lib/text/phrases.js";
import { entriesFor } from "../analysis/baselines.js";
import type { Finding } from "../analysis/findings.js";
import { fileWideSettingOf, hasInlineConfig } from "./file-comments.js";
import { savedTextOf } from "../../lib/modules/script-text.js";
import type { Loosening } from "./loosened-config.js";
import type { Sides } from "./side.js";

export interface Violation {
  rule: string;
  file: string;
  line: number;
  message: string;
  subject: string;
  severity: "error" | "warn";
}

export interface NewViolation extends Violation {
  /** Why `keel check` passes it. */
  hiddenBy: Loosening["kind"] | undefined;
}

/** One subject of one finding, with today's paths. */
export interface Occurrence {
  finding: Finding;
  path: string;
  entry: BaselineEntry;
}

/** The same whichever folder is the root. */
export const identityOf = ({ path, entry }: Pick<Occurrence, "path" | "entry">): string =>
  keyOf({ ...entry, file: path });

/** The `only` of an entry that would cover all these occurrences of one violation. */
const limitOf = (own: readonly Occurrence[]): BaselineEntry["only"] =>
  mergedEntries(own.map(({ entry }) => entry))[0]?.only;

/** The base's occurrences. One whose code, or whose target's code, was extracted to another file is moved there. */
function followingExtractions(
  old: ReadonlyMap<string, Occurrence[]>,
  today: ReadonlyMap<string, Occurrence[]>,
  changes: Changes,
): Occurrence[] {
  const room = new Map(
    [...today].map(([identity, { length }]) => [identity, length - (old.get(identity)?.length ?? 0)]),
  );
  if (![...room.values()].some((count) => count > 0)) return [...old.values()].flat();
  const placesOf = (path: string): string[] => [path, ...(changes.extractions().get(path) ?? [])];
  return [...old].flatMap(([identity, own]) =>
    own.map((one, index) => {
      if (index < (today.get(identity)?.length ?? 0)) return one;
      const { root } = one.finding.file.project;
      const variants = placesOf(one.path).flatMap((path) =>
        subjectsWith(root, one.entry.subject, placesOf).map((subject) => ({
          ...one,
          path,
          entry: { ...one.entry, subject },
        })),
      );
      const found = variants.find((variant) => (room.get(identityOf(variant)) ?? 0) > 0);
      if (found) room.set(identityOf(found), (room.get(identityOf(found)) ?? 0) - 1);
      return found ?? one;
    }),
  );
}

export class ViolationChanges {
  readonly inBase: ReadonlyMap<string, Occurrence[]>;
  private readonly judged: ReadonlyMap<string, Occurrence[]>;
  readonly today: ReadonlyMap<string, Occurrence[]>;
  private readonly baselines = new Map<string, Baseline>();

  constructor(private readonly sides: Sides) {
    const { base, judged, today, changes } = sides;
    const occurrencesOf = (finding: Finding): Occurrence[] =>
      entriesFor(finding).map((entry) => ({ finding, path: finding.file.path, entry }));
    const renames = changes.renames();
    const moved = ({ finding, path, entry }: Occurrence): Occurrence => ({
      finding,
      path: renames.files.get(path) ?? path,
      entry: renames.entryAfter(finding.file.project.root, entry),
    });
    this.today = groupBy(today?.disk.read(() => today.findings.flatMap(occurrencesOf)) ?? [], identityOf);
    // The base's config may name what the change has rightly removed.
    const counts = (one: Occurrence): boolean =>
      one.finding.rule !== "no-dead-config" || this.today.has(identityOf(one));
    this.judged = groupBy(judged.disk.read(() => judged.findings.flatMap(occurrencesOf)).filter(counts), identityOf);
    const old = groupBy(base.disk.read(() => base.findings.flatMap(occurrencesOf)).map(moved), identityOf);
    this.inBase = groupBy(followingExtractions(old, this.judged, changes), identityOf);
  }

  /** The base's baseline for today's `root`, with today's paths. */
  baseBaselineIn(root: string): Baseline {
    return getOrCreate(this.baselines, root, () => {
      const renames = this.sides.changes.renames();
      const oldRoot = renames.pathBefore(root);
      const old = this.sides.base.disk.read(() => baselineIn(oldRoot));
      const entries = (old?.entries ?? []).map((entry) => renames.entryAfter(oldRoot, entry));
      return new Baseline(childOf(root, BASELINE_NAME), baselineTextOf(entries, old?.version));
    });
  }

  isFrozenInBase(root: string, entry: BaselineEntry): boolean {
    const stored = this.sides.judged.disk.read(() => this.baseBaselineIn(root).entryFor(entry));
    return stored !== undefined && isWithin(stored.only, entry.only);
  }

  /** The occurrences that the base did not have, and that nothing in the base covers. */
  added(): Occurrence[] {
    return [...this.judged].flatMap(([identity, own]) => {
      const old = this.inBase.get(identity) ?? [];
      const limit = limitOf(old);
      const open = own.filter(
        (one) => !this.isFrozenInBase(one.finding.file.project.root, one.entry) && !this.isDisabledInBase(one),
      );
      const within = open.filter(({ entry }) => isWithin(limit, entry.only));
      const beyond = open.filter(({ entry }) => !isWithin(limit, entry.only));
      return [...beyond, ...this.unmatched(within, old)];
    });
  }

  /** Those of the base that today's code no longer has. A file that is no longer checked has fixed nothing. */
  fixed(escaped: ReadonlySet<string>): Violation[] {
    const { judged, changes, cwd } = this.sides;
    const isJudged = ({ path, finding }: Occurrence): boolean =>
      changes.deleted.has(path) ||
      (judged.files.get(path)?.ruleNames.includes(finding.rule) === true && !escaped.has(relativePath(cwd, path)));
    const gone = [...this.inBase].flatMap(([identity, own]) => own.slice(this.judged.get(identity)?.length ?? 0));
    const real = gone.filter(
      (one) => isJudged(one) && one.finding.hiddenBy !== "finding" && !escaped.has(one.entry.subject),
    );
    return [...groupBy(real, ({ finding }) => finding).values()].map((own) => this.describe(own));
  }

  /** One for each place. A problem that another on the same import hides is left out. */
  describeAdded(added: readonly Occurrence[]): NewViolation[] {
    const byPlace = groupBy(added, ({ path, finding }) => [path, finding.ruleId, finding.line, finding.column].join());
    return [...byPlace.values()].flatMap((all) => {
      const first = all.find(({ finding }) => finding.hiddenBy !== "finding") ?? all[0];
      if (!first) return [];
      const violation = this.describe(all.filter(({ finding }) => finding === first.finding));
      return { ...violation, message: violation.message + this.growthOf(first), hiddenBy: this.hiddenByOf(first) };
    });
  }

  private describe(own: readonly Occurrence[]): Violation {
    const [{ finding, path }] = own as [Occurrence];
    const { ruleId: rule, line, message, severity } = finding;
    return {
      rule,
      file: relativePath(this.sides.cwd, path),
      line,
      message,
      subject: own.map(({ entry }) => entry.subject).join(", "),
      severity,
    };
  }

  private growthOf(one: Occurrence): string {
    const limit = limitOf(this.inBase.get(identityOf(one)) ?? []);
    if (!limit || isWithin(limit, one.entry.only)) return "";
    const gained = one.entry.only?.filter((name) => !limit.includes(name)) ?? [];
    return limit.includes(TYPES) || gained.length === 0
      ? " It took only types before."
      : ` It now also loads ${listOf(gained, "and")}.`;
  }

  private hiddenByOf(one: Occurrence): NewViolation["hiddenBy"] {
    const { today } = this.sides;
    const twin = this.today
      .get(identityOf(one))
      ?.find(({ finding }) => finding.line === one.finding.line && finding.column === one.finding.column)?.finding;
    if (twin?.hiddenBy !== undefined) return twin.hiddenBy === "finding" ? undefined : twin.hiddenBy;
    if (twin && (twin.severity === "error" || one.finding.severity === "warn")) return undefined;
    const file = today?.files.get(one.path);
    return file && today?.disk.read(() => hasInlineConfig(file)) === true ? "comment" : "config";
  }

  /** Whether the base's file already had the comment that covers the whole file today. */
  private isDisabledInBase({ path, finding: { ruleId } }: Occurrence): boolean {
    const { base, judged, changes } = this.sides;
    const settingIn = (disk: DiskView, at: string): string | undefined =>
      disk.read(() => fileWideSettingOf(savedTextOf(at), path, ruleId));
    const setting = settingIn(judged.disk, path);
    return setting !== undefined && setting === settingIn(base.disk, changes.renames().pathBefore(path));
  }

  /** Of several with one identity, the new ones are those on lines that the base's file did not have. */
  private unmatched(own: readonly Occurrence[], old: readonly Occurrence[]): Occurrence[] {
    if (old.length === 0 || own.length <= old.length) return own.slice(old.length);
    const lineOf = (disk: DiskView, { finding }: Occurrence): string | undefined =>
      disk
        .read(() => savedTextOf(finding.file.path))
        .split("\n")
        .at(finding.line - 1)
        ?.trim();
    const oldLines = new Set(old.map((one) => lineOf(this.sides.base.disk, one)));
    const ageOf = (one: Occurrence): number => Number(oldLines.has(lineOf(this.sides.judged.disk, one)));
    return own.toSorted((a, b) => ageOf(b) - ageOf(a)).slice(old.length);
  }
}
