// Lets ESLint read the scripts of a Vue, Svelte or Astro file if the config has no parser for that file.
import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { once } from "../../../lib/base/memo.js";
import { childOf } from "../../../lib/disk/paths.js";
import { scriptRangesIn } from "../../../lib/modules/components.js";
import { IMPORT_STATEMENT } from "../../../lib/modules/reading.js";

type Range = readonly [start: number, end: number];
type Parse = (text: string, options: object) => Linter.ESLintParseResult;

/** Put this entry before the user's config, so that a parser configured there takes precedence. */
export function componentConfigFor(root: string): Linter.Config {
  const scriptParser = once(() => scriptParserIn(root));
  function parseForESLint(text: string, options: { filePath: string }): Linter.ESLintParseResult {
    const jsx = /\blang=["']?[jt]sx\b/.test(text);
    const parse = (code: string): Linter.ESLintParseResult =>
      scriptParser()(code, { ...options, ecmaFeatures: { jsx } });
    const scripts = blankOutside(scriptRangesIn(options.filePath, text), text);
    try {
      return parse(scripts);
    } catch {
      // The script may be valid for the framework's own parser, so report no error and parse only its imports.
      const imports = [...scripts.matchAll(IMPORT_STATEMENT)].map((one): Range => [
        one.index,
        one.index + one[0].length,
      ]);
      return parse(blankOutside(imports, scripts));
    }
  }
  return {
    files: ["**/*.{vue,svelte,astro}"],
    languageOptions: { parser: { meta: { name: "keel/component-scripts" }, parseForESLint } },
  };
}

/** Replaces the text outside `ranges` with blanks, so that offsets and line numbers do not change. */
function blankOutside(ranges: readonly Range[], text: string): string {
  let kept = "";
  for (const [start, end] of [...ranges, [text.length, text.length] as const]) {
    const gap = text.slice(kept.length, start).replaceAll(/[^\r\n\u2028\u2029]/g, " ");
    kept += (kept === "" ? gap : gap.replace(" ", ";")) + text.slice(Math.max(start, kept.length), end);
  }
  return kept;
}

function scriptParserIn(root: string): Parse {
  const load = createRequire(childOf(root, "package.json"));
  for (const name of ["@typescript-eslint/parser", "typescript-eslint"]) {
    try {
      const loaded = load(name) as { parseForESLint: Parse; parser?: { parseForESLint: Parse } };
      return (loaded.parser ?? loaded).parseForESLint;
    } catch {
      // A JavaScript project may have neither package. Espree is the fallback.
    }
  }
  const eslint = createRequire(import.meta.url).resolve("eslint");
  const espree = createRequire(eslint)("espree") as { parse: (...args: Parameters<Parse>) => ReturnType<Parse>["ast"] };
  return (text, options) => ({ ast: espree.parse(text, { ...options, ecmaVersion: "latest", sourceType: "module" }) });
}
