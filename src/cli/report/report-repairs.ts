// The parts of the report that try edits in memory: how to break the cycles, and the repair plan.
import { once } from "../../../lib/base/memo.js";
import type { Tangle } from "../../../lib/cycle-breaking/tangles.js";
import type { Analysis } from "../../analysis/analysis.js";
import { withCommands } from "../../repair/cut-commands.js";
import { planFor } from "../../repair/plan.js";
import { State } from "../../repair/state.js";
import { optionsForRepair, startOf } from "../../repair/trial.js";
import { planDataOf, type PlanData } from "../repair/plan-data.js";

export interface ReportRepairs {
  tangles: Record<"files" | "slices", Tangle[]>;
  plan: { steps: PlanData["steps"]; isComplete: boolean } | undefined;
}

const MAX_STEPS = 20;

export async function repairsOf(analysis: Analysis): Promise<ReportRepairs> {
  const [{ findings, unparsed }, graph] = [await analysis.check(), await analysis.graph()];
  const start = once(() => startOf(analysis.reopened(optionsForRepair())));
  const stateOf = once(async () => State.of(await start()));
  const tanglesOf = (scope: "files" | "slices"): Promise<Tangle[]> =>
    withCommands(graph.tangles({ scope }), stateOf, analysis.cwd);
  const tangles = { files: await tanglesOf("files"), slices: await tanglesOf("slices") };
  if (unparsed.length > 0) return { tangles, plan: undefined };
  if (findings.length === 0) return { tangles, plan: { steps: [], isComplete: true } };
  const plan = await planFor(await start(), () => true, MAX_STEPS);
  return {
    tangles,
    plan: { steps: planDataOf(plan, analysis.cwd).steps, isComplete: plan.steps.length < MAX_STEPS },
  };
}
