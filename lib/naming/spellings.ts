// Finds the same words written in more than one way.
import { groupBy, memoByText } from "../base/memo.js";
import { lettersOf, joinWords, splitAffixes, styleOf, wordsOf } from "../text/words.js";

/** Only a name with an inner underscore or a run of capitals can differ from its plain spelling. */
const MAY_DIFFER = /[^_$]_+[^_$]|\p{Lu}{2}/u;
const HAS_LOWER_CASE = /\p{Ll}/u;

export const mayDifferFromPlain = (name: string): boolean => MAY_DIFFER.test(name) && HAS_LOWER_CASE.test(name);

export interface Spelling {
  /** The name without its leading and trailing `_` and `$`. */
  core: string;
  count: number;
}

/**
 * Groups of conflicting spellings. In each, the most common comes first, or the plain one on a tie. `orderId`,
 * `OrderId` and `ORDER_ID` do not conflict, because they name different kinds of things.
 */
export function conflictingSpellings(names: readonly string[]): Spelling[][] {
  const candidates = names.filter(mayDifferFromPlain);
  if (candidates.length === 0) return [];
  const keyOf = (name: string): string => lettersOf(name).replaceAll("$", "");
  const candidateKeys = new Set(candidates.map(keyOf));
  // Comparing last letters first avoids the full comparison for most names.
  const endings = new Set([...candidateKeys, "_", "$"].map(lastLetterOf));
  const spellings = spellingsAmong(
    names.filter((name) => endings.has(lastLetterOf(name)) && candidateKeys.has(keyOf(name))),
  );
  const groups = groupBy(
    spellings.filter(({ core }) => styleOf(core) !== "upper"),
    ({ core }) => `${plainSpellingOf(core)} ${wordsOf(core).length}`,
  );
  return [...groups.values()].filter((group) => group.length > 1).map((group) => group.sort(byPreference));
}

const NON_PLAIN_MARKER = /_|[A-Z]{2}|[^\0-\x7f]/g;
const NAME_CHARACTER = /[\w$]|[^\0-\x7f]/;
/** Each candidate costs a search of the text. With more, as in base 64 data, parsing is quicker. */
const MAX_CANDIDATES = 300;

/**
 * A quick check that needs no parsing. In any conflict, one name passes `mayDifferFromPlain`, and the other either
 * passes it too or is the plain spelling.
 */
export function mayContainConflicts(text: string): boolean {
  const byPlainSpelling = new Map<string, string>();
  NON_PLAIN_MARKER.lastIndex = 0;
  for (let marker = NON_PLAIN_MARKER.exec(text); marker; marker = NON_PLAIN_MARKER.exec(text)) {
    let [start, end] = [marker.index, marker.index];
    while (NAME_CHARACTER.test(text.charAt(start - 1))) start--;
    while (NAME_CHARACTER.test(text.charAt(end))) end++;
    NON_PLAIN_MARKER.lastIndex = end;
    const candidate = mayDeclareAt(text, start) ? candidateOf(text.slice(start, end)) : undefined;
    if (!candidate) continue;
    const { core, plain } = candidate;
    const earlier = byPlainSpelling.get(plain);
    if (earlier === undefined ? core !== plain && hasName(text, plain) : earlier !== core) return true;
    if (byPlainSpelling.set(plain, core).size > MAX_CANDIDATES) return true;
  }
  return false;
}

/** A word after a dot or at the start of a string declares no variable. */
const mayDeclareAt = (text: string, start: number): boolean =>
  !/^(?:[^.]\.|.["'])$/s.test(text.slice(start - 2, start));

/** Whether the text has the word, other than as a part of a longer one. */
function hasName(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1))
    if (!/[a-z\d]/i.test(text.charAt(at - 1) + text.charAt(at + word.length)) && mayDeclareAt(text, at)) return true;
  return false;
}

const candidateOf = memoByText((name) => {
  const [, core] = splitAffixes(name);
  return mayDifferFromPlain(name) ? { core, plain: plainSpellingOf(core) } : undefined;
});

export function spellingsAmong(names: readonly string[]): Spelling[] {
  return [...groupBy(names, (name) => splitAffixes(name)[1])].map(([core, all]) => ({ core, count: all.length }));
}

const lastLetterOf = (name: string): string => name.slice(-1).toLowerCase();

function plainSpellingOf(core: string): string {
  return joinWords(wordsOf(core), styleOf(core) === "pascal" ? "pascal" : "camel");
}

export function byPreference(first: Spelling, second: Spelling): number {
  const styleRank = ({ core }: Spelling): number => (core === plainSpellingOf(core) ? 0 : core.includes("_") ? 2 : 1);
  return second.count - first.count || styleRank(first) - styleRank(second) || (first.core < second.core ? -1 : 1);
}
