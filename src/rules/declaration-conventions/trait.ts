// A test of a declaration with the words for it, and how several are joined.
import type { Node } from "../../../lib/ast/nodes.js";
import { listOf } from "../../../lib/text/phrases.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Declaration } from "./declarations.js";

export interface TraitResult {
  /** Undefined where the code does not show it, which is never reported. */
  holds: boolean | undefined;
  /** What was found instead, or what makes it hold, as a sentence. */
  detail?: string;
  /** The parts of the declaration that make it hold. */
  at?: Node[];
}

export interface Trait {
  /** Completes "It must …". */
  phrase: string;
  /** `isBanned` asks whether it holds for any part of a union, and not for all of it. */
  test(file: LintedFile, declaration: Declaration, isBanned: boolean): TraitResult;
}

export const simple = (phrase: string, holds: (declaration: Declaration, file: LintedFile) => boolean): Trait => ({
  phrase,
  test: (file, declaration) => ({ holds: holds(declaration, file) }),
});

export function combined(traits: readonly Trait[], conjunction: "and" | "or"): Trait {
  const deciding = conjunction === "or";
  return {
    phrase: listOf(
      traits.map(({ phrase }) => phrase),
      conjunction,
    ),
    test(file, declaration, isBanned) {
      const verdicts: TraitResult[] = [];
      for (const trait of traits) {
        const verdict = trait.test(file, declaration, isBanned);
        if (verdict.holds === deciding) return verdict;
        verdicts.push(verdict);
      }
      const holds = verdicts.some((verdict) => verdict.holds === undefined) ? undefined : !deciding;
      return {
        holds,
        detail: verdicts.find(({ detail }) => detail)?.detail,
        at: verdicts.flatMap(({ at = [] }) => at),
      };
    },
  };
}
