import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import type { LintedFile } from "./linted-file.js";

/** JSX compiles to calls of a name that the code need not mention. */
export function mayBeJsxFactory({ path, text }: LintedFile, name: string): boolean {
  const byPragma = Array.from(text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g), ([, factory]) => factory);
  return /<\/|\/>/.test(text) && ["React", ...byPragma, ...(tsconfigOf(path)?.jsxFactories ?? [])].includes(name);
}
