// Runs keel's rules on a saved file without ESLint. They are the same rules, and give the same problems.
import type { Finding } from "../syntax/findings.js";
import type { KeelRule } from "../syntax/define-rule.js";
import { LintedFile, NoQuickTree, type Whereabouts } from "../syntax/linted-file.js";
import type { Source } from "../syntax/source.js";

export interface ActiveRule {
  rule: KeelRule;
  id: string;
  options: object;
}

/** The findings of each rule in turn. Undefined where only the user's own parser can read the file. */
export function quickLint(
  whereabouts: Whereabouts,
  source: Source,
  rules: readonly ActiveRule[],
): Finding[][] | undefined {
  const file = new LintedFile(whereabouts, source);
  const finders = rules.map(({ rule, id, options }) => rule.setOn(file, options, id));
  try {
    return finders.map((find) => find());
  } catch (error) {
    // Scope analysis recurses, and a tree may be too deep for it.
    if (error instanceof NoQuickTree || error instanceof RangeError) return undefined;
    throw error;
  }
}
