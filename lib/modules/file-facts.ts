// What other files' verdicts take from a file's text. An edit that leaves these facts alone affects no other file.
import { isDeepStrictEqual } from "node:util";
import { currentStore, derived } from "../disk/cells.js";
import { IN_DETAIL } from "../disk/journal.js";
import { scriptTextOf } from "./script-text.js";

const facts = new Map<string, (path: string) => unknown>();

/** Like `derived`. `compute` has to pass `use` on when it reads the file, and may read nothing else. */
export function fileFact<Value>(name: string, compute: (path: string, use: string) => Value): (path: string) => Value {
  const fact = derived((path) => compute(path, name), isDeepStrictEqual);
  facts.set(name, fact);
  return fact;
}

/** For a verdict that takes more from another file than its facts, its exports, and the cycles and chains through it. */
export function dependOnWholeText(path: string): void {
  currentStore().journal?.noteUse(path, IN_DETAIL);
}

const MATCHES = "matches ";

/** If the file's script does not match, only that counts as read from it. */
export function scriptIfMatching(path: string, pattern: RegExp): { text: string } | undefined {
  const script = scriptTextOf(path, MATCHES + String(pattern));
  if ("unread" in script || script.text.search(pattern) < 0) return undefined;
  dependOnWholeText(path);
  return script;
}

export function factNamed(name: string): ((path: string) => unknown) | undefined {
  if (!name.startsWith(MATCHES)) return facts.get(name);
  const end = name.lastIndexOf("/");
  const pattern = new RegExp(name.slice(MATCHES.length + 1, end), name.slice(end + 1));
  return (path) => scriptIfMatching(path, pattern) !== undefined;
}
