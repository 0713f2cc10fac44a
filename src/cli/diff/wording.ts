// A review as text for a terminal, and as Markdown for a pull request.
import { countOf, listOf } from "../../../lib/text/phrases.js";
import type { Review } from "../../review/review.js";

export type Kind = Review["loosened"][number]["kind"];

interface Style {
  heading: (text: string) => string;
  item: (text: string) => string;
  /** For a path or a name. */
  code: (text: string) => string;
  /** For a sentence that may contain a user's text. */
  plain: (text: string) => string;
  /** The most items in one section. */
  most: number;
}

const MAX_FILES = 8;
const HIDDEN_BY: Record<Kind, string> = {
  config: "the changed config",
  baseline: "the baseline",
  suppressions: "the suppressions file",
  comment: "a comment",
};

/** A control character could move the cursor, or start a line that a CI service takes for a command. */
const printable = (text: string): string =>
  text.replaceAll(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,
    (one) => `\\u${(one.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`,
  );

function codeSpan(written: string): string {
  const text = printable(written);
  const fence = "`".repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : `\`${text}\``;
}

/** A word that could be markup, a link or a mention becomes code, in which nothing has a meaning. */
const asMarkdownText = (text: string): string =>
  printable(text).replaceAll(/\S+/g, (word) =>
    /[\\`*_[\]<>|~&@#$!]|:\S|www\./.test(word) ? codeSpan(word.replace(/^`([^`]+)`([.,:]?)$/, "$1$2")) : word,
  );

const STYLES = {
  text: {
    heading: (text) => `\n${text}`,
    item: (text) => `  ${text.replace(/^::/, "./::")}`,
    code: printable,
    plain: printable,
    most: Infinity,
  },
  // A comment on GitHub may have 65,536 characters.
  markdown: {
    heading: (text) => `\n### ${text}\n`,
    item: (text) => `- ${text}`,
    code: codeSpan,
    plain: asMarkdownText,
    most: 30,
  },
} satisfies Record<string, Style>;

export function describeReview(review: Review, allowed: readonly Kind[], format: keyof typeof STYLES): string {
  const { base, violations, loosened, fixed, dependencies } = review;
  const { heading, item, code, plain, most } = STYLES[format];
  const section = (title: string, items: readonly string[], limit: number = most): string[] =>
    items.length === 0
      ? []
      : [heading(`${title} (${items.length.toLocaleString("en")})`), ...shortened(items, limit).map(item)];
  const approval = (kind: Kind | undefined): string => (kind && allowed.includes(kind) ? " (allowed)" : "");
  const arrows = (some: Review["dependencies"]["added"]): string[] =>
    some.map(({ from, to }) => `${code(from)} → ${code(to)}`);

  const compared = `${code(base.name)} (${base.commit.slice(0, 7)})`;
  const verdict = base.hasKeel
    ? `Compared with ${compared}: ${summaryOf(review)}.`
    : `${compared} does not use keel, so there are no rules to judge this change by. "keel check" applies today's.`;
  return [
    format === "markdown" ? `## Architecture\n\n${verdict}` : verdict,
    ...section(
      "New violations",
      violations.map(
        ({ file, line, message, rule, hiddenBy }) =>
          `${code(`${file}:${line}`)} ${plain(message)} (${code(rule)})${hiddenBy ? ` Hidden from "keel check" by ${HIDDEN_BY[hiddenBy]}${approval(hiddenBy)}.` : ""}`,
      ),
    ),
    ...section(
      "Loosened",
      loosened.map(
        ({ kind, description, files }) =>
          `${plain(description)}${files.length > 0 ? `: ${listOf(shortened(files.map(code), MAX_FILES), "and")}` : ""}${approval(kind)}`,
      ),
    ),
    ...section(
      "Fixed",
      fixed.map(({ file, rule, subject }) => `${code(file)}: ${code(rule)}, ${code(subject)}`),
      Math.min(most, 20),
    ),
    ...section("New dependencies", arrows(dependencies.added)),
    ...section("Removed dependencies", arrows(dependencies.removed)),
  ].join("\n");
}

const shortened = (items: readonly string[], most: number): string[] =>
  items.length > most ? [...items.slice(0, most), `${(items.length - most).toLocaleString("en")} more`] : [...items];

function summaryOf({ violations, loosened, fixed }: Review): string {
  const parts = [
    violations.length > 0 ? countOf(violations.length, "new violation") : "no new violations",
    loosened.length > 0 ? `${countOf(loosened.length, "rule")} loosened` : "nothing loosened",
    ...(fixed.length > 0 ? [`${countOf(fixed.length, "violation")} fixed`] : []),
  ];
  return listOf(parts, "and");
}
