// A trait is a test of a declaration, with the phrase that describes it in a message. Traits can be combined.
import type { Node } from "../../../lib/ast/nodes.js";
import { listOf } from "../../../lib/text/phrases.js";
import type { LintedFile } from "../../runtime/linted-file.js";
import type { Declaration } from "./declarations.js";

export interface TraitResult {
  /** Undefined if the code does not show the answer. Such a result is never reported. */
  isMet: boolean | undefined;
  /** A sentence for the message: what was found instead, or why the trait is met. */
  detail?: string;
  /** The parts of the declaration that meet the trait. */
  at?: Node[];
}

export interface Trait {
  /** Completes "It must …". */
  phrase: string;
  /** With `isBanned`, one matching member of a union type is enough. Without it, every member must match. */
  test(file: LintedFile, declaration: Declaration, isBanned: boolean): TraitResult;
}

export const predicateTrait = (
  phrase: string,
  predicate: (declaration: Declaration, file: LintedFile) => boolean,
): Trait => ({
  phrase,
  test: (file, declaration) => ({ isMet: predicate(declaration, file) }),
});

export function combined(traits: readonly Trait[], conjunction: "and" | "or"): Trait {
  const shortCircuitValue = conjunction === "or";
  return {
    phrase: listOf(
      traits.map(({ phrase }) => phrase),
      conjunction,
    ),
    test(file, declaration, isBanned) {
      const results: TraitResult[] = [];
      for (const trait of traits) {
        const result = trait.test(file, declaration, isBanned);
        if (result.isMet === shortCircuitValue) return result;
        results.push(result);
      }
      const isMet = results.some((result) => result.isMet === undefined) ? undefined : !shortCircuitValue;
      return {
        isMet,
        detail: results.find(({ detail }) => detail)?.detail,
        at: results.flatMap(({ at = [] }) => at),
      };
    },
  };
}
