// The text of keel-baseline.json. Every later release must read what this one writes.
import { ConfigError } from "../base/config-error.js";
import { isJsonObject, isTextList, parseJsonObject } from "../disk/json-files.js";
import type { BaselineEntry } from "./entries.js";

export const BASELINE_NAME = "keel-baseline.json";

/** Version 2 added `only`, and tells `pool.ts` from `pool/index.ts` if both exist. */
export const VERSION = 2;
/** The last item of the list. It lets every entry end in a comma, so adding one changes no other line. */
const END = "end";
const MERGE_MARK = /^(?:<{7}|>{7})(?: |$)/m;

export const entriesIn = (path: string, text: string): BaselineEntry[] => contentsOf(path, text).entries;

export function contentsOf(path: string, text: string): { version: number; entries: BaselineEntry[] } {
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
  if ((version !== 1 && version !== VERSION) || !Array.isArray(violations))
    throw broken(`needs "version": ${VERSION} and a list of "violations"`);
  const wrong = violations.findIndex((item) => item !== END && !isEntry(item));
  if (wrong >= 0) throw broken(`needs a "file", "rule" and "subject" in ${JSON.stringify(violations[wrong])}`);
  return { version, entries: violations.filter(isEntry) };
}

function isEntry(item: unknown): item is BaselineEntry {
  return (
    isJsonObject(item) &&
    [item.file, item.rule, item.subject].every((part) => typeof part === "string") &&
    (item.only === undefined || isTextList(item.only))
  );
}

function lineOf({ file, rule, subject, only }: BaselineEntry): string {
  const text = (part: string): string => JSON.stringify(part.normalize("NFC"));
  const limit = only ? `, "only": [${only.map(text).join(", ")}]` : "";
  return `    { "file": ${text(file)}, "rule": ${text(rule)}, "subject": ${text(subject)}${limit} },`;
}

/** Entries are separated by empty lines, because git merges two changes only if an unchanged line is between them. */
export function baselineTextOf(entries: readonly BaselineEntry[], version = VERSION): string {
  const lines = [...new Set(entries.map(lineOf))].sort().map((line) => `${line}\n\n`);
  return `{\n  "version": ${version},\n  "violations": [\n${lines.join("")}    "${END}"\n  ]\n}\n`;
}

/** Adds and removes only the changed entries, and keeps all empty lines. A reformatted file is rewritten in full. */
export function updatedBaselineText(
  path: string,
  text: string,
  entries: readonly BaselineEntry[],
  version = VERSION,
): string {
  const before = new Set(entriesIn(path, text).map(lineOf));
  const after = new Set(entries.map(lineOf));
  const added = [...after]
    .filter((line) => !before.has(line))
    .sort()
    .values();
  let next = added.next().value;
  const lines: string[] = [];
  for (const line of text.replace(/(?<="version":\s*)\d+/, String(version)).split(/\r?\n/)) {
    const isLast = line.trim() === `"${END}"`;
    while (next !== undefined && (isLast || (before.has(line) && next < line))) {
      lines.push(next, "");
      next = added.next().value;
    }
    if (!before.has(line) || after.has(line)) lines.push(line);
  }
  const writtenLines = new Set(entriesIn(path, lines.join("\n")).map(lineOf));
  const isExact = writtenLines.size === after.size && next === undefined;
  const updated = isExact && after.size > 0 ? lines.join("\n") : baselineTextOf(entries, version);
  return text.includes("\r\n") ? updated.replaceAll("\n", "\r\n") : updated;
}
