// Violations as data that can be compared across an edit which moves code.
import { groupBy } from "../../lib/base/memo.js";
import { isWithin, subjectsWith } from "../../lib/baseline/entries.js";
import type { Change } from "../../lib/refactor/draft.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import type { ProjectFile } from "../analysis/files.js";
import type { Finding } from "../analysis/findings.js";

export interface Violation extends Pick<
  Finding,
  "rule" | "ruleId" | "messageId" | "message" | "line" | "subjects" | "limits" | "imported" | "denied" | "report"
> {
  file: ProjectFile;
  /** False if a comment accepts it, or another violation on the same code is shown in its place. */
  isOpen: boolean;
}

export interface Comparison {
  fixed: Violation[];
  added: Violation[];
  /** Each subject that is still violated, before and after. */
  pairs: { before: Part; after: Part }[];
}

/** One subject of a violation. The baseline has an entry for each. */
export interface Part {
  violation: Violation;
  subject: string;
}

export const violationsAmong = (findings: readonly Finding[]): Violation[] =>
  findings.map((finding) => ({ ...finding, isOpen: finding.hiddenBy !== "comment" && finding.hiddenBy !== "finding" }));

const ruleOf = ({ file, ruleId }: Violation): ProjectFile["setup"]["rules"][number] | undefined =>
  file.setup.rules.find(({ id }) => id === ruleId);

/** The built-in rule that reported it, under whichever id. */
export const ruleNameOf = (violation: Violation): string => ruleOf(violation)?.name ?? "";

export const ruleOptionsOf = (violation: Violation): object => ruleOf(violation)?.options ?? {};

/** The source file that the reported import resolves to. */
export const importedPathOf = ({ imported }: Violation): string | undefined =>
  imported && sourcePathOf(imported.target);

/** The files that have the violations, each once. */
export const pathsOf = (violations: readonly Violation[]): string[] => [
  ...new Set(violations.map(({ file }) => file.path)),
];

export const partsOf = (violations: readonly Violation[]): Part[] =>
  violations.flatMap((violation) => violation.subjects.map((subject) => ({ violation, subject })));

export const limitOfPart = ({ violation: { limits, subjects }, subject }: Part): readonly string[] | undefined =>
  limits?.[subjects.indexOf(subject)];

/** Where a file's code is after the changes. The first is the file itself. */
export function placesAfter(changes: readonly Change[]): (path: string) => string[] {
  const steps = changes
    .map(({ relocations = [] }) => groupBy(relocations, ({ from }) => from))
    .filter(({ size }) => size > 0);
  return (path) =>
    steps.reduce(
      (places, step) =>
        places.some((one) => step.has(one))
          ? places.flatMap(
              (one) => step.get(one)?.flatMap(({ to, isWholeFile }) => (isWholeFile ? to : [one, to])) ?? one,
            )
          : places,
      [path],
    );
}

/** A violation that has moved with its code is neither fixed nor added. */
export function compare(
  before: readonly Violation[],
  after: readonly Violation[],
  changes: readonly Change[],
): Comparison {
  const placesOf = placesAfter(changes);
  const [unmatched, waiting] = [
    new Set(partsOf(before)),
    groupBy(partsOf(after), ({ violation }) => `${violation.file.path}\0${violation.rule}`),
  ];
  const pairs: Comparison["pairs"] = [];

  // First in its own file, then wherever its code went, and last under another name, as code may be named anew.
  for (const leniency of [0, 1, 2]) {
    for (const part of unmatched) {
      const { file, rule, imported } = part.violation;
      const places = (path: string): string[] => placesOf(path).slice(0, leniency === 0 ? 1 : undefined);
      const subjects = subjectsWith(file.project.root, part.subject, places);
      const limit = limitOfPart(part)?.flatMap((name) => subjectsWith(file.project.root, name, placesOf));
      const isSame = (other: Part): boolean =>
        (subjects.includes(other.subject) && isWithin(limit, limitOfPart(other))) ||
        (leniency === 2 && !imported && !other.violation.imported);
      const list = places(file.path)
        .map((path) => waiting.get(`${path}\0${rule}`) ?? [])
        .find((one) => one.some(isSame));
      const [twin] = list?.splice(list.findIndex(isSame), 1) ?? [];
      if (twin && unmatched.delete(part)) pairs.push({ before: part, after: twin });
    }
  }
  const kept = new Set(pairs.map((pair) => pair.before.violation));
  return {
    fixed: before.filter((one) => one.isOpen && one.subjects.length > 0 && !kept.has(one)),
    added: [...new Set([...waiting.values()].flat().map(({ violation }) => violation))].filter(({ isOpen }) => isOpen),
    pairs,
  };
}
