// Finds steps that each remove violations and add none, until there are no more.
import { ConfigError } from "../../lib/base/config-error.js";
import { groupBy } from "../../lib/base/memo.js";
import type { Draft } from "../../lib/refactor/draft.js";
import { newEarlyReadOf } from "../../lib/refactor/early-reads.js";
import type { Attempt, Cause, Move, Strategy } from "./attempt.js";
import { State } from "./state.js";
import { cycles } from "./strategies/cycles.js";
import { exportNames } from "./strategies/export-names.js";
import { layers } from "./strategies/layers.js";
import { ruleEdits } from "./strategies/rule-edits.js";
import { schemas } from "./strategies/schemas.js";
import { describeEarlyRead, verdictOn, type Start, type Verdict } from "./trial.js";
import { ruleNameOf, type Violation } from "./violations.js";

export interface Step {
  description: string;
  fixes: number;
  moves: readonly Move[] | undefined;
  changesEffects: boolean;
  /** The files that code leaves or enters, and for a step that breaks cycles, a mark that all of those share. */
  touches: ReadonlySet<string>;
}

export interface Plan {
  /** In the order in which they were made. */
  steps: Step[];
  left: { violation: Violation; reason: string }[];
  draft: Draft;
  verdict: Verdict;
}

const STRATEGIES: readonly Strategy[] = [ruleEdits, layers, cycles, exportNames, schemas];
const MAX_RETRIES = 6;

/** `isWanted` takes the path that a file has on disk. The plan stops after `maxSteps`. */
export async function planFor(start: Start, isWanted: (path: string) => boolean, maxSteps = Infinity): Promise<Plan> {
  const planner = new Planner(await State.of(start), isWanted, maxSteps);
  for (let retries = 0; ; retries++) {
    if (retries < MAX_RETRIES) await planner.extend();
    const { draft } = planner.state;
    const verdict = await verdictOn(start, draft);
    if (verdict.added.length === 0 && !verdict.earlyRead) {
      const left = verdict.after.filter((one) => one.isOpen && isWanted(draft.sourceOf(one.file.path, false)));
      return {
        steps: planner.taken.map(({ step }) => step),
        left: left.map((violation) => ({ violation, reason: planner.reasonFor(violation) })),
        draft,
        verdict,
      };
    }
    await planner.undoFirstHarm(start, verdict);
  }
}

const keyOf = ({ file, rule, subjects }: Violation): string => [file.path, rule, ...subjects].join("\0");

class Planner {
  readonly taken: { step: Step; before: State; violations: readonly Violation[] }[] = [];
  /** The steps, by their descriptions, that a check of the whole project has found to do harm. */
  private readonly banned = new Map<string, string>();
  private readonly reasons = new Map<string, string>();

  constructor(
    public state: State,
    private readonly isWanted: (path: string) => boolean,
    private readonly maxSteps: number,
  ) {}

  /** One step may make another possible, so the strategies take turns until none finds any. */
  async extend(): Promise<void> {
    const lastTried = new Map<string, number>();
    for (let count = -1; count < this.taken.length;) {
      count = this.taken.length;
      for (const [index, strategy] of STRATEGIES.entries()) {
        for (const cause of strategy(this.state, this.wantedAmong(this.state.violations()))) {
          if (this.taken.length >= this.maxSteps) return;
          if (lastTried.get(`${index} ${cause.key}`) === this.taken.length) continue;
          lastTried.set(`${index} ${cause.key}`, this.taken.length);
          await this.tryToFix(cause);
        }
      }
    }
  }

  reasonFor(violation: Violation): string {
    const name = ruleNameOf(violation);
    const general =
      name === "no-cross-layer-import"
        ? "no move can fix an import of a package, or a chain of imports."
        : "it needs a decision, and no mechanical edit fixes it.";
    return this.reasons.get(keyOf(violation)) ?? general;
  }

  /** A step is judged by the files that it touches, so harm elsewhere shows only later. This finds the step by bisection. */
  async undoFirstHarm(start: Start, { added, earlyRead }: Verdict): Promise<void> {
    const { draft } = this.state;
    const paths = added.flatMap(({ file: { path } }) => [path, draft.sourceOf(path), draft.sourceOf(path, false)]);
    let [good, bad] = [0, this.taken.length];
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      const verdict = await verdictOn(start, this.taken[middle]?.before.draft ?? draft, new Set(paths));
      if (verdict.added.length > 0 || verdict.earlyRead) bad = middle;
      else good = middle;
    }
    const [culprit] = this.taken.splice(good);
    const harm = earlyRead
      ? `${describeEarlyRead(draft, earlyRead)}.`
      : `${draft.nameOf(added[0]?.file.path ?? "")} would get a new violation: ${added[0]?.message ?? ""}`;
    if (!culprit) throw new Error(`keel: a check without any change gives other results. ${harm}`);
    this.banned.set(culprit.step.description, harm);
    for (const violation of culprit.violations) this.reasons.set(keyOf(violation), harm);
    this.state = culprit.before;
  }

  private wantedAmong(violations: readonly Violation[]): Violation[] {
    const byPath = groupBy(violations, ({ file }) => file.path);
    return [...byPath].flatMap(([path, own]) => (this.isWanted(this.state.draft.sourceOf(path, false)) ? own : []));
  }

  private async tryToFix(cause: Cause): Promise<void> {
    const violations = this.wantedAmong(cause.violationsIn(this.state));
    let reason: string | undefined;
    for (const make of violations.length > 0 ? cause.attempts(this.state, violations) : []) {
      try {
        await this.take(make(), violations);
        return;
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        reason ??= error.reason || undefined;
      }
    }
    for (const violation of violations) if (reason !== undefined) this.reasons.set(keyOf(violation), reason);
  }

  private async take({ description, draft, moves }: Attempt, violations: readonly Violation[]): Promise<void> {
    const before = this.state;
    const changes = draft.changesSince(before.draft);
    // A plan makes no step that the user would have to finish by hand.
    const obstacle =
      this.banned.get(description) ??
      changes.flatMap(({ notes = [] }) => notes.map((note) => `a move would leave work to do by hand: ${note}`))[0];
    if (obstacle !== undefined) throw new ConfigError(obstacle);
    const { state, fixes } = await before.after(draft, violations);
    if (fixes === 0) throw new ConfigError("");
    const breaksCycles = violations.some((one) => ruleNameOf(one) === "no-cycle");
    const earlyRead = breaksCycles ? newEarlyReadOf(before.draft, draft) : undefined;
    if (earlyRead) throw new ConfigError(`${describeEarlyRead(draft, earlyRead)}.`);

    const moved = changes.flatMap(({ relocations = [] }) => relocations.flatMap(({ from, to }) => [from, to]));
    const touches = new Set([...moved, ...(breaksCycles ? ["(cycles)"] : [])]);
    this.taken.push({
      step: { description, fixes, moves, touches, changesEffects: changes.some((one) => one.changesEffects) },
      before,
      violations,
    });
    this.state = state;
  }
}
