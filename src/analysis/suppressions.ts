// ESLint's bulk suppressions. Its Node API applies them only in the newest versions, and never tells which are unused.
import { createRequire } from "node:module";
import { normalize, sep } from "node:path";
import type { ESLint } from "eslint";
import { ConfigError } from "../../lib/base/config-error.js";
import { groupBy } from "../../lib/base/memo.js";
import { kindOf } from "../../lib/disk/folders.js";
import { readJsonObject } from "../../lib/disk/json-files.js";
import { childOf, relativePath, resolvePath, toPath } from "../../lib/disk/paths.js";
import { withMessages } from "./results.js";

type Counts = Partial<Record<string, { count: number }>>;

export const SUPPRESSIONS_FILE = "eslint-suppressions.json";

export interface SuppressionsLocation {
  /** Where ESLint would run. The paths in the file start there. */
  cwd: string;
  /** The value of `--suppressions-location`: a file or a folder. */
  location?: string;
}

export class Suppressions {
  private readonly byFile: Partial<Record<string, Counts>>;

  constructor(
    private readonly where: SuppressionsLocation | undefined,
    private readonly prefixes: readonly string[],
  ) {
    const path = where && suppressionsFileAt(where);
    this.byFile = (path === undefined ? {} : readJsonObject(path, { lenient: false })) as typeof this.byFile;
  }

  applyTo(result: ESLint.LintResult): ESLint.LintResult {
    const spare = this.spareCountsIn(result);
    if (spare.size === 0) return result;
    // One error too many brings back all of the rule's errors in that file.
    const isCovered = ({ ruleId, severity }: ESLint.LintResult["messages"][number]): boolean =>
      severity === 2 && (spare.get(ruleId ?? "") ?? -1) >= 0;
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

  /** The file's name in the suppressions, if they allow it more errors of a keel rule than it has. */
  nameIfUnusedIn(result: ESLint.LintResult): string | undefined {
    const isUnused = ([id, spare]: [string, number]): boolean =>
      spare > 0 && this.prefixes.some((prefix) => id.startsWith(prefix));
    return [...this.spareCountsIn(result)].some(isUnused) ? this.nameOf(result) : undefined;
  }

  /** For each suppressed rule, how many more errors the file could have. */
  private spareCountsIn(result: ESLint.LintResult): Map<string, number> {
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
  const fault = isFolder ? `holds no suppressions for ${cwd}` : "is not a file";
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
