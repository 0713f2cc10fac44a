// Shares the reading of a large project among the cores. Threads summarise files and check their syntax, while this one
// resolves the imports that they find.
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { unlessMisconfigured } from "../../lib/base/config-error.js";
import { isScript } from "../../lib/disk/file-types.js";
import { CLEAN_LANGUAGE, expectMuchParsing } from "../../lib/modules/parsing.js";
import { SUMMARY } from "../../lib/modules/reading.js";
import { summaryFromJson } from "../../lib/modules/summary.js";
import type { AnalysisContext } from "./context.js";
import { EslintThread } from "./eslint-thread/client.js";
import { claim, type FileBatch, type FileFacts } from "./eslint-thread/file-batches.js";
import type { ProjectFile } from "./files.js";

/** A thread takes as long to start as this many files take to read. */
const FILES_PER_THREAD = 400;
/** With more, they would wait for this thread to resolve imports. */
const MAX_THREADS = 3;
const FILES_PER_BATCH = 24;

/** This only fills caches. What a thread fails to read is read when a rule needs it. */
export async function readInParallel(
  { job, thread, disk }: AnalysisContext,
  all: readonly ProjectFile[],
): Promise<void> {
  const files = all.filter(({ path, setup }) => setup.rules.length > 0 && isScript(path) && !disk.changes.has(path));
  const count = Math.min(availableParallelism() - 1, MAX_THREADS, Math.floor(files.length / FILES_PER_THREAD));
  if (count === 0 || !disk.isPlainSnapshot) return;
  expectMuchParsing();
  const extraThreads = Array.from({ length: count - 1 }, () => new EslintThread(job));
  const known = new Map<string, FileFacts>();
  disk.useKnownFacts((fact, path) => factAmong(known, fact, path));

  const batches = batchesOf(files);
  const read: ProjectFile[][] = [];
  const answers = batches.map(async ({ batch, files: own }, index) => {
    const facts = await (extraThreads[index % count] ?? thread).call("readFiles", batch).catch(() => []);
    for (const one of facts) known.set(one.path, one);
    if (facts.length > 0) read.push(own);
  });
  const resolveImportsOf = (some: readonly ProjectFile[]): void => {
    for (const { path, project } of some) unlessMisconfigured(() => project.importMap.edgesOf(path));
  };
  // The threads start at the front. Whenever they have nothing ready, this one takes a batch from the back.
  for (let last = batches.pop(); last; await setImmediate()) {
    const ready = read.pop() ?? (claim(last.batch) ? last.files : []);
    disk.read(() => resolveImportsOf(ready));
    if (ready.length === 0 || ready === last.files) last = batches.pop();
  }
  void Promise.all(answers).then(() => Promise.all(extraThreads.map((one) => one.close())));
}

function batchesOf(files: readonly ProjectFile[]): { batch: FileBatch; files: ProjectFile[] }[] {
  const count = Math.ceil(files.length / FILES_PER_BATCH);
  const claims = new Int32Array(new SharedArrayBuffer(count * Int32Array.BYTES_PER_ELEMENT));
  return Array.from({ length: count }, (_, index) => {
    const own = files.slice(index * FILES_PER_BATCH, (index + 1) * FILES_PER_BATCH);
    return { batch: { paths: own.map(({ path }) => path), claims, index }, files: own };
  });
}

function factAmong(known: ReadonlyMap<string, FileFacts>, fact: string, path: string): unknown {
  const facts = known.get(path);
  if (fact === CLEAN_LANGUAGE) return facts?.cleanLanguage;
  if (fact !== SUMMARY || facts?.summary === undefined) return undefined;
  const summary = summaryFromJson(facts.summary);
  // It is cached from here on, and the JSON of a large project takes tens of megabytes.
  facts.summary = undefined;
  return summary;
}
