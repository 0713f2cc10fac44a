// A step that may fix some violations, before it is judged.
import { relativePath } from "../../lib/disk/paths.js";
import type { Draft } from "../../lib/refactor/draft.js";
import { moveDeclarations } from "../../lib/refactor/move-declarations.js";
import { moveFiles } from "../../lib/refactor/move-files.js";
import { listOfExports } from "../../lib/refactor/selection.js";
import { shellWord } from "../../lib/text/shell.js";
import type { State } from "./state.js";
import type { Violation } from "./violations.js";

/** The arguments of `keel move`. */
export interface Move {
  from: string;
  /** Undefined for a whole file or folder. */
  names?: readonly string[];
  to: string;
}

export interface Attempt {
  description: string;
  draft: Draft;
  /** Set if the step is nothing but these moves. */
  moves?: readonly Move[];
}

/**
 * Violations that have one cause, and the ways to fix them, best first. Each throws a ConfigError if it cannot be made.
 * The first message that is not empty is the reason that the plan gives.
 */
export interface Cause {
  key: string;
  /** Picks its violations again, as earlier steps may have changed them. */
  violationsIn(state: State): Violation[];
  attempts(state: State, violations: readonly Violation[]): Iterable<() => Attempt>;
}

/** Groups the violations that it can fix by their causes. */
export type Strategy = (state: State, violations: readonly Violation[]) => Cause[];

export const applyMove = (draft: Draft, { from, names, to }: Move): Draft =>
  names ? moveDeclarations(draft, from, names, to) : moveFiles(draft, from, to);

export function describeMove(draft: Draft, { from, names, to }: Move): string {
  const what = names ? `${listOfExports(names)} from ` : "";
  return `Move ${what}${draft.nameOf(from)} to ${draft.nameOf(to)}.`;
}

export const attemptAt = (draft: Draft, move: Move): Attempt => ({
  description: describeMove(draft, move),
  draft: applyMove(draft, move),
  moves: [move],
});

/** A shell command for the folder `cwd`. */
export function commandFor(moves: readonly Move[], cwd: string): string {
  const commandOf = ({ from, names, to }: Move): string =>
    `npx keel move ${shellWord(relativePath(cwd, from) + (names ? `#${names.join()}` : ""))} ${shellWord(relativePath(cwd, to))}`;
  return moves.map(commandOf).join(" && ");
}
