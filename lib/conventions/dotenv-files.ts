// Reads the variable names in a dotenv file. The values may be secrets, so they never leave this module.
import { isDeepStrictEqual } from "node:util";
import { dotenv } from "../base/libraries.js";
import { derived } from "../disk/cells.js";
import { readConfigText } from "../disk/text-files.js";

/** Matches the `#` of `# NAME=value`, but not of prose such as `# true = on` or `# Note: set NAME=1`. */
const COMMENTED_OUT =
  /^[ \t]*#[# \t]*(?=(?:export[ \t]+)?(?:[A-Z_][A-Z\d_]*[ \t]*=|[a-zA-Z_]\w*=(?:["'`]|\S*[ \t]*(?:#|$))))/gm;

export const namesInDotenv = derived((path): readonly string[] => {
  const text = readConfigText(path);
  // Only the `#` marks are removed, so the parser still sees which lines are inside a quoted value.
  const entries = [text, text.replaceAll(COMMENTED_OUT, "")].flatMap((one) => Object.entries(dotenv().parse(one)));
  // A line such as `c2VjcmV0cw==` is the end of an unquoted multi-line base64 secret, not a variable.
  return [...new Set(entries.flatMap(([name, value]) => (/^=+$/.test(value) ? [] : name)))];
}, isDeepStrictEqual);

/** A mixed-case name may really be a line of a secret value, so messages must not show it. */
export const isSafeToShow = (name: string): boolean => /^(?:[A-Z\d_]+|[a-z_]+)$/.test(name);
