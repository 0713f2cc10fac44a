// Breaks circular dependencies between files, by importing past barrels and by giving declarations a file of their own.
import type { CycleOptions } from "../../../lib/architecture/cycles.js";
import { ConfigError } from "../../../lib/base/config-error.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { TangleModel } from "../../../lib/cycle-breaking/tangle-model.js";
import { folderOf } from "../../../lib/disk/paths.js";
import { bypassBarrel } from "../../../lib/refactor/bypassing.js";
import { pathsFor } from "../../../lib/refactor/file-names.js";
import { routeFolderOf } from "../../../lib/refactor/fixed-paths.js";
import { topLevelOf } from "../../../lib/refactor/top-level.js";
import { countOf } from "../../../lib/text/phrases.js";
import { attemptAt, type Attempt, type Strategy } from "../attempt.js";
import type { State } from "../state.js";
import { importedPathOf, ruleNameOf, ruleOptionsOf, type Violation } from "../violations.js";

const cycleOptionsOf: (violation: Violation) => CycleOptions = ruleOptionsOf;
const isCyclic = (violation: Violation): boolean =>
  ruleNameOf(violation) === "no-cycle" && (cycleOptionsOf(violation).scope ?? "files") === "files";
const targetOf = (violation: Violation): string => importedPathOf(violation) ?? "";

const modelOf = memoByObject((state: State) => {
  const all = state.violations().filter(isCyclic);
  const members = new Set(all.flatMap((one) => [one.file.path, targetOf(one)]).filter(Boolean));
  return state.draft.read(() => new TangleModel(state.draft, members, all[0] ? cycleOptionsOf(all[0]) : {}));
});

const MAX_TRIES = 3;

export const cycles: Strategy = (start, all) =>
  [...new Set(all.filter(isCyclic).map(targetOf))]
    .map((path) => ({ path, gain: attemptsFor(start, path)[0]?.gain ?? 0 }))
    .sort((a, b) => b.gain - a.gain)
    .map(({ path }) => ({
      key: path,
      violationsIn: (state) => state.violations().filter((one) => isCyclic(one) && targetOf(one) === path),
      attempts(state) {
        const found = attemptsFor(state, path).slice(0, MAX_TRIES);
        const refuse = (): never => {
          throw new ConfigError('no single move breaks this cycle. "npx keel cycles" lists the imports to remove.');
        };
        return found.length > 0 ? found.map(({ attempt }) => attempt) : [refuse];
      },
    }));

function attemptsFor(state: State, path: string): { gain: number; attempt: () => Attempt }[] {
  const [{ draft }, model] = [state, modelOf(state)];
  return draft.read(() => {
    const { importers, gain } = model.bypassOf(path);
    const where = importers.length === 1 ? draft.nameOf(importers[0] ?? "") : countOf(importers.length, "file");
    const bypass = (): Attempt => ({
      description: `Import from the defining files, and not through ${draft.nameOf(path)}, in ${where}.`,
      draft: bypassBarrel(draft, path, importers),
    });
    const extractions = (routeFolderOf(path) === undefined ? model.extractionsFrom(path) : []).flatMap(
      ({ names, units, gain: own }) =>
        pathsFor(topLevelOf(draft, path), [...units], names, folderOf(path))
          .slice(0, 1)
          .map((to) => ({ gain: own, attempt: () => attemptAt(draft, { from: path, names, to }) })),
    );
    return [...(gain > 0 ? [{ gain, attempt: bypass }] : []), ...extractions].sort((a, b) => b.gain - a.gain);
  });
}
