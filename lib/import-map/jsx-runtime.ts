// The import that a compiler adds to a file with JSX.
import { walkMatches } from "../ast/walk.js";
import { fileFact } from "../modules/file-facts.js";
import type { ImportingFile } from "../modules/importing-file.js";
import { treeReader } from "../modules/reading.js";
import { scriptTextOf } from "../modules/script-text.js";
import { jsxPragmasIn } from "../modules/value-uses.js";
import type { Target } from "../resolution/target.js";
import { tsconfigOf } from "../resolution/tsconfigs.js";

const JSX_END = /<\/|\/>/g;

/** Undefined if no import is added. Unless `isExact`, the file is not parsed, and any tag-like text counts as JSX. */
export function jsxRuntimeOf({ path, isExact }: ImportingFile): Target | undefined {
  const pragmas = /\.[cm]?ts$/.test(path) ? undefined : pragmasIfTagsIn(path);
  if (!pragmas || (isExact && hasJsx(path) !== true)) return undefined;
  const { usesClassicJsx = false, jsxImportSource } = tsconfigOf(path)?.emit ?? {};
  if (pragmas.runtime === undefined ? usesClassicJsx : pragmas.runtime === "classic") return undefined;
  return { kind: "package", packageSpecifier: `${pragmas.importSource ?? jsxImportSource ?? "react"}/jsx-runtime` };
}

const pragmasIfTagsIn = fileFact("jsx", (path, use) => {
  const script = scriptTextOf(path, use);
  return "text" in script && script.text.search(JSX_END) >= 0 ? jsxPragmasIn(script.text) : undefined;
});

const hasJsx = treeReader(JSX_END, (program, text) => {
  let isFound = false;
  walkMatches(program, text, JSX_END, ({ type }) => (isFound ||= type === "JSXElement" || type === "JSXFragment"));
  return isFound as boolean;
});
