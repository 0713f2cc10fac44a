// Shares the reading of a large project among the cores. Other threads summarise the files while this one resolves
// their imports, and check the files' syntax while this one runs the rules.
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { awaitedLater } from "../../lib/base/promises.js";
import { isScript, isTypeScript } from "../../lib/disk/file-types.js";
import { expectMuchParsing, IS_WELL_FORMED } from "../../lib/modules/parsing.js";
import { SUMMARY } from "../../lib/modules/reading.js";
import { summaryFromJson } from "../../lib/modules/summary.js";
import { hasRules } from "../quick/setups.js";
import type { AnalysisContext } from "./context.js";
import { EslintThread } from "./eslint-thread/client.js";
import { claim, sharedFlags } from "./eslint-thread/shared-reading.js";
import type { ProjectFile } from "./files.js";

/** A thread takes as long to start as this many files take to read. */
const FILES_PER_THREAD = 400;
/** With more, they would wait for this thread to resolve imports. */
const MAX_THREADS = 3;
const FILES_PER_BATCH = 24;

/** How many other threads are worth their start. */
export const threadsToRead = ({ disk }: AnalysisContext, fileCount: number): number =>
  disk.isPlainSnapshot
    ? Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(fileCount / FILES_PER_THREAD))
    : 0;

/** This only fills caches. What no thread has read in time is read when a rule needs it. */
export async function readInParallel(
  context: AnalysisContext,
  listed: readonly ProjectFile[],
  summarized: ReadonlySet<string>,
): Promise<void> {
  const { job, thread, disk } = context;
  const files = listed.filter(({ path, setup }) => hasRules(setup) && isScript(path) && !disk.changes.has(path));
  if (threadsToRead(context, files.length) === 0) return;
  expectMuchParsing();
  const typed = files.map(({ path }) => path).filter(isTypeScript);
  const [summaries, wellFormed] = [new Map<string, string>(), sharedFlags(typed.length)];
  const positions = new Map(typed.map((path, index) => [path, index]));
  disk.useKnownFacts((fact, path) => {
    if (fact === IS_WELL_FORMED) return wellFormed[positions.get(path) ?? typed.length] === 1;
    const json = fact === SUMMARY ? summaries.get(path) : undefined;
    // The view keeps the summary from here on, and the JSON of a large project takes tens of megabytes.
    return json !== undefined && summaries.delete(path) ? summaryFromJson(json) : undefined;
  });

  const unread = files.filter(({ path }) => !summarized.has(path));
  const others = Array.from(
    { length: Math.max(0, threadsToRead(context, unread.length) - 1) },
    () => new EslintThread(job),
  );
  const summarizing = summarizeAmong([thread, ...others], context, unread, summaries);
  void awaitedLater(thread.call("checkSyntax", typed, wellFormed));
  await summarizing;
  for (const other of others) void other.close();
}

/** The threads start at the front. Whenever they have nothing ready, this one takes a batch from the back. */
async function summarizeAmong(
  threads: readonly EslintThread[],
  { disk }: AnalysisContext,
  files: readonly ProjectFile[],
  summaries: Map<string, string>,
): Promise<void> {
  const memory = sharedFlags(Math.ceil(files.length / FILES_PER_BATCH));
  const batchAt = (index: number): ProjectFile[] => files.slice(index * FILES_PER_BATCH, (index + 1) * FILES_PER_BATCH);
  const ready: number[] = [];
  for (const index of memory.keys()) {
    const paths = batchAt(index).map(({ path }) => path);
    const receive = (answers: readonly [string, string][]): void => {
      for (const [path, summary] of answers) summaries.set(path, summary);
      if (answers.length > 0) ready.push(index);
    };
    const thread = threads[index % threads.length];
    if (thread) void awaitedLater(thread.call("summarizeFiles", paths, { memory, index }).then(receive));
  }
  let last = memory.length - 1;
  while (last >= 0 || ready.length > 0) {
    const index = ready.pop() ?? (claim({ memory, index: last-- }) ? last + 1 : undefined);
    disk.read(() => {
      for (const { path, project } of index === undefined ? [] : batchAt(index))
        project.importMap.edgesUnlessBrokenOf(path);
    });
    await setImmediate();
  }
}
