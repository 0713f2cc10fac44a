// Puts the steps that fix most first, without putting a step before one that it builds on.
import type { Step } from "./plan.js";

/** A step that fixes more than one that it builds on is joined with that one. */
export function byMostFixes(steps: readonly Step[]): Step[] {
  const ordered: Step[] = [];
  for (let step of steps) {
    const buildsOn = (earlier: Step): boolean =>
      earlier.fixes < step.fixes && [...earlier.touches].some((path) => step.touches.has(path));
    for (let index = ordered.findLastIndex(buildsOn); index >= 0; index = ordered.findLastIndex(buildsOn))
      for (const earlier of ordered.splice(index, 1)) step = joined(earlier, step);
    ordered.push(step);
  }
  return ordered.sort((a, b) => b.fixes - a.fixes);
}

const joined = (first: Step, second: Step): Step => ({
  description: `${first.description} ${second.description}`,
  fixes: first.fixes + second.fixes,
  moves: first.moves && second.moves && [...first.moves, ...second.moves],
  changesEffects: first.changesEffects || second.changesEffects,
  touches: new Set([...first.touches, ...second.touches]),
});
