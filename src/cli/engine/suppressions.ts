// ESLint's bulk suppressions, which its Node API applies only in the newest versions, and never tells the unused ones of.
import type { ESLint } from "eslint";
import { ConfigError } from "../../../lib/base/config-error.js";
import { groupBy } from "../../../lib/base/memo.js";
import { kindOf } from "../../../lib/disk/folders.js";
import { readJsonObject } from "../../../lib/disk/json-files.js";
import { relativePath, resolvePath, toPath } from "../../../lib/disk/paths.js";
import { withMessages } from "./results.js";

type Counts = Partial<Record<string, { count: number }>>;

export const SUPPRESSIONS_FILE = "eslint-suppressions.json";

/** `location` is the value of `--suppressions-location`. `unused` are the files with more suppressions of a keel rule than errors. */
export function applySuppressions(
  cwd: string,
  location: string | undefined,
  results: readonly ESLint.LintResult[],
  prefixes: readonly string[],
): { results: ESLint.LintResult[]; unused: string[] } {
  const path = resolvePath(cwd, location ?? SUPPRESSIONS_FILE);
  if (location !== undefined && kindOf(path) !== "file")
    throw new ConfigError(`--suppressions-location names ${path}, which is not a file.`);
  const byFile = (kindOf(path) === "file" ? readJsonObject(path, { lenient: false }) : {}) as Partial<
    Record<string, Counts>
  >;
  const unused: string[] = [];
  const applied = results.map((result) => {
    const name = relativePath(cwd, toPath(result.filePath));
    const counts = byFile[name];
    if (!counts) return result;
    const errors = groupBy(
      result.messages.filter(({ severity }) => severity === 2),
      ({ ruleId }) => ruleId ?? "",
    );
    const spare = (ruleId: string): number => (counts[ruleId]?.count ?? -1) - (errors.get(ruleId)?.length ?? 0);
    if (Object.keys(counts).some((id) => prefixes.some((prefix) => id.startsWith(prefix)) && spare(id) > 0))
      unused.push(name);
    // One error too many brings back all of the rule's in that file.
    const covered = new Set([...errors].flatMap(([ruleId, messages]) => (spare(ruleId) >= 0 ? messages : [])));
    const suppressed = [...covered].map((message) => ({
      ...message,
      suppressions: [{ kind: "file", justification: "" }],
    }));
    return withMessages(
      result,
      result.messages.filter((message) => !covered.has(message)),
      [...result.suppressedMessages, ...suppressed],
    );
  });
  return { results: applied, unused };
}
