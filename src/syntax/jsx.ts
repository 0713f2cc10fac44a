import { memoByObject } from "../../lib/base/memo.js";
import { tsconfigOf } from "../../lib/resolution/tsconfigs.js";
import type { LintedFile } from "../runtime/linted-file.js";

/** Whether the file's JSX may compile to calls of `name`, which is then used even if the code never mentions it. */
export const mayBeJsxFactory = (file: LintedFile, name: string): boolean => factoriesIn(file).includes(name);

const factoriesIn = memoByObject(({ path, text }: LintedFile) => {
  if (!/<\/|\/>/.test(text)) return [];
  const byPragma = Array.from(text.matchAll(/@jsx(?:Frag)?\s+([\w$]+)/g), ([, factory]) => factory);
  return ["React", ...byPragma, ...(tsconfigOf(path)?.emit.jsxFactories ?? [])];
});
