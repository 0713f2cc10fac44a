// Lets ESLint read the scripts of a Vue, Svelte or Astro file, where the config names no parser for it.
import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { once } from "../../../lib/base/memo.js";
import { childOf } from "../../../lib/disk/paths.js";
import { scriptRangesIn } from "../../../lib/modules/components.js";
import { IMPORT_STATEMENT } from "../../../lib/modules/reading.js";

type Range = readonly [start: number, end: number];
type Parse = (text: string, options: object) => Linter.ESLintParseResult;

/** To go before the user's config, whose own parser then wins. */
export function componentConfigFor(root: string): Linter.Config {
  const scriptParser = once(() => scriptParserIn(root));
  function parseForESLint(text: string, options: { filePath: string }): Linter.ESLintParseResult {
    const jsx = /\blang=["']?[jt]sx\b/.test(text);
    const parse = (code: string): Linter.ESLintParseResult =>
      scriptParser()(code, { ...options, ecmaFeatures: { jsx } });
    const scripts = blankedBut(scriptRangesIn(options.filePath, text), text);
    try {
      return parse(scripts);
    } catch {
      // Only the framework's own parser can say that a script is broken. Its imports still count.
      const imports = [...scripts.matchAll(IMPORT_STATEMENT)].map((one): Range => [
        one.index,
        one.index + one[0].length,
      ]);
      return parse(blankedBut(imports, scripts));
    }
  }
  return {
    files: ["**/*.{vue,svelte,astro}"],
    languageOptions: { parser: { meta: { name: "keel/component-scripts" }, parseForESLint } },
  };
}

/** Every position stays where it is. */
function blankedBut(ranges: readonly Range[], text: string): string {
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
      // A project in JavaScript needs neither.
    }
  }
  const eslint = createRequire(import.meta.url).resolve("eslint");
  const espree = createRequire(eslint)("espree") as { parse: (...args: Parameters<Parse>) => ReturnType<Parse>["ast"] };
  return (text, options) => ({ ast: espree.parse(text, { ...options, ecmaVersion: "latest", sourceType: "module" }) });
}
