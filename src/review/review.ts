// What a change does to the architecture, judged by the rules of the commit that it started from.
import { ConfigError } from "../../lib/base/config-error.js";
import { Changes } from "../../lib/history/changes.js";
import { CommitTree } from "../../lib/history/commit-tree.js";
import { Repository } from "../../lib/history/git.js";
import { mergeBaseOf, type Base } from "../../lib/history/merge-base.js";
import type { AnalysisOptions } from "../analysis/analysis.js";
import { dependencyChangesOf, type Arrow } from "./dependencies.js";
import { loosenedConfigOf, type Loosening } from "./loosened-config.js";
import { loosenedDebtOf } from "./loosened-debt.js";
import { sidesOf } from "./runs.js";
import { ViolationChanges, type NewViolation, type Violation } from "./violations.js";

export interface Review {
  base: Base & { hasKeel: boolean };
  violations: NewViolation[];
  loosened: Loosening[];
  fixed: Violation[];
  dependencies: Record<"added" | "removed", Arrow[]>;
}

/** `onExit` gets a function to call if the process ends early. The paths in the review start at the returned `cwd`. */
export async function reviewOf(
  revision: string | undefined,
  options: AnalysisOptions,
  onExit: (cleanup: () => void) => void,
): Promise<{ review: Review; cwd: string }> {
  const repository = Repository.around(options.cwd);
  if (typeof repository === "string")
    throw new ConfigError(
      `diff compares with a commit, and ${repository}. Install git and run this in a repository, or use "npx keel check".`,
    );
  const base = mergeBaseOf(repository, revision);
  const changes = new Changes(repository, base.commit);
  const tree = new CommitTree(changes);
  onExit(() => {
    tree.remove();
  });
  const sides = await sidesOf(options, changes, tree).finally(() => {
    tree.remove();
  });
  if (!sides)
    return {
      cwd: options.cwd,
      review: {
        base: { ...base, hasKeel: false },
        violations: [],
        loosened: [],
        fixed: [],
        dependencies: { added: [], removed: [] },
      },
    };

  const violations = new ViolationChanges(sides);
  const [added, { loosened: config, escaped }] = [violations.added(), loosenedConfigOf(sides)];
  const byPlace = (a: Violation, b: Violation): number =>
    a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
  const review = {
    base: { ...base, hasKeel: true },
    violations: violations.describeAdded(added).sort(byPlace),
    loosened: [...config, ...loosenedDebtOf(sides, violations, added)],
    fixed: violations.fixed(escaped).sort(byPlace),
    dependencies: dependencyChangesOf(sides),
  };
  return { review, cwd: sides.cwd };
}
