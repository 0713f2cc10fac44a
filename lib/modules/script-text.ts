import { currentStore, perEpoch } from "../disk/cells.js";
import { isComponent } from "../disk/file-types.js";
import { IN_DETAIL } from "../disk/journal.js";
import { watchPath } from "../disk/stamps.js";
import { readText } from "../disk/text-files.js";
import { scriptsIn } from "./components.js";

const MAX_MEGABYTES = 8;

export type ReadResult = { text: string; isUtf8: boolean } | { unread: string };

const NO_TEXT: ReadResult = { text: "", isUtf8: false };

/** A file's text, or the reason it cannot be read. A binary file, such as a video named `.ts`, counts as empty. `use` is for the journal. */
export function sourceTextOf(path: string, use: string = IN_DETAIL): ReadResult {
  currentStore().journal?.noteUse(path, use);
  const kept = keptTexts();
  let result = kept.byPath.get(path);
  if (result) watchPath(path);
  else result = readSourceText(path);
  if ("text" in result && kept.length + result.text.length <= MAX_KEPT_LENGTH && !kept.byPath.has(path)) {
    kept.byPath.set(path, result);
    kept.length += result.text.length;
  }
  return result;
}

/** Several rules read each file. A text is valid for as long as the stamp that `watchPath` has seen. */
const keptTexts = perEpoch(() => ({ byPath: new Map<string, ReadResult>(), length: 0 }));
const MAX_KEPT_LENGTH = 8_000_000;

function readSourceText(path: string): ReadResult {
  try {
    const result = readText(path, MAX_MEGABYTES * 2 ** 20);
    if (!result) return { unread: `is over keel's limit of ${MAX_MEGABYTES} MB` };
    return result.text.slice(0, 1024).includes("\0") && result.text.includes("\uFFFD") ? NO_TEXT : result;
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? NO_TEXT : { unread: `cannot be read (${code})` };
  }
}

/** Like `sourceTextOf`, but returns only the scripts of a component. */
export function scriptTextOf(path: string, use?: string): ReadResult {
  const source = sourceTextOf(path, use);
  return "text" in source && isComponent(path) ? { ...source, text: scriptsIn(path, source.text) } : source;
}

/** Empty for a file that cannot be read. */
export function savedTextOf(path: string, use?: string): string {
  const source = sourceTextOf(path, use);
  return "text" in source ? source.text : "";
}
