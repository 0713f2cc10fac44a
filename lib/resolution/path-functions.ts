// The functions that config files build paths with.
import { posix } from "node:path";
import { folderOf, resolvePath } from "../disk/paths.js";

/** The result of the function called `name`, or undefined if it is not one of these. URLs are given as paths. */
export function callPathFunction(name: string, values: readonly string[], cwd: string): string | undefined {
  const [first = "", base = ""] = values;
  switch (name) {
    case "resolve":
      return values.reduce((folder, part) => resolvePath(folder, part), cwd);
    case "join":
      return posix.join(...values);
    case "dirname":
      return folderOf(first);
    case "cwd":
      return cwd;
    case "URL":
      return (
        resolvePath(base.endsWith("/") ? base : folderOf(base), first) + (/(?:^|\/)\.{0,2}$/.test(first) ? "/" : "")
      );
    case "fileURLToPath":
    case "normalize":
    case "normalizePath":
    case "realpathSync":
      return first;
    default:
      return undefined;
  }
}
