/** One argument of a command that a user can paste into a POSIX shell. */
export function shellWord(text: string): string {
  const word = text.startsWith("-") ? `./${text}` : text;
  return /^[\p{L}\p{N}_@./+][\p{L}\p{N}_@./+,:=#-]*$/u.test(word)
    ? word
    : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
