// Applies ESLint's bulk suppressions. ESLint's Node API does so only in recent versions, and never lists unused ones.
import { createRequire } from "node:module";
import { normalize, sep } from "node:path";
import type { ESLint } from "eslint";
import { ConfigError } from "../../lib/base/config-error.js";
import { groupBy } from "../../lib/base/memo.js";
import { kindOf } from "../../lib/disk/folders.js";
import { readJsonObject } from "../../lib/disk/json-files.js";
import { childOf, relativePath, resolvePath, toPath } from "../../lib/disk/paths.js";
import { isAmong, type RuleIds } from "../runtime/rule-ids.js";
import { withMessages } from "./results.js";

type Counts = Partial<Record<string, { count: number }>>;

export const SUPPRESSIONS_FILE = "eslint-suppressions.json";

const NONE = {};
const NO_COUNTS = new Map<string, number>();

export interface SuppressionsLocation {
  /** The folder in which ESLint would run. The paths in the suppressions file are relative to it. */
  cwd: string;
  /** The value of `--suppressions-location`: a file or a folder. */
  location?: string;
}

export class Suppressions {
  private readonly byFile: Partial<Record<string, Counts>>;

  constructor(
    private readonly where: SuppressionsLocation | undefined,
    private readonly ruleIds: RuleIds,
  ) {
    const path = where && suppressionsFileAt(where);
    this.byFile = path === undefined ? NONE : readJsonObject(path, { lenient: false });
  }

  /** How many errors of a keel rule are suppressed in a file, by the file's absolute path. */
  counts(): { path: string; ruleId: string; count: number }[] {
    return Object.entries(this.byFile).flatMap(([name, counts]) =>
      Object.entries(counts ?? {}).flatMap(([ruleId, one]) =>
        isAmong(this.ruleIds, ruleId)
          ? { path: resolvePath(this.where?.cwd ?? "/", name), ruleId, count: one?.count ?? 0 }
          : [],
      ),
    );
  }

  applyTo(result: ESLint.LintResult): ESLint.LintResult {
    const unused = this.unusedCountsIn(result);
    if (unused.size === 0) return result;
    // If a rule has more errors in the file than its suppressed count, all of them are reported.
    const isCovered = ({ ruleId, severity }: ESLint.LintResult["messages"][number]): boolean =>
      severity === 2 && (unused.get(ruleId ?? "") ?? -1) >= 0;
    const covered = [...groupBy(result.messages.filter(isCovered), ({ ruleId }) => ruleId).values()].flat();
    return withMessages(
      result,
      result.messages.filter((message) => !isCovered(message)),
      [
        ...result.suppressedMessages,
        ...covered.map((one) => ({ ...one, suppressions: [{ kind: "file", justification: "" }] })),
      ],
    );
  }

  /** Returns the file's key in the suppressions if a keel rule has fewer errors there than are suppressed. */
  nameIfUnusedIn(result: ESLint.LintResult): string | undefined {
    const isUnused = ([id, unused]: [string, number]): boolean => unused > 0 && isAmong(this.ruleIds, id);
    return [...this.unusedCountsIn(result)].some(isUnused) ? this.nameOf(result) : undefined;
  }

  /** For each suppressed rule, how many more errors the file could have. */
  private unusedCountsIn(result: ESLint.LintResult): ReadonlyMap<string, number> {
    if (this.byFile === NONE) return NO_COUNTS;
    const errorsOf = (id: string): number =>
      result.messages.filter(({ ruleId, severity }) => ruleId === id && severity === 2).length;
    const counts = Object.entries(this.byFile[this.nameOf(result)] ?? {});
    return new Map(counts.map(([id, allowed]) => [id, (allowed?.count ?? -1) - errorsOf(id)]));
  }

  private nameOf({ filePath }: ESLint.LintResult): string {
    return relativePath(this.where?.cwd ?? "/", toPath(filePath));
  }
}

function suppressionsFileAt({ cwd, location }: SuppressionsLocation): string | undefined {
  const named = resolvePath(cwd, location ?? SUPPRESSIONS_FILE);
  const isFolder = kindOf(named) === "folder" || normalize(location ?? "").endsWith(sep);
  const path = isFolder ? childOf(named, `suppressions_${eslintHashOf(normalize(cwd))}`) : named;
  if (kindOf(path) === "file") return path;
  if (location === undefined) return undefined;
  const fault = isFolder ? `contains no suppressions for ${cwd}` : "is not a file";
  throw new ConfigError(
    `--suppressions-location names ${named}, which ${fault}. Create them with "npx eslint --suppress-all --suppressions-location ${location}".`,
  );
}

/** In a folder, ESLint keeps one file for each working folder, and names it by this hash. */
function eslintHashOf(text: string): string {
  const fromEslint = createRequire(createRequire(import.meta.url).resolve("eslint"));
  const murmur = fromEslint("imurmurhash") as (text: string) => { result(): number };
  return murmur(text).result().toString(36);
}
