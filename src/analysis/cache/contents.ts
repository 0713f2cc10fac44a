// What a cache holds, and its file.
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { hashOf } from "../../../lib/base/hashes.js";
import type { ReadKind } from "../../../lib/disk/journal.js";
import { folderOf } from "../../../lib/disk/paths.js";

/** JSON, or its range in `Contents.details`. Most runs need few of these, so they are decoded on demand. */
export type Detail = string | [start: number, end: number];

export interface SourceEntry {
  /** How its text was used. For a fact about it, also the hash of the fact. */
  uses: Record<string, string>;
  summary?: Detail;
  isWellFormed?: true;
  /** The names that it takes from each file. */
  imports?: Detail;
  /** By a hash of the setup. */
  results?: Record<string, StoredResult>;
}

export interface StoredResult {
  /** Empty for a file with no finding. Otherwise the findings as JSON, and the mode of the run that made them. */
  findings: string;
  mode?: string;
  /** It may depend on files that this one does not import. */
  isGlobal?: boolean;
}

/** Paths are relative to `root`, so that a cache can be restored to another place. */
export interface Contents {
  root: string;
  readings: Record<ReadKind, Record<string, [stamp: string | null, digest: string]>>;
  sources: Record<string, SourceEntry>;
  /** Values that depend only on configs and on which files exist, as JSON. */
  remembered: Record<string, string>;
  /** Some files have no `imports` although they were followed, so importers cannot be told. */
  lacksImports?: boolean;
  details?: Buffer;
}

export const jsonOf = ({ details }: Contents, detail: Detail | undefined): string | undefined =>
  typeof detail === "object" ? details?.toString("utf8", ...detail) : detail;

export const emptyContents = (root: string): Contents => ({
  root,
  readings: { text: {}, folder: {}, link: {}, presence: {} },
  sources: {},
  remembered: {},
});

/** `build` identifies the code that made the results. Undefined if the file is missing, damaged or of another build. */
export function readContents(path: string, build: string): Contents | undefined {
  try {
    const bytes = readFileSync(path);
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    const isSound = bytes.subarray(0, -body.length).toString() === headerOf(build, [body]);
    if (!isSound) return undefined;
    const end = body.indexOf("\n");
    return { ...(JSON.parse(body.toString("utf8", 0, end)) as Contents), details: body.subarray(end + 1) };
  } catch {
    return undefined;
  }
}

/** A cache may be cut off at any point. */
export const mayBeCache = (path: string): boolean =>
  MARK.startsWith(readFileSync(path).toString("utf8", 0, MARK.length));

const MARK = "keel-cache";
const headerOf = (build: string, body: readonly Uint8Array[]): string =>
  `${MARK} ${hashOf(build)} ${hashOf(...body)}\n`;

/** Several runs may write at once, and the last one wins. A cache that cannot be written only costs time. */
export function writeContents(path: string, build: string, contents: Contents): void {
  const [draft, body] = [`${path}.${process.pid}.tmp`, bodyOf(contents)];
  try {
    mkdirSync(folderOf(path), { recursive: true });
    try {
      writeFileSync(draft, headerOf(build, body));
      for (const part of body) appendFileSync(draft, part);
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The folder is read-only or full.
  }
}

/**
 * One line of JSON, and then the details. Those that were read stay where they are and new ones follow, until most are
 * out of date.
 */
function bodyOf({ details = Buffer.alloc(0), sources, ...rest }: Contents): Buffer[] {
  const entries = Object.values(sources);
  const sizeOf = (detail: Detail | undefined): number => (typeof detail === "object" ? detail[1] - detail[0] : 0);
  const used = entries.reduce((sum, { summary, imports }) => sum + sizeOf(summary) + sizeOf(imports), 0);
  const kept = used > details.length * MIN_USED_SHARE ? details : Buffer.alloc(0);
  const added: Detail[] = [];
  let end = kept.length;
  const place = (detail: Detail | undefined): Detail | undefined => {
    if (detail === undefined || (kept === details && typeof detail === "object")) return detail;
    added.push(detail);
    return [end, (end += typeof detail === "string" ? Buffer.byteLength(detail) : sizeOf(detail))];
  };
  const placed: Contents["sources"] = {};
  for (const [name, entry] of Object.entries(sources)) {
    const summary = place(entry.summary);
    const imports = place(entry.imports);
    placed[name] = summary === entry.summary && imports === entry.imports ? entry : { ...entry, summary, imports };
  }
  // They take tens of megabytes in a large project, so they are copied only once.
  const tail = Buffer.alloc(end - kept.length);
  let at = 0;
  for (const part of added) at += typeof part === "string" ? tail.write(part, at) : details.copy(tail, at, ...part);
  return [Buffer.from(`${JSON.stringify({ ...rest, sources: placed })}\n`), kept, tail];
}

const MIN_USED_SHARE = 0.8;
