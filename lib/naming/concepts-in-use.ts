// The concepts that a whole project writes in more than one way.
import { groupBy, memoByText } from "../base/memo.js";
import { splitAffixes } from "../text/words.js";
import type { Vocabulary } from "./concepts.js";
import { conflictingSpellings, spellingsAmong, type Spelling } from "./spellings.js";

export interface ConceptInUse {
  /** The vocabulary's spelling, or else the most common one. */
  name: string;
  spellings: Spelling[];
}

/** The concepts with the most spellings come first. */
export function conceptsInUse(names: readonly string[], vocabulary: Vocabulary): ConceptInUse[] {
  const canonicalNameOf = memoByText((name) => vocabulary.respell(splitAffixes(name)[1])?.name);
  const concepts = [...groupBy(names, canonicalNameOf)].flatMap(([canonicalName, group]): ConceptInUse[] => {
    if (canonicalName === undefined)
      return conflictingSpellings(group).map((spellings) => ({ name: spellings[0]?.core ?? "", spellings }));
    const spellings = spellingsAmong(group);
    return spellings.length > 1
      ? [{ name: canonicalName, spellings: spellings.sort((a, b) => b.count - a.count) }]
      : [];
  });
  const uses = ({ spellings }: ConceptInUse): number => spellings.reduce((sum, { count }) => sum + count, 0);
  return concepts.sort((a, b) => b.spellings.length - a.spellings.length || uses(b) - uses(a));
}
