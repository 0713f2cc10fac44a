// What identifies a frozen violation, and what an entry covers.
import { withoutSourceExtension } from "../disk/file-types.js";
import { relativePath, resolvePath } from "../disk/paths.js";

/** One frozen violation. Paths start at the root, and have forward slashes. */
export interface BaselineEntry {
  file: string;
  /** Without the plugin's prefix. */
  rule: string;
  subject: string;
  /** Limits the entry to an import of `TYPES`, or to chains of imports that end at these names. */
  only?: readonly string[];
}

export const TYPES = "types";

/** Equal for entries of the same violation. */
export const keyOf = ({ file, rule, subject }: BaselineEntry): string =>
  `${file}\0${rule}\0${subject}`.normalize("NFC");

/** Like `keyOf`, but ignores the extension: a generated target has none until it is built. */
export function looseKeyOf(entry: BaselineEntry): string {
  const { subject } = entry;
  return keyOf({
    ...entry,
    subject: subject.includes("/") ? withoutSourceExtension(subject).replace(/\/index$/, "") : subject,
  });
}

/** A subject may end in a path, as `mayNotReach: src/db.ts` and `total from src/cart.ts` do. */
export const pathIn = (subject: string): string => subject.replace(/^\S+(?::| from) /, "");

/** The subject with each path that `placesOf` gives for the absolute path in it. */
export function subjectsWith(root: string, subject: string, placesOf: (path: string) => readonly string[]): string[] {
  const name = pathIn(subject);
  const path = resolvePath(root, name);
  return placesOf(path).map((one) =>
    one === path ? subject : subject.slice(0, subject.length - name.length) + relativePath(root, one),
  );
}

/** Joins the entries of one violation, into an entry that covers all that they do. */
export function mergedEntries<Entry extends BaselineEntry>(entries: readonly Entry[]): Entry[] {
  const merged = new Map<string, Entry>();
  for (const entry of entries) {
    const known = merged.get(keyOf(entry)) ?? entry;
    const only = known.only && entry.only && [...new Set([...known.only, ...entry.only])].sort();
    merged.set(keyOf(entry), only || !entry.only ? { ...entry, ...(only && { only }) } : known);
  }
  return [...merged.values()];
}

/** Whether an entry with the limit `only` covers a violation that needs the limit `needed`. */
export const isWithin = (only: BaselineEntry["only"], needed: BaselineEntry["only"]): boolean =>
  only === undefined || needed?.every((one) => only.includes(one)) === true;
