// Checks names against a team's vocabulary.
import { ConfigError } from "../base/config-error.js";
import { lettersOf, segmentsOf, joinWords, splitAffixes, styleOf } from "../text/words.js";

export interface Concept {
  name: string;
  variants?: readonly string[];
  match?: "name" | "words";
  because?: string;
}

export interface Respelling {
  name: string;
  concept: Concept;
}

/** One way to write a concept: its own name or a variant. */
interface Form {
  concept: Concept;
  isOwn: boolean;
  /** Lower-case words. `*` is a wildcard for words that are copied into the replacement. */
  words: readonly string[];
}

interface Match {
  /** Undefined for words that stay unchanged. */
  form?: Form;
  end: number;
  replacement: string[];
}

const STAR = "*";

export class Vocabulary {
  private readonly forms: readonly Form[];

  constructor(concepts: readonly Concept[]) {
    const formOf = (concept: Concept, text: string): Form => ({
      concept,
      isOwn: text === concept.name,
      words: patternOf(text).map((word) => word.toLowerCase()),
    });
    concepts.forEach(validate);
    // The concepts' own names come first, so that one concept's name is never matched as another's variant.
    this.forms = [
      ...concepts.map((concept) => formOf(concept, concept.name)),
      ...concepts.flatMap((concept) => (concept.variants ?? []).map((variant) => formOf(concept, variant))),
    ];
  }

  /**
   * The correct spelling of a name that contains a concept, which may equal `name`. With `isType`, a name like `UID` is
   * read as PascalCase.
   */
  respell(name: string, isType = false): Respelling | undefined {
    const letters = lettersOf(name);
    const forms = this.forms.filter(({ words }) => words.every((word) => word === STAR || letters.includes(word)));
    if (forms.length === 0) return undefined;
    const [prefix, core, suffix] = splitAffixes(name);
    const segments = segmentsOf(core);
    const matches: Match[] = [];
    for (let start = 0; start < segments.length; start = matches.at(-1)?.end ?? Infinity) {
      matches.push(
        longestMatchAt(forms, segments, start) ?? { end: start + 1, replacement: segments.slice(start, start + 1) },
      );
    }
    const found = matches.flatMap(({ form }) => form ?? []);
    const concept = (found.find(({ isOwn }) => !isOwn) ?? found[0])?.concept;
    if (!concept) return undefined;

    const style = isType && !core.includes("_") && styleOf(core) === "upper" ? "pascal" : styleOf(core);
    // Upper and Pascal case are kept. Between camelCase and snake_case, the concept decides.
    const wanted =
      style === "upper" || style === "pascal"
        ? style
        : styleOf(splitAffixes(concept.name)[1]) === "snake"
          ? "snake"
          : "camel";
    const changesStyle = wanted === "snake" || core === core.toLowerCase() || wanted === "upper";
    const respelled = changesStyle
      ? joinWords(
          matches.flatMap(({ replacement }) => replacement),
          wanted,
        )
      : replaceConceptWords(core, segments, matches);
    return { name: prefix + respelled + suffix, concept };
  }
}

function longestMatchAt(forms: readonly Form[], segments: readonly string[], start: number): Match | undefined {
  for (let end = segments.length; end > start; end--) {
    const isWhole = start === 0 && end === segments.length;
    for (const form of forms) {
      // Words that form a concept's own name are kept, so that other concepts' variants cannot match them.
      const applies = isWhole || form.concept.match === "words";
      const wildcardWords =
        applies || form.isOwn ? wildcardMatchesOf(form.words, segments.slice(start, end)) : undefined;
      if (!wildcardWords || (!applies && form.words.includes(STAR))) continue;
      if (!applies) return { end, replacement: segments.slice(start, end) };
      const replacement = patternOf(form.concept.name).flatMap((word) =>
        word === STAR ? (wildcardWords.shift() ?? []) : word,
      );
      return { form, end, replacement };
    }
  }
  return undefined;
}

function validate({ name, variants = [] }: Concept): void {
  const starsIn = (text: string): number => text.split(STAR).length - 1;
  for (const text of [name, ...variants]) {
    if (!/^[\p{ID_Continue}$*-]+$/u.test(text) || patternOf(text).every((word) => word === STAR)) {
      throw new ConfigError(
        `naming-variants: "${text}" is not a name. Write a concept and its variants as identifiers, such as "userId".`,
      );
    }
    if (starsIn(text) !== starsIn(name)) {
      throw new ConfigError(
        `naming-variants: "${text}" and "${name}" need the same number of "*", because each stands for the same words in both.`,
      );
    }
  }
}

/** The words of a concept's name, in the case that they take inside a camelCase name. */
function patternOf(text: string): string[] {
  const hasOwnCase = /\p{Ll}/u.test(text);
  return text
    .split(/(\*)/)
    .flatMap((part) => (part === STAR ? STAR : segmentsOf(hasOwnCase ? part : part.toLowerCase())));
}

/** The words that each `*` matches, or undefined if `segments` do not match the pattern. */
function wildcardMatchesOf(pattern: readonly string[], segments: readonly string[]): string[][] | undefined {
  const star = pattern.indexOf(STAR);
  if (star < 0) return areSameWords(pattern, segments) ? [] : undefined;
  if (!areSameWords(pattern.slice(0, star), segments.slice(0, star))) return undefined;
  for (let end = star + 1; end <= segments.length; end++) {
    const rest = wildcardMatchesOf(pattern.slice(star + 1), segments.slice(end));
    if (rest) return [segments.slice(star, end), ...rest];
  }
  return undefined;
}

/**
 * Whether both have the same letters, and the word breaks of one are a subset of the other's. `userid` matches
 * `userId`, but `useRid` does not.
 */
function areSameWords(words: readonly string[], segments: readonly string[]): boolean {
  if (words.join("") !== segments.join("").toLowerCase()) return false;
  const breaksOf = (parts: readonly string[]): number[] =>
    parts.map((_, index) => parts.slice(0, index).join("").length);
  const [fewer = [], more = []] = [breaksOf(words), breaksOf(segments)].sort((a, b) => a.length - b.length);
  return fewer.every((offset) => more.includes(offset));
}

/** Rewrites only the words that belong to a concept, so `UNSAFE_uid` keeps its prefix. */
function replaceConceptWords(core: string, segments: readonly string[], matches: readonly Match[]): string {
  let [result, offset, next] = ["", 0, 0];
  for (const { form, end, replacement } of matches) {
    const start = core.indexOf(segments[next] ?? "", offset);
    result += core.slice(offset, start);
    for (const segment of segments.slice(next, end)) offset = core.indexOf(segment, offset) + segment.length;
    const written = core.slice(start, offset);
    result += form ? joinWords(replacement, /^\p{Lu}/u.test(written) ? "pascal" : "camel") : written;
    next = end;
  }
  return result;
}
