// A thread's share of reading the project. It needs no ESLint.
import { once } from "../../../lib/base/memo.js";
import { BUNDLE_SIZE } from "../../../lib/modules/bundles.js";
import { DiskView } from "../../../lib/disk/views.js";
import { expectMuchParsing, isWellFormed, typeScriptGrammarOf } from "../../../lib/modules/parsing.js";
import { summarize } from "../../../lib/modules/reading.js";
import { sourceTextOf } from "../../../lib/modules/script-text.js";
import { summaryToJson } from "../../../lib/modules/summary.js";

/** A number in memory that all threads share. They see it change at once, without waiting for a message. */
export interface Flag {
  memory: Uint8Array;
  index: number;
}

export const sharedFlags = (count: number): Uint8Array => new Uint8Array(new SharedArrayBuffer(count));

/** False if another thread has taken the work that the flag stands for. */
export const claim = ({ memory, index }: Flag): boolean => Atomics.exchange(memory, index, 1) === 0;

/** Gives each summary as JSON, which is quicker to send than objects are. Empty if the files are claimed already. */
export function summarizeFiles(paths: readonly string[], claimed: Flag): [path: string, summary: string][] {
  const summaries: [string, string][] = [];
  if (claim(claimed)) forEachText(paths, (path, text) => summaries.push([path, summaryToJson(summarize(path, text))]));
  return summaries;
}

/** Sets the flag of each file that TypeScript's grammar accepts. */
export function checkSyntax(paths: readonly string[], flags: Uint8Array): void {
  forEachText(paths, (path, text, index) => {
    if (isWellFormed(path, text, typeScriptGrammarOf(path))) Atomics.store(flags, index, 1);
  });
}

/** One view for both steps, as summarising a file with JSX checks its syntax too. */
const disk = once(() => DiskView.snapshot());

function forEachText(paths: readonly string[], work: (path: string, text: string, index: number) => unknown): void {
  expectMuchParsing();
  disk().read(() => {
    for (const [index, path] of paths.entries()) {
      const source = sourceTextOf(path);
      // A bundle would hold this thread up for seconds.
      if ("text" in source && source.text.length <= BUNDLE_SIZE) work(path, source.text, index);
    }
  });
}
