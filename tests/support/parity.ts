// Holds `keel check` against `eslint`.
import { expect } from "vitest";

/** Of two runs with `--format json`, whose config has no rules but keel's: every key of every result, and the exit code. */
export function expectSameRuns(ours, theirs) {
  if (!theirs.stdout.startsWith("[")) throw new Error(theirs.stderr);
  if (!ours.stdout.startsWith("[")) throw new Error(ours.stderr);
  const [checked, linted] = [ours, theirs].map(({ stdout }) => JSON.parse(stdout));
  expect(checked.map(({ filePath }) => filePath)).toEqual(linted.map(({ filePath }) => filePath));
  for (const [index, result] of linted.entries()) expect.soft(checked[index], result.filePath).toEqual(result);
  expect(ours.status).toBe(theirs.status);
  return linted;
}
