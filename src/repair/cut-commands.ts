// Tries the move of each cut in memory, so that only a command that works is printed.
import { ConfigError } from "../../lib/base/config-error.js";
import { getOrCreate } from "../../lib/base/memo.js";
import type { Cut, ProposedCut, Tangle } from "../../lib/cycle-breaking/tangles.js";
import { newEarlyReadOf } from "../../lib/refactor/early-reads.js";
import { sourcePathOf } from "../../lib/resolution/target.js";
import { attemptAt, commandFor, type Attempt } from "./attempt.js";
import type { State } from "./state.js";
import { layers } from "./strategies/layers.js";
import type { Violation } from "./violations.js";

/** The project is checked, by `stateOf`, only if a cut has a move. The commands are for the folder `cwd`. */
export async function withCommands(
  tangles: readonly Tangle<ProposedCut>[],
  stateOf: () => Promise<State>,
  cwd: string,
): Promise<Tangle[]> {
  const tried = new Map<string, Promise<Attempt | undefined>>();
  async function confirmed({ cyclic, move, ...cut }: ProposedCut): Promise<Cut> {
    if (cut.kind !== "move") return cut;
    if (!move) return { ...cut, kind: "pass" };
    const state = await stateOf();
    const targets = cyclic.edges.map(({ target }) => sourcePathOf(target));
    const onImport = state
      .violations(cyclic.path)
      .filter(({ imported }) => imported && targets.includes(sourcePathOf(imported.target)));
    // Code that the layers forbid has to go to another layer, and not just to another file.
    const down = layers(state, onImport).flatMap((cause) => [...cause.attempts(state, cause.violationsIn(state))]);
    const layered = await firstThatWorks(state, down, onImport);
    const attempt =
      layered ??
      (await getOrCreate(tried, move.to, () => firstThatWorks(state, [() => attemptAt(state.draft, move)], [])));
    return attempt?.moves
      ? { ...cut, how: layered?.description ?? move.how, command: commandFor(attempt.moves, cwd) }
      : { ...cut, kind: "pass" };
  }

  const results: Tangle[] = [];
  for (const tangle of tangles) {
    const cuts: Cut[] = [];
    for (const cut of tangle.cuts) cuts.push(await confirmed(cut));
    results.push({ ...tangle, cuts });
  }
  return results;
}

/** The first attempt that is nothing but moves, adds no violation, and fixes all of `violations`. */
async function firstThatWorks(
  state: State,
  attempts: readonly (() => Attempt)[],
  violations: readonly Violation[],
): Promise<Attempt | undefined> {
  for (const make of attempts) {
    try {
      const attempt = make();
      const { fixes } = await state.after(attempt.draft, violations);
      if (attempt.moves && fixes >= violations.length && !newEarlyReadOf(state.draft, attempt.draft)) return attempt;
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
    }
  }
  return undefined;
}
