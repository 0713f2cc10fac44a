// Splits names into words, and joins words into names.

export type CaseStyle = "camel" | "pascal" | "upper" | "snake";

const WORD = new RegExp(
  [
    // URLs
    String.raw`\p{Lu}{2,}s(?!\p{Ll})\p{N}*`,
    // user, Base64, i18n, E2e
    String.raw`(?:\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}(?=\p{N}+\p{Ll}))(?:\p{N}+\p{Ll}*)*`,
    // URL, HTTP2, E2E
    String.raw`\p{Lu}+(?!\p{Ll})(?:\p{N}+(?:\p{Lu}+(?!\p{Ll}))?)*`,
    // Letters that have no case
    String.raw`[\p{Lo}\p{Lm}\p{Lt}\p{M}]+\p{N}*`,
    String.raw`\p{N}+\p{Ll}*|\$+`,
  ].join("|"),
  "gu",
);

/** The words of a name as they are written. */
export const segmentsOf = (name: string): string[] => name.match(WORD) ?? [];

/** In lower case: `userID`, `user_id` and `UserId` all give `user`, `id`. */
export function wordsOf(name: string): string[] {
  return segmentsOf(name).map((word) => word.toLowerCase());
}

/** A name in lower case without `_` and `-`, so that `userId` and `USER_ID` compare equal. */
export function lettersOf(name: string): string {
  return name.replaceAll(/[_-]/g, "").toLowerCase();
}

/** Splits off the `_` and `$` at a name's ends, which mean "unused", "private" or "a stream". */
export function splitAffixes(name: string): [prefix: string, core: string, suffix: string] {
  const [, prefix = "", core = "", suffix = ""] = /^([_$]*)(.*?)([_$]*)$/su.exec(name) ?? [];
  return [prefix, core, suffix];
}

export const coreOf = (name: string): string => (/^[_$]|[_$]$/.test(name) ? splitAffixes(name)[1] : name);

/** The case style of a name. `core` must have no affixes (see `splitAffixes`). */
export function styleOf(core: string): CaseStyle {
  if (!/\p{Ll}/u.test(core) && /\p{Lu}/u.test(core)) return "upper";
  if (/^\p{Lu}/u.test(core)) return "pascal";
  return core.includes("_") ? "snake" : "camel";
}

export function joinWords(words: readonly string[], style: CaseStyle): string {
  if (style === "upper") return words.join("_").toUpperCase();
  if (style === "snake") return words.join("_").toLowerCase();
  return words
    .map((word, index) => (index === 0 && style === "camel" ? word.toLowerCase() : capitalized(word)))
    .join("");
}

export const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Splits a text at white space, so that a long list of names can be written as one string. */
export const wordList = (text: string): string[] => text.split(/\s+/).filter(Boolean);
