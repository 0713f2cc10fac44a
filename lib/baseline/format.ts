// The text of keel-baseline.json. Every later release must read what this one writes.
import { ConfigError } from "../base/config-error.js";
import { withoutSourceExtension } from "../disk/file-types.js";
import { isJsonObject, parseJsonObject } from "../disk/json-files.js";

export const BASELINE_NAME = "keel-baseline.json";

/** One frozen violation. Paths start at the root, and have forward slashes. */
export interface BaselineEntry {
  file: string;
  /** Without the plugin's prefix. */
  rule: string;
  subject: string;
}

const VERSION = 1;
/** The last item of the list. It lets every entry end in a comma, so adding one changes no other line. */
const END = "end";
const MERGE_MARK = /^(?:<{7}|>{7})(?: |$)/m;

/** Equal for entries of the same violation. Extensions are ignored: a generated target has none until it is built. */
export function keyOf({ file, rule, subject }: BaselineEntry): string {
  const module = subject.includes("/") ? withoutSourceExtension(subject).replace(/\/index$/, "") : subject;
  return `${file}\0${rule}\0${module}`.normalize("NFC");
}

export function entriesIn(path: string, text: string): BaselineEntry[] {
  const conflict = text.search(MERGE_MARK);
  if (conflict >= 0) {
    throw new ConfigError(
      `${path} has a merge conflict at line ${text.slice(0, conflict).split("\n").length}. Delete the marks and keep the entries of both sides; "npx keel freeze" then removes the fixed ones.`,
    );
  }
  const { version, violations } = parseJsonObject(path, text, { lenient: false });
  if (typeof version === "number" && version > VERSION) {
    throw new ConfigError(`${path} has version ${version}, and this keel reads ${VERSION}. Update eslint-plugin-keel.`);
  }
  const broken = (problem: string): ConfigError =>
    new ConfigError(`${path} ${problem}. Restore it from version control.`);
  if (version !== VERSION || !Array.isArray(violations))
    throw broken(`needs "version": ${VERSION} and a list of "violations"`);
  const wrong = violations.findIndex((item) => item !== END && !isEntry(item));
  if (wrong >= 0) throw broken(`needs a "file", "rule" and "subject" in ${JSON.stringify(violations[wrong])}`);
  return violations.filter(isEntry);
}

function isEntry(item: unknown): item is BaselineEntry {
  return isJsonObject(item) && [item.file, item.rule, item.subject].every((part) => typeof part === "string");
}

function lineOf({ file, rule, subject }: BaselineEntry): string {
  const text = (part: string): string => JSON.stringify(part.normalize("NFC"));
  return `    { "file": ${text(file)}, "rule": ${text(rule)}, "subject": ${text(subject)} },`;
}

/** Entries are separated by empty lines, because git merges two changes only if an unchanged line is between them. */
export function baselineTextOf(entries: readonly BaselineEntry[]): string {
  const lines = [...new Set(entries.map(lineOf))].sort().map((line) => `${line}\n\n`);
  return `{\n  "version": ${VERSION},\n  "violations": [\n${lines.join("")}    "${END}"\n  ]\n}\n`;
}

/** Adds and removes only the changed entries, and keeps all empty lines. A reformatted file is rewritten in full. */
export function updatedBaselineText(path: string, text: string, entries: readonly BaselineEntry[]): string {
  const [before, after] = [entriesIn(path, text), entries].map((some) => new Set(some.map(lineOf))) as [
    Set<string>,
    Set<string>,
  ];
  const added = [...after]
    .filter((line) => !before.has(line))
    .sort()
    .reverse();
  const lines: string[] = [];
  for (const line of text.split(/\r?\n/)) {
    const isLast = line.trim() === `"${END}"`;
    for (
      let next = added.at(-1);
      next !== undefined && (isLast || (before.has(line) && next < line));
      next = added.at(-1)
    ) {
      lines.push(next, "");
      added.pop();
    }
    if (!before.has(line) || after.has(line)) lines.push(line);
  }
  const writtenLines = new Set(entriesIn(path, lines.join("\n")).map(lineOf));
  const isExact = writtenLines.size === after.size && added.length === 0;
  return isExact && after.size > 0 ? lines.join("\n") : baselineTextOf(entries);
}
