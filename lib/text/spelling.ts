import { levenshtein } from "../base/libraries.js";

/** The candidate that `word` is most likely a typo of, if any is close enough. */
export function nearestSpelling(word: string, candidates: Iterable<string>, tolerance = 0.4): string | undefined {
  let nearest: string | undefined;
  let least = Infinity;
  for (const candidate of candidates) {
    const edits = editsBetween(word.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits <= Math.max(word.length, candidate.length) * tolerance) {
      [nearest, least] = [candidate, edits];
    }
  }
  return nearest;
}

/** A sentence to append to an error, with its leading space. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const nearest = nearestSpelling(word, candidates, 0.5);
  if (nearest !== undefined) return ` Did you mean "${nearest}"?`;
  return candidates.length > 0 ? ` Use one of: ${candidates.join(", ")}.` : "";
}

function editsBetween(first: string, second: string): number {
  const edits = levenshtein().distance(first, second);
  const letters = (word: string): string => word.split("").sort().join("");
  // Two swapped letters count as one edit.
  return edits === 2 && letters(first) === letters(second) ? 1 : edits;
}
