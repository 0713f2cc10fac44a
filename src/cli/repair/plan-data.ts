// A plan as plain data, for `keel repair` and the report.
import { relativePath } from "../../../lib/disk/paths.js";
import { capitalized } from "../../../lib/text/words.js";
import { commandFor } from "../../repair/attempt.js";
import { byMostFixes } from "../../repair/ordering.js";
import type { Plan } from "../../repair/plan.js";
import type { Violation } from "../../repair/violations.js";

export interface ViolationData {
  rule: string;
  file: string;
  line: number;
  message: string;
  subject: string;
}

export interface PlanData {
  steps: { description: string; fixes: number; command?: string; changesEffects: boolean }[];
  left: (ViolationData & { reason: string })[];
}

export const EFFECTS_NOTE = "This changes whether or when code with side effects runs, so run the tests.";

export const violationData = ({ ruleId, file, line, message, subjects }: Violation, root: string): ViolationData => ({
  rule: ruleId,
  file: relativePath(root, file.path),
  line,
  message,
  subject: subjects.join(", "),
});

/** The commands are for the folder `cwd`. */
export function planDataOf({ steps, left, draft }: Plan, cwd: string): PlanData {
  return {
    steps: byMostFixes(steps).map(({ description, fixes, moves, changesEffects }) => ({
      description: changesEffects ? `${description} ${EFFECTS_NOTE}` : description,
      fixes,
      ...(moves && { command: commandFor(moves, cwd) }),
      changesEffects,
    })),
    left: left.map(({ violation, reason }) => ({
      ...violationData(violation, draft.root),
      reason: /^\S*[./]/.test(reason) ? reason : capitalized(reason),
    })),
  };
}
