// What the baseline, the suppressions and comments now let through, besides the new violations that they hide.
import { groupBy } from "../../lib/base/memo.js";
import { baselineIn } from "../../lib/baseline/baseline.js";
import { isWithin, mergedEntries } from "../../lib/baseline/entries.js";
import { relativePath, resolvePath } from "../../lib/disk/paths.js";
import { fileWideSettingOf } from "./file-comments.js";
import { savedTextOf } from "../../lib/modules/script-text.js";
import type { Loosening } from "./loosened-config.js";
import type { CheckedSide, Sides } from "./side.js";
import { identityOf, type Occurrence, type ViolationChanges } from "./violations.js";

type Found = [kind: Loosening["kind"], description: string, path: string];

const HIDERS = { baseline: "The baseline", suppressions: "The suppressions file", comment: "A comment" } as const;

export function loosenedDebtOf(sides: Sides, violations: ViolationChanges, added: readonly Occurrence[]): Loosening[] {
  const { today, cwd } = sides;
  if (!today) return [];
  const [newIdentities, newRules] = [
    new Set(added.map(identityOf)),
    new Set(added.map(({ path, finding }) => `${path}\0${finding.ruleId}`)),
  ];
  const found = [
    ...newlyHidden(violations, newIdentities),
    ...unusedEntries(sides, today, violations),
    ...unusedSuppressions(sides, today),
    ...newFileComments(sides, today, (path, ruleId) => newRules.has(`${path}\0${ruleId}`)),
  ];
  return [...groupBy(found, ([, description]) => description).values()].map((own) => {
    const [[kind, description]] = own as [Found];
    return { kind, description, files: [...new Set(own.map(([, , path]) => relativePath(cwd, path)))] };
  });
}

/** Violations that the base reported, and that are still there. */
function* newlyHidden({ inBase, today }: ViolationChanges, newIdentities: ReadonlySet<string>): Generator<Found> {
  for (const [identity, own] of today) {
    const old = inBase.get(identity);
    if (!old || newIdentities.has(identity)) continue;
    const count = (some: readonly Occurrence[], kind: string | undefined): number =>
      some.filter(({ finding }) => finding.hiddenBy === kind).length;
    for (const { finding, path } of own) {
      const { hiddenBy, ruleId } = finding;
      if (hiddenBy === undefined || hiddenBy === "finding" || count(own, hiddenBy) <= count(old, hiddenBy)) continue;
      // Debt may move between the baseline and the suppressions. Under a comment, it is no longer debt.
      if (count(old, undefined) > 0 || hiddenBy === "comment")
        yield [hiddenBy, `${HIDERS[hiddenBy]} now hides a violation of ${ruleId} that was there before`, path];
    }
  }
}

/** Entries that make room for violations that are not written yet. */
function* unusedEntries({ base, changes }: Sides, today: CheckedSide, violations: ViolationChanges): Generator<Found> {
  for (const root of new Set([...today.files.values()].map(({ project }) => project.root))) {
    const baseline = today.disk.read(() => baselineIn(root));
    const isDowngraded =
      baseline?.version === 1 &&
      violations.baseBaselineIn(root).version > 1 &&
      violations.baseBaselineIn(root).entries.length > 0;
    if (isDowngraded)
      yield ["baseline", "The baseline went back to version 1, whose entries cover more", baseline.path];
    for (const entry of baseline?.entries ?? []) {
      const path = resolvePath(root, entry.file);
      const unmoved = base.disk.read(() => baselineIn(changes.renames().pathBefore(root))?.entryFor(entry));
      if (violations.isFrozenInBase(root, entry) || (unmoved && isWithin(unmoved.only, entry.only))) continue;
      const identity = identityOf({ path, entry });
      const [needed] = mergedEntries((violations.today.get(identity) ?? []).map((one) => one.entry));
      // A new entry without a limit may come from an older release.
      const isWider = needed && violations.inBase.has(identity) && !isWithin(needed.only, entry.only);
      if (!needed || isWider)
        yield ["baseline", `The baseline has a new entry for ${entry.rule} that covers more than the code does`, path];
    }
  }
}

function* unusedSuppressions({ base, changes }: Sides, today: CheckedSide): Generator<Found> {
  const before = new Map(
    base.suppressions
      .counts()
      .map(({ path, ruleId, count }) => [`${changes.renames().pathAfter(path)}\0${ruleId}`, count]),
  );
  for (const { path, ruleId, count } of today.suppressions.counts()) {
    if (count <= (before.get(`${path}\0${ruleId}`) ?? 0)) continue;
    const used = today.findings.filter(
      (one) => one.file.path === path && one.ruleId === ruleId && one.hiddenBy === "suppressions",
    );
    if (count > used.length)
      yield ["suppressions", `The suppressions file allows more errors of ${ruleId} than there are`, path];
  }
}

/** A comment for the whole file covers all that is added to it later. */
function* newFileComments(
  { base, judged, changes }: Sides,
  today: CheckedSide,
  isListed: (path: string, ruleId: string) => boolean,
): Generator<Found> {
  for (const path of changes.before.keys()) {
    const rules = judged.files.get(path)?.setup.rules ?? [];
    if (rules.length === 0) continue;
    const [before, after] = [
      base.disk.read(() => savedTextOf(changes.renames().pathBefore(path))),
      today.disk.read(() => savedTextOf(path)),
    ];
    const ids = rules
      .map(({ id }) => id)
      .filter((id) => ![undefined, fileWideSettingOf(before, path, id)].includes(fileWideSettingOf(after, path, id)));
    if (ids.length > 0 && !ids.some((id) => isListed(path, id)))
      yield [
        "comment",
        `A comment disables or changes ${ids.length === rules.length && ids.length > 1 ? "every rule" : ids.join(", ")} for a whole file`,
        path,
      ];
  }
}
