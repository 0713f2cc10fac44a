// A parser that loads on first use. `keel check` parses with oxc, and would load TypeScript only to ignore it.
import { createRequire } from "node:module";
import type { Linter } from "eslint";
import { ConfigError } from "../../lib/base/config-error.js";
import { once } from "../../lib/base/memo.js";

/** The `meta.name` of the parser, from whichever package it comes. */
export const TYPESCRIPT_PARSER = "typescript-eslint/parser";

type Parser = Extract<Linter.Parser, { parseForESLint: unknown }>;

/** `name` is `@typescript-eslint/parser` or `typescript-eslint`, and `from` is the config's `import.meta.url`. */
export function lazyParser(name: string, from: string): Linter.Parser {
  if (typeof name !== "string" || !name.includes("typescript-eslint") || typeof from !== "string")
    throw new ConfigError(
      'write lazyParser("@typescript-eslint/parser", import.meta.url), or the same with "typescript-eslint".',
    );
  const load = createRequire(from);
  try {
    load.resolve(name);
  } catch {
    throw new ConfigError(`the parser "${name}" is not installed. Run: npm install --save-dev ${name}`);
  }
  const parser = once(() => {
    const loaded = load(name) as Parser & { parser?: Parser };
    return loaded.parser ?? loaded;
  });
  return {
    meta: {
      name: TYPESCRIPT_PARSER,
      // ESLint's cache reads this.
      get version(): string | undefined {
        return parser().meta?.version;
      },
    },
    parseForESLint: (text: string, options?: unknown) => parser().parseForESLint(text, options),
  };
}
