import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { ConfigError } from "../base/config-error.js";
import { watchPath } from "./stamps.js";

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. A cell that calls this follows the file. */
export function readText(path: string): string {
  watchPath(path);
  const bytes = readFileSync(path);
  if (isAscii(bytes)) return bytes.toString("latin1");
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString("utf16le", 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return bytes.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

export function readConfigText(path: string): string {
  try {
    return readText(path);
  } catch (error) {
    throw new ConfigError(`${path} cannot be read: ${causeOf(error)}.`);
  }
}

export function causeOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n", 1).join("");
}
