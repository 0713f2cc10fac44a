// The variables that a dotenv file lists. Its values may be secrets, and never leave this module.
import { isDeepStrictEqual } from "node:util";
import { dotenv } from "../base/libraries.js";
import { derived } from "../disk/cells.js";
import { readConfigText } from "../disk/text-files.js";

/** The `#` of `# NAME=value`, but not of prose such as `# true = on` or `# Note: set NAME=1`. */
const COMMENTED_OUT =
  /^[ \t]*#[# \t]*(?=(?:export[ \t]+)?(?:[A-Z_][A-Z\d_]*[ \t]*=|[a-zA-Z_]\w*=(?:["'`]|\S*[ \t]*(?:#|$))))/gm;

export const namesInDotenv = derived((path): readonly string[] => {
  const text = readConfigText(path);
  // Only the marks are taken away, so the parser still sees which lines lie inside a quoted value.
  const entries = [text, text.replaceAll(COMMENTED_OUT, "")].flatMap((one) => Object.entries(dotenv().parse(one)));
  // `c2VjcmV0cw==` is the last line of a key that lacks its quotes.
  return [...new Set(entries.flatMap(([name, value]) => (/^=+$/.test(value) ? [] : name)))];
}, isDeepStrictEqual);

/** A name in mixed case may be a stray line of some value, so no message shows it. */
export const isSafeToShow = (name: string): boolean => /^(?:[A-Z\d_]+|[a-z_]+)$/.test(name);
