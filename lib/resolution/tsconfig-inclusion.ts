// Which files a tsconfig includes. In TypeScript's globs, only `*`, `?` and `**` are special.
import { isScript, isTypeScript } from "../disk/file-types.js";
import { folderOf, nameOf } from "../disk/paths.js";
import type { Matcher } from "../globs/globs.js";
import { memoByObject } from "../base/memo.js";
import type { Tsconfig } from "./tsconfig-file.js";

export type FileLists = Pick<Tsconfig, "path" | "files" | "include" | "exclude">;

const VISIBLE = String.raw`(?!\.|(?:node_modules|bower_components|jspm_packages)(?:/|$))`;

export function compiles(config: Tsconfig, file: string): boolean {
  const isJavaScript = isScript(file) && !isTypeScript(file);
  return isJavaScript && !config.allowsJs ? config.files?.includes(file) === true : covers(config, file);
}

/** Whether the lists name `file`, whatever its language. */
export function covers(lists: FileLists, file: string): boolean {
  return matcherOf(lists)(file);
}

const matcherOf = memoByObject(({ path, files, include, exclude }: FileLists): Matcher => {
  const listed = new Set(files);
  const included = startingWithAnyOf((include ?? (files ? [] : [`${folderOf(path)}/**/*`])).map(inclusionPattern));
  const excluded = startingWithAnyOf(exclude.map((glob) => `${patternOf(glob, "")}(?:/|$)`));
  return (file) => listed.has(file) || (included.test(file) && !excluded.test(file));
});

function inclusionPattern(glob: string): string {
  // TypeScript treats a last segment with a dot as a file name, even `.storybook`.
  const below = /[.*?]/.test(nameOf(glob)) ? "" : `(?:/${VISIBLE}[^/]+)*`;
  return `${patternOf(glob, VISIBLE)}${below}$`;
}

/** Turns a glob into a regex source. `guard` is inserted before each segment that starts with a wildcard. */
function patternOf(glob: string, guard: string): string {
  const [top = "", ...names] = glob.split("/").map((name) => name.replaceAll(/[$()+.[\\\]^{|}]/g, "\\$&"));
  const steps = names.filter(Boolean).map((name) => {
    if (name === "**") return `(?:/${guard}[^/]+)*`;
    return `/${/^[*?]/.test(name) ? guard : ""}${name.replaceAll(/\*+/g, "[^/]*").replaceAll("?", "[^/]")}`;
  });
  return (glob.startsWith("//") ? "/" : top) + steps.join("");
}

function startingWithAnyOf(patterns: readonly string[]): RegExp {
  return new RegExp(patterns.length === 0 ? "(?!)" : `^(?:${patterns.join("|")})`);
}
