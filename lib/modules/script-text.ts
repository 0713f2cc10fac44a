import { isComponent } from "../disk/file-types.js";
import { readText } from "../disk/text-files.js";
import { scriptsIn } from "./components.js";

const MAX_MEGABYTES = 8;

type Reading = { text: string; isUtf8: boolean } | { unread: string };

const NO_TEXT: Reading = { text: "", isUtf8: false };

/** A file's text, or why there is none to be had. A binary file, such as a video named `.ts`, holds none. */
export function sourceTextOf(path: string): Reading {
  try {
    const reading = readText(path, MAX_MEGABYTES * 2 ** 20);
    if (!reading) return { unread: `is over keel's limit of ${MAX_MEGABYTES} MB` };
    return reading.text.slice(0, 1024).includes("\0") && reading.text.includes("\uFFFD") ? NO_TEXT : reading;
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? NO_TEXT : { unread: `cannot be read (${code})` };
  }
}

/** Of a component, only the scripts. */
export function scriptTextOf(path: string): Reading {
  const source = sourceTextOf(path);
  return "text" in source && isComponent(path) ? { ...source, text: scriptsIn(path, source.text) } : source;
}
