import { isAscii, isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { ConfigError } from "../base/config-error.js";
import { once } from "../base/memo.js";
import { currentStore, recorded } from "./cells.js";
import { AS_CONFIG } from "./journal.js";
import { dependOnWholeText, watchPath } from "./stamps.js";

/**
 * The text of a UTF-8 or UTF-16 file without its byte-order mark, or undefined if the file is too large. A cell that
 * calls this is recomputed when the file changes.
 */
export function readText(path: string, maxBytes = Infinity): { text: string; isUtf8: boolean } | undefined {
  watchPath(path);
  const bytes = readBytes(path, maxBytes);
  return bytes && decoded(bytes);
}

export function decoded(bytes: Buffer): { text: string; isUtf8: boolean } {
  if (isAscii(bytes)) return { text: bytes.toString("latin1"), isUtf8: true };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { text: bytes.toString("utf16le", 2), isUtf8: false };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { text: new TextDecoder("utf-16be").decode(bytes), isUtf8: false };
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return { text: bytes.toString("utf8", hasMark ? 3 : 0), isUtf8: true };
}

/** A shared buffer. Nearly every file fits in it, which saves a `stat` call and an allocation. */
const scratch = once(() => Buffer.allocUnsafeSlow(2 ** 18));

/** The returned bytes are valid only until the next call. */
function readBytes(path: string, maxBytes: number): Buffer | undefined {
  const inMemory = currentStore().overlay.files.get(path);
  if (inMemory === null) throw Object.assign(new Error("it is deleted"), { code: "ENOENT" });
  if (inMemory !== undefined) return Buffer.byteLength(inMemory) > maxBytes ? undefined : Buffer.from(inMemory);
  return recorded("text", path, () => readFromDisk(path, maxBytes));
}

function readFromDisk(path: string, maxBytes: number): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, scratch(), 0, scratch().length, 0);
    if (length < scratch().length) return scratch().subarray(0, length);
    return fstatSync(descriptor).size > maxBytes ? undefined : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A file's text as it has to be written back, with its byte-order mark. Undefined if it is not valid UTF-8. */
export function editableTextOf(path: string): { mark: string; text: string } | undefined {
  watchPath(path);
  dependOnWholeText(path);
  const bytes = readBytes(path, Infinity);
  if (!bytes || !isUtf8(bytes)) return undefined;
  const { text } = decoded(bytes);
  return { mark: Buffer.byteLength(text) < bytes.length ? "\uFEFF" : "", text };
}

/** For a file whose text may affect the verdict on any file. */
export function readConfigText(path: string): string {
  currentStore().journal?.noteUse(path, AS_CONFIG);
  try {
    return readText(path)?.text ?? "";
  } catch (error) {
    throw new ConfigError(`${path} cannot be read: ${causeOf(error)}.`);
  }
}

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n", 1).join("");
}
