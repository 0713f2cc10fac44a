// Finds the same words written in more than one way.
import { groupBy, memoByText } from "../base/memo.js";
import { lettersOf, spell, splitAffixes, styleOf, wordsOf } from "../text/words.js";

/** Only a name with an inner underscore or a run of capitals can differ from its plain spelling. */
const MAY_DIFFER = /[^_$]_+[^_$]|\p{Lu}{2}/u;
const HAS_LOWER_CASE = /\p{Ll}/u;

export const mayDifferFromPlain = (name: string): boolean => MAY_DIFFER.test(name) && HAS_LOWER_CASE.test(name);

export interface Spelling {
  /** Without the `_` and `$` at its ends. */
  core: string;
  count: number;
}

/**
 * Groups of rival spellings, each with the commonest first, and the plain one on a tie.
 * `orderId`, `OrderId` and `ORDER_ID` are no rivals: they differ by what they name.
 */
export function conflictingSpellings(names: readonly string[]): Spelling[][] {
  const suspects = names.filter(mayDifferFromPlain);
  if (suspects.length === 0) return [];
  const keyOf = (name: string): string => lettersOf(name).replaceAll("$", "");
  const suspected = new Set(suspects.map(keyOf));
  // Comparing last letters first spares most names the full comparison.
  const endings = new Set([...suspected, "_", "$"].map(lastLetterOf));
  const spellings = spellingsAmong(
    names.filter((name) => endings.has(lastLetterOf(name)) && suspected.has(keyOf(name))),
  );
  const groups = groupBy(
    spellings.filter(({ core }) => styleOf(core) !== "upper"),
    ({ core }) => `${plainSpellingOf(core)} ${wordsOf(core).length}`,
  );
  return [...groups.values()].filter((group) => group.length > 1).map((group) => group.sort(byPreference));
}

const SIGN_OF_DIFFERING = /_|[A-Z]{2}|[^\0-\x7f]/g;
const IN_A_NAME = /[\w$]|[^\0-\x7f]/;

/** Rules out a text with no tree. Of two rivals, one may differ from the plain spelling, and the other too or is it. */
export function mayContainConflicts(text: string): boolean {
  const byPlainSpelling = new Map<string, string>();
  SIGN_OF_DIFFERING.lastIndex = 0;
  for (let sign = SIGN_OF_DIFFERING.exec(text); sign; sign = SIGN_OF_DIFFERING.exec(text)) {
    let [start, end] = [sign.index, sign.index];
    while (IN_A_NAME.test(text.charAt(start - 1))) start--;
    while (IN_A_NAME.test(text.charAt(end))) end++;
    SIGN_OF_DIFFERING.lastIndex = end;
    // A member's name, or the start of a string, declares no variable.
    const suspect = /^(?:[^.]\.|.["'])$/s.test(text.slice(start - 2, start))
      ? undefined
      : suspectOf(text.slice(start, end));
    if (!suspect) continue;
    const { core, plain } = suspect;
    const earlier = byPlainSpelling.get(plain);
    if (earlier === undefined ? core !== plain && text.includes(plain) : earlier !== core) return true;
    byPlainSpelling.set(plain, core);
  }
  return false;
}

const suspectOf = memoByText((name) => {
  const [, core] = splitAffixes(name);
  return mayDifferFromPlain(name) ? { core, plain: plainSpellingOf(core) } : undefined;
});

export function spellingsAmong(names: readonly string[]): Spelling[] {
  return [...groupBy(names, (name) => splitAffixes(name)[1])].map(([core, all]) => ({ core, count: all.length }));
}

const lastLetterOf = (name: string): string => name.slice(-1).toLowerCase();

function plainSpellingOf(core: string): string {
  return spell(wordsOf(core), styleOf(core) === "pascal" ? "pascal" : "camel");
}

export function byPreference(first: Spelling, second: Spelling): number {
  const oddness = ({ core }: Spelling): number => (core === plainSpellingOf(core) ? 0 : core.includes("_") ? 2 : 1);
  return second.count - first.count || oddness(first) - oddness(second) || (first.core < second.core ? -1 : 1);
}
