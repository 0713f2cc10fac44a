import { currentStore } from "../disk/cells.js";
import { isComponent } from "../disk/file-types.js";
import { IN_DETAIL } from "../disk/journal.js";
import { readText } from "../disk/text-files.js";
import { scriptsIn } from "./components.js";

const MAX_MEGABYTES = 8;

export type ReadResult = { text: string; isUtf8: boolean } | { unread: string };

const NO_TEXT: ReadResult = { text: "", isUtf8: false };

/** A file's text, or the reason it cannot be read. A binary file, such as a video named `.ts`, counts as empty. `use` is for the journal. */
export function sourceTextOf(path: string, use: string = IN_DETAIL): ReadResult {
  currentStore().journal?.noteUse(path, use);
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
