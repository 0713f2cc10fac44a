// Names as lists of words, and back.

export type CaseStyle = "camel" | "pascal" | "upper" | "snake";

/** An acronym with a plural `s`, an acronym, a capitalised or plain word, or letters that have no case. Digits join the word before. */
const WORD =
  /(?:\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{M}]+|[\p{Lo}\p{Lm}\p{Lt}\p{M}]+)\p{N}*|\p{N}+|\$+/gu;

/** The words of a name as they are written. */
export const segmentsOf = (name: string): string[] => name.match(WORD) ?? [];

/** In lower case: `userID`, `user_id` and `UserId` all give `user`, `id`. */
export function wordsOf(name: string): string[] {
  return segmentsOf(name).map((word) => word.toLowerCase());
}

/** The same for every spelling of the same letters. */
export function lettersOf(name: string): string {
  return name.replaceAll(/[_-]/g, "").toLowerCase();
}

/** Splits off the `_` and `$` at a name's ends, which mean "unused", "private" or "a stream". */
export function splitAffixes(name: string): [prefix: string, core: string, suffix: string] {
  const [, prefix = "", core = "", suffix = ""] = /^([_$]*)(.*?)([_$]*)$/su.exec(name) ?? [];
  return [prefix, core, suffix];
}

/** Takes a name without its affixes. */
export function styleOf(core: string): CaseStyle {
  if (!/\p{Ll}/u.test(core) && /\p{Lu}/u.test(core)) return "upper";
  if (/^\p{Lu}/u.test(core)) return "pascal";
  return core.includes("_") ? "snake" : "camel";
}

export function spell(words: readonly string[], style: CaseStyle): string {
  if (style === "upper") return words.join("_").toUpperCase();
  if (style === "snake") return words.join("_").toLowerCase();
  return words
    .map((word, index) => (index === 0 && style === "camel" ? word.toLowerCase() : capitalized(word)))
    .join("");
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
