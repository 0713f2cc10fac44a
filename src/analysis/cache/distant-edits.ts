// Whether an edit of one file's imports can change the result of a file that only imports it, at any depth. That takes
// a cycle or a forbidden chain through both files.
import type { RuleOptions } from "../../../lib/advice/configured-file.js";
import { ownLoadLimitsOf, type LoadLimit } from "../../../lib/advice/load-limits.js";
import { cyclesIn } from "../../../lib/architecture/cycles.js";
import type { Project } from "../../../lib/architecture/project.js";
import { memoByObject } from "../../../lib/base/memo.js";
import { chainUseOf, isChainUse } from "../../../lib/disk/journal.js";
import { lexedImporter } from "../../../lib/modules/importing-file.js";
import type { Setup } from "../../quick/setups.js";
import type { RuleFinding } from "../../runtime/rule-run.js";

export interface FileToLint {
  path: string;
  setup: Setup;
  activeRules: RuleOptions;
  project: Project;
}

interface EditedFile {
  path: string;
  /** How earlier runs used its text. */
  uses: Readonly<Record<string, string>>;
}

/** A cycle or a chain may be gone or lead elsewhere. A forbidden import, or a finding on no import, stays as it is. */
export const mayFollowImports = ({ imported, denied }: RuleFinding): boolean => imported !== undefined && !denied;

/** Returns a test for the files that had no cycle and no chain. Call it inside the read of a disk that has the edit. */
export function gainsFindingFrom({ path: edited, uses }: EditedFile): (file: FileToLint) => boolean {
  const hasChain = memoByObject((limit: LoadLimit) => limit.mayBeViolatedIn(edited));
  // If no search has passed through the edited file without finding anything, no clean result rests on its imports.
  const hasBeenSearched = Object.keys(uses).some(isChainUse);
  const openedLimitsOf = memoByObject((project: Project) =>
    memoByObject((activeRules: RuleOptions) =>
      (hasBeenSearched ? ownLoadLimitsOf({ project, activeRules }) : []).filter(
        (limit) => chainUseOf(limit.rule) in uses && hasChain(limit),
      ),
    ),
  );
  return ({ path, project, setup, activeRules }) =>
    setup.rules.some(
      ({ name, options }) => name === "no-cycle" && cyclesIn(project, options).files.mayShareCycle(edited, path),
    ) || openedLimitsOf(project)(activeRules).some((limit) => limit.startsIn(lexedImporter(path)));
}
