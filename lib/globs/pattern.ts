// One glob, without `!`, turned into a test on a whole path.
import { micromatch } from "../base/libraries.js";

/** The text that each `<word>` of a glob matched. */
export type Captures = Readonly<Record<string, string>>;
export type PatternTest = (path: string) => Captures | undefined;

export const NO_CAPTURES: Captures = Object.freeze({});

const CAPTURE = /<([\p{L}_][\p{L}\p{N}_-]*)>/gu;
const SPECIAL = /[*?[\]{}()<]/;
const ROUTE_PARAMETER = /(?<=^|[/{,])(?:\[\[?[^/[\]]+\]\]?(?=$|[/},])|\[\[?\.{3}[^/[\]]+\]\]?)/g;
const PLAIN_PARENTHESES = /(?<![?*+@!])\([^/()|]*\)/g;

export function normalizeGlob(glob: string): string {
  return glob
    .normalize("NFC")
    .replaceAll("\\", "/")
    .replace(/^(?:\.\/+)+/, "")
    .replace(/(?<=.)\/+$/, "")
    .replace(/^\.?$/, "**");
}

export function captureNamesOf(glob: string): string[] {
  return [...glob.matchAll(CAPTURE)].map(([, word = ""]) => word);
}

export function hasWildcard(glob: string): boolean {
  return SPECIAL.test(glob);
}

export function compilePattern(glob: string): PatternTest {
  if (!hasWildcard(glob)) return (path) => (path === glob ? NO_CAPTURES : undefined);

  const words = captureNamesOf(glob);
  let count = 0;
  const marked = glob
    .replaceAll(ROUTE_PARAMETER, escapeBrackets)
    .replaceAll(PLAIN_PARENTHESES, escapeBrackets)
    .replaceAll(CAPTURE, () => `KEELCAPTURE${count++}X`);
  const { source } = micromatch().makeRe(marked, { dot: true, windows: false });
  // A word that occurs again must match the same text, unless it is in another alternative of a brace list.
  const groupAt = (_: string, index: string): string => {
    const first = /\{[^}]*</.test(glob) ? Number(index) : words.indexOf(words[Number(index)] ?? "");
    return first < Number(index) ? `\\k<c${first}>` : `(?<c${index}>(?!\\.\\.(?:/|$))[^/]+)`;
  };
  const regex = new RegExp(source.replaceAll(/KEELCAPTURE(\d+)X/g, groupAt));

  if (words.length === 0) return (path) => (regex.test(path) ? NO_CAPTURES : undefined);
  return (path) => {
    const groups = regex.exec(path)?.groups;
    if (!groups) return undefined;
    const values = words.map((word, index) => [word, groups[`c${index}`]] as const);
    return Object.fromEntries(values.filter((pair): pair is [string, string] => pair[1] !== undefined));
  };
}

function escapeBrackets(text: string): string {
  return text.replaceAll(/[[\]()]/g, "\\$&");
}
