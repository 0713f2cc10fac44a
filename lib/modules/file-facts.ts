// What other files' verdicts take from a file's text. An edit that leaves these facts alone affects no other file.
import { isDeepStrictEqual } from "node:util";
import { currentStore, derived } from "../disk/cells.js";
import { dependOnWholeText, watchPath } from "../disk/stamps.js";
import { scriptTextOf } from "./script-text.js";

const facts = new Map<string, (path: string) => unknown>();

/** Like `derived`. `compute` has to pass `use` on when it reads the file, and may read nothing else. */
export function fileFact<Value>(name: string, compute: (path: string, use: string) => Value): (path: string) => Value {
  const fact = derived((path) => {
    const known = knownFactOf(name, path) as Value | undefined;
    if (known === undefined) return compute(path, name);
    watchPath(path);
    currentStore().journal?.noteUse(path, name);
    return known;
  }, isDeepStrictEqual);
  facts.set(name, fact);
  return fact;
}

/** The fact as an earlier run or another thread has computed it, unless the file is changed in memory. */
export function knownFactOf(name: string, path: string): unknown {
  const { knownFacts, overlay } = currentStore();
  return knownFacts && !overlay.files.has(path) ? knownFacts(name, path) : undefined;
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
