// Fixes imports that the layers forbid, by moving what is imported down, or the importer up.
import { unlessMisconfigured } from "../../../lib/base/config-error.js";
import { getOrCreate, groupBy } from "../../../lib/base/memo.js";
import { bypassBarrel } from "../../../lib/refactor/bypassing.js";
import type { Draft } from "../../../lib/refactor/draft.js";
import { sourcePathOf } from "../../../lib/resolution/target.js";
import type { Attempt, Strategy } from "../attempt.js";
import { importedPathOf, pathsOf, ruleNameOf, type Violation } from "../violations.js";
import { definitionsOf, MAX_FILES, planMove, withMove } from "./layer-moves.js";

const MAX_DESTINATIONS = 2;

const isCrossing = (violation: Violation): boolean =>
  ruleNameOf(violation) === "no-cross-layer-import" && ["layer", "slice"].includes(violation.messageId);

export const layers: Strategy = (start, all) => {
  const filesOf = (draft: Draft, violation: Violation): string[] =>
    draft.read(() => {
      const { file, imported, denied = [] } = violation;
      const definers = imported ? [...definitionsOf(draft, file.path, imported).keys()] : [];
      const forbidden = denied.map(({ target }) => (target.kind === "file" ? target.path : ""));
      return forbidden.includes(importedPathOf(violation) ?? "")
        ? definers
        : definers.filter((path) => forbidden.includes(path));
    });
  const pairs = all
    .filter(isCrossing)
    .flatMap((violation) => filesOf(start.draft, violation).map((path) => ({ path, importer: violation.file.path })));
  const down = [...groupBy(pairs, ({ path }) => path)].sort(([, a], [, b]) => b.length - a.length);
  return down.map(([path, own]) => ({
    key: path,
    violationsIn: (state) =>
      [...new Set(own.map(({ importer }) => importer))]
        .flatMap((one) => state.violations(one))
        .filter((one) => isCrossing(one) && filesOf(state.draft, one).includes(path)),
    *attempts({ draft }, violations) {
      const direct = (): Attempt => withoutBarrels(draft, path, violations);
      if (violations.some(({ imported }) => imported && sourcePathOf(imported.target) !== path)) yield direct;
      const groups = byDestination(draft, path, violations);
      const subsets = [...groups, ...(violations.length > groups.length ? violations.map((one) => [one]) : [])];
      // Many importers take the same names, and a move that has failed for one fails for all.
      for (const [some = []] of groupBy(subsets, (subset) => keyOfMove(draft, path, subset)).values())
        for (let choice = 0; choice < MAX_DESTINATIONS; choice++) yield () => movedDown(draft, path, some, choice);
      for (const importer of pathsOf(violations))
        yield () =>
          withMove({ description: "", draft, moves: [] }, importer, undefined, [], {
            choice: 0,
            budget: 1,
            isUp: true,
          });
    },
  }));
};

/** Names whose users allow a higher layer do not go down with the others. The largest group comes first. */
function byDestination(draft: Draft, path: string, violations: readonly Violation[]): Violation[][] {
  const known = new Map<string | undefined, string | undefined>();
  const layerFor = (names: string[] | undefined): string | undefined =>
    unlessMisconfigured(() => {
      const { to } = planMove(draft, path, names, [], { choice: 0, budget: MAX_FILES, isUp: false }).move;
      return draft.projectOf(path).architecture.main.placeOf(to)?.key;
    });
  const groups = draft.read(() =>
    groupBy(violations, ({ file, imported }) => {
      const names = imported && definitionsOf(draft, file.path, imported).get(path);
      return getOrCreate(known, names?.toSorted().join(), () => layerFor(names));
    }),
  );
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function withoutBarrels(start: Draft, path: string, violations: readonly Violation[]): Attempt {
  const byBarrel = [...groupBy(violations, (one) => importedPathOf(one) ?? path)].filter(([barrel]) => barrel !== path);
  const draft = byBarrel.reduce(
    (current, [barrel, own]) => bypassBarrel(current, barrel, pathsOf(own), (one) => one === path),
    start,
  );
  const description = byBarrel
    .map(([barrel]) => `Import from ${start.nameOf(path)}, and not through ${start.nameOf(barrel)}.`)
    .join(" ");
  return { description, draft, moves: byBarrel.length === 0 ? [] : undefined };
}

/** Undefined stands for the whole file. */
function namesTakenBy(draft: Draft, path: string, violations: readonly Violation[]): string[] | undefined {
  const taken = draft.read(() =>
    violations.map(({ file, imported }) => imported && definitionsOf(draft, file.path, imported).get(path)),
  );
  return taken.includes(undefined) ? undefined : [...new Set(taken.flatMap((some) => some ?? []))];
}

/** Equal if `movedDown` would make the same edits. */
function keyOfMove(draft: Draft, path: string, violations: readonly Violation[]): string {
  const throughBarrels = violations.filter((one) => (importedPathOf(one) ?? path) !== path);
  const bypasses = throughBarrels.map((one) => [one.file.path, importedPathOf(one)]);
  return JSON.stringify([namesTakenBy(draft, path, violations), bypasses]);
}

function movedDown(draft: Draft, path: string, violations: readonly Violation[], choice: number): Attempt {
  const names = namesTakenBy(draft, path, violations);
  return withMove(withoutBarrels(draft, path, violations), path, names, [], { choice, budget: MAX_FILES, isUp: false });
}
