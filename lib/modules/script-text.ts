import { isComponent } from "../disk/file-types.js";
import { sizeOf } from "../disk/stamps.js";
import { readText } from "../disk/text-files.js";
import { scriptsIn } from "./components.js";

const MAX_MEGABYTES = 8;

type Reading = { text: string } | { unread: string };

/** A file's text, or why there is none to be had. A binary file, such as a video named `.ts`, holds none. */
export function sourceTextOf(path: string): Reading {
  if (sizeOf(path) > MAX_MEGABYTES * 2 ** 20) return { unread: `is over keel's limit of ${MAX_MEGABYTES} MB` };
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    const { code = "unknown error" } = error as NodeJS.ErrnoException;
    return code === "ENOENT" ? { text: "" } : { unread: `cannot be read (${code})` };
  }
  return { text: text.slice(0, 1024).includes("\0") && text.includes("\uFFFD") ? "" : text };
}

/** Of a component, only the scripts. */
export function scriptTextOf(path: string): Reading {
  const source = sourceTextOf(path);
  return "text" in source && isComponent(path) ? { text: scriptsIn(path, source.text) } : source;
}
