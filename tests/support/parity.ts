// Compares the output of `keel check` with that of `eslint`.
import { expect } from "vitest";

/** Compares the results and exit codes of two `--format json` runs. The config must have only keel's rules. */
export function expectSameRuns(ours, theirs) {
  if (!theirs.stdout.startsWith("[")) throw new Error(theirs.stderr);
  if (!ours.stdout.startsWith("[")) throw new Error(ours.stderr);
  const [checked, linted] = [ours, theirs].map(({ stdout }) => JSON.parse(stdout));
  expect(checked.map(({ filePath }) => filePath)).toEqual(linted.map(({ filePath }) => filePath));
  for (const [index, result] of linted.entries()) expect.soft(checked[index], result.filePath).toEqual(result);
  expect(ours.status).toBe(theirs.status);
  return linted;
}
