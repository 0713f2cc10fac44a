// A thread's share of reading the project.
import { isTypeScript } from "../../../lib/disk/file-types.js";
import { BUNDLE_SIZE } from "../../../lib/disk/stamps.js";
import { DiskView } from "../../../lib/disk/views.js";
import { expectMuchParsing, isWellFormed, typeScriptGrammarOf } from "../../../lib/modules/parsing.js";
import { summarize } from "../../../lib/modules/reading.js";
import { sourceTextOf } from "../../../lib/modules/script-text.js";
import { summaryToJson } from "../../../lib/modules/summary.js";

export interface FileBatch {
  paths: string[];
  /** Shared by all threads. The number at `index` is set once one of them has taken the batch. */
  claims: Int32Array;
  index: number;
}

export interface FileFacts {
  path: string;
  /** As JSON, which is quicker to send than objects are. */
  summary: string | undefined;
  /** The language in which the file has no syntax error. */
  cleanLanguage: string | undefined;
}

/** False if another thread has taken the batch. */
export const claim = ({ claims, index }: FileBatch): boolean => Atomics.exchange(claims, index, 1) === 0;

export function readFiles(batch: FileBatch): FileFacts[] {
  if (!claim(batch)) return [];
  expectMuchParsing();
  return DiskView.snapshot().read(() => batch.paths.flatMap((path) => factsOf(path) ?? []));
}

function factsOf(path: string): FileFacts | undefined {
  const source = sourceTextOf(path);
  // A bundle would hold this thread up for seconds.
  if (!("text" in source) || source.text.length > BUNDLE_SIZE) return undefined;
  const [summary, grammar] = [summaryToJson(summarize(path, source.text)), typeScriptGrammarOf(path)];
  const isClean = isTypeScript(path) && isWellFormed(path, source.text, grammar);
  return { path, summary, cleanLanguage: isClean ? grammar.lang : undefined };
}
