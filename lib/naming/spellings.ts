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

/**
 * From a name's first underscore, run of capitals or letter outside ASCII to its end, with the whole name in a
 * group. Searching for the marker and then looking back is far quicker than trying every word.
 */
const NON_PLAIN_NAME = /(?:_|[A-Z]{2}|[^\0-\x7f])[\w$\x80-\uffff]*(?<=([\w$\x80-\uffff]+))/g;
/** Each candidate costs a search of the text. With more, as in base 64 data, parsing is quicker. */
const MAX_CANDIDATES = 300;

/**
 * A quick check that needs no parsing. In any conflict, one name passes `mayDifferFromPlain`, and the other either
 * passes it too or is the plain spelling.
 */
export function mayContainConflicts(text: string): boolean {
  const byPlainSpelling = new Map<string, string>();
  NON_PLAIN_NAME.lastIndex = 0;
  for (let match = NON_PLAIN_NAME.exec(text); match; match = NON_PLAIN_NAME.exec(text)) {
    const name = match[1] ?? "";
    const candidate = HAS_LOWER_CASE.test(name) ? candidateOf(name) : undefined;
    if (!candidate || !mayDeclareAt(text, NON_PLAIN_NAME.lastIndex - name.length)) continue;
    const { core, plain } = candidate;
    const earlier = byPlainSpelling.get(plain);
    if (earlier === undefined ? core !== plain && hasName(text, plain) : earlier !== core) return true;
    if (byPlainSpelling.set(plain, core).size > MAX_CANDIDATES) return true;
  }
  return false;
}

/** A word after a dot or at the start of a string declares no variable. */
function mayDeclareAt(text: string, start: number): boolean {
  const before = start < 2 ? "" : text.charAt(start - 1);
  return before === "." ? text[start - 2] === "." : before !== '"' && before !== "'";
}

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
