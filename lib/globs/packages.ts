import { isBuiltin } from "node:module";
import { memoByText } from "../base/memo.js";
import { foldersAbove, splitGlobs, type Globs, type Matcher } from "./globs.js";
import { packageOfUrl } from "./package-urls.js";
import { compilePattern } from "./pattern.js";

const ALIAS_MARK = "@npm:";
const NAME_AND_SUBPATH = /^(?:@[^/]+\/[^/]+|[^@/][^/]*)(\/.+)$/;
const SCRIPT_ENDINGS = [".js", ".mjs", ".cjs"];

/** Names an aliased package in npm's notation, `pg-next@npm:pg`, so that globs can match either name. */
export function aliasedPackage(installedAs: string, name: string): string {
  return installedAs === name ? name : installedAs + ALIAS_MARK + name;
}

/** A package specifier as it is imported and, for an alias or a URL, as it is published. */
export function namesOfPackage(specifier: string): [imported: string, published: string] {
  const [alias = "", published] = specifier.split(ALIAS_MARK);
  if (published === undefined) return [specifier, packageOfUrl(specifier) ?? specifier];
  return [alias + (NAME_AND_SUBPATH.exec(published)?.[1] ?? ""), published];
}

/**
 * Matches package specifiers. A name covers its subpaths, `fs` is `node:fs`, and `next/headers.js` is `next/headers`.
 */
export function packageMatcher(globs: Globs | undefined): Matcher {
  const { included, excluded } = splitGlobs(globs, (glob) => compilePattern(glob.replace(/\/$/, "")));
  return memoByText((specifier) => {
    if (included.length === 0) return false;
    const spellings = [...new Set(namesOfPackage(specifier))].flatMap(spellingsOf);
    const names = spellings.flatMap((spelling) => [...foldersAbove(spelling), spelling]);
    return included.some((test) => names.some(test)) && !excluded.some((test) => names.some(test));
  });
}

function spellingsOf(specifier: string): string[] {
  const bare = specifier.replace(/^node:/, "");
  if (isBuiltin(bare)) return [bare, `node:${bare}`];
  // The `.js` of `chart.js` is part of its name.
  if (!NAME_AND_SUBPATH.test(specifier)) return [specifier];
  const stem = specifier.replace(/\.[cm]?js$/, "");
  const isAsset = stem === specifier && /\.[^/]*$/.test(specifier);
  return isAsset ? [specifier] : [stem, ...SCRIPT_ENDINGS.map((ending) => stem + ending)];
}
