import { isBuiltin } from "node:module";
import { memoByText } from "../memo.js";
import { foldersAbove, splitGlobs, type Globs, type Matcher } from "./globs.js";
import { compilePattern } from "./pattern.js";

/** Matches package specifiers. A name covers its subpaths, and `fs` is `node:fs`. */
export function packageMatcher(globs: Globs | undefined): Matcher {
  const { included, excluded } = splitGlobs(globs, (glob) => compilePattern(glob.replace(/\/$/, "")));
  return memoByText((specifier) => {
    const bare = specifier.replace(/^node:/, "");
    const spellings = isBuiltin(bare) ? [bare, `node:${bare}`] : [specifier];
    const names = spellings.flatMap((spelling) => [...foldersAbove(spelling), spelling]);
    return included.some((test) => names.some(test)) && !excluded.some((test) => names.some(test));
  });
}
