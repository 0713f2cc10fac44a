// Runs the keel rules that each file's config turns on, and returns the same results as ESLint would.
import type { ESLint } from "eslint";
import { awaitedLater } from "../../lib/base/promises.js";
import { expectMuchParsing } from "../../lib/modules/parsing.js";
import { toReplay, type QuickResult } from "../quick/quick-linter.js";
import type { RuleFinding } from "../runtime/rule-run.js";
import type { AnalysisContext } from "./context.js";
import type { FileList, ProjectFile } from "./files.js";
import { findingsIn, type Finding } from "./findings.js";
import { cleanResult, withKeelMessagesOnly } from "./results.js";
import { Suppressions, type SuppressionsLocation } from "./suppressions.js";

export interface CheckOptions {
  /** ESLint's bulk suppressions to apply. */
  suppressions?: SuppressionsLocation;
  onProgress?: (checked: number, total: number) => void;
}

export interface CheckResult {
  /** All findings, including hidden ones, sorted by file and position. */
  findings: Finding[];
  /** The findings as ESLint results, for formatters. */
  results: ESLint.LintResult[];
  /** The files on which no rule ran because of a syntax error. */
  unparsed: { file: ProjectFile; error: string }[];
  /** The files with more suppressions of a keel rule than errors. */
  withUnusedSuppressions: string[];
  suppressions: Suppressions;
}

interface LintedResult {
  file: ProjectFile;
  found: readonly RuleFinding[];
  result: ESLint.LintResult;
}

const FILES_PER_CALL = 20;

export async function checkFiles(
  context: AnalysisContext,
  list: FileList,
  options: CheckOptions,
): Promise<CheckResult> {
  const ruleIds = [...new Set([...new Set(list.files.map(({ setup }) => setup))].flatMap((setup) => setup.ruleIds))];
  const suppressions = context.disk.read(() => new Suppressions(options.suppressions, ruleIds));
  const linted = (await lintAll(context, list.files, options))
    .map(({ result, ...rest }) => ({
      ...rest,
      result: context.job.reportsAllComments ? result : withKeelMessagesOnly(result, ruleIds),
    }))
    .sort((a, b) => (a.file.nativePath < b.file.nativePath ? -1 : 1));
  const suppressed = linted.map(({ result, ...rest }) => ({ ...rest, result: suppressions.applyTo(result) }));
  return {
    findings: suppressed.flatMap(({ file, found, result }) => findingsIn(file, found, result, ruleIds)),
    results: [...suppressed.map(({ result }) => result), ...list.ignored],
    unparsed: linted.flatMap(({ file, result }) =>
      result.fatalErrorCount > 0 ? { file, error: result.messages.find(({ fatal }) => fatal)?.message ?? "" } : [],
    ),
    suppressions,
    withUnusedSuppressions: linted.flatMap(({ result }) => suppressions.nameIfUnusedIn(result) ?? []),
  };
}

/** Files that need ESLint are sent to its thread in small batches, so that both threads work in parallel. */
async function lintAll(
  { job, thread, disk, linter, cache }: AnalysisContext,
  files: readonly ProjectFile[],
  { onProgress }: CheckOptions,
): Promise<LintedResult[]> {
  if (files.length > FILES_PER_CALL && cache?.isWarm !== true) expectMuchParsing();
  const [done, calls]: [LintedResult[], Promise<void>[]] = [[], []];
  const finish = (one: LintedResult): void => {
    done.push(one);
    onProgress?.(done.length, files.length);
  };
  const send = async (batch: readonly { file: ProjectFile; quick: QuickResult | undefined }[]): Promise<void> => {
    const requests = batch.map(({ file, quick }) => ({
      filePath: file.configuredAs ?? file.nativePath,
      standIn:
        file.configuredAs === undefined
          ? undefined
          : { cwd: job.cwd, path: file.path, setup: file.setup, allowInlineConfig: job.allowInlineConfig },
      replayed: quick && toReplay(quick),
    }));
    const responses = await thread.lint(requests, disk);
    for (const [index, { file, quick }] of batch.entries()) {
      const { results = [], findings = [] } = responses[index] ?? {};
      for (const result of results)
        finish({ file, found: quick?.findings ?? findings, result: { ...result, filePath: file.nativePath } });
    }
  };

  const lintAnew = (file: ProjectFile): QuickResult | undefined => disk.read(() => linter.lint(file.path, file.setup));
  const lint = cache?.linterFor(disk, job, lintAnew) ?? lintAnew;
  let batch: Parameters<typeof send>[0][number][] = [];
  for (const [index, file] of (cache?.inOrderOfLinting(files) ?? files).entries()) {
    const quick = lint(file);
    if (quick?.mayHaveMessages === false) finish({ file, found: quick.findings, result: cleanResult(file.nativePath) });
    else batch.push({ file, quick });
    // The first call goes out at once, as it may have to load ESLint.
    if (batch.length < (calls.length === 0 || index === files.length - 1 ? 1 : FILES_PER_CALL)) continue;
    calls.push(awaitedLater(send(batch)));
    batch = [];
  }
  cache?.save(disk);
  await Promise.all(calls);
  return done;
}
