// What an analysis and its ESLint thread say to each other.
import type { ESLint } from "eslint";
import type { FileChanges } from "../../../lib/disk/overlay.js";
import type { Replayed } from "../../quick/quick-linter.js";
import type { Setup } from "../../quick/setups.js";
import type { RuleFinding } from "../../runtime/rule-run.js";

/** What ESLint is asked to lint, and how. */
export interface Job {
  cwd: string;
  /** An absolute path. Left out, ESLint looks the config up. */
  configFile: string | undefined;
  patterns: string[];
  allowInlineConfig: boolean;
  errorOnUnmatchedPattern: boolean;
  ignorePatterns?: string[];
  warnIgnored?: boolean;
  /** Rules that only warn do not run, and so leave to the others what they would have reported. */
  errorsOnly?: boolean;
  /** Whether formatters use colours. The thread cannot see the terminal. */
  color?: boolean;
}

export interface FileListing {
  setups: Setup[];
  /** In ESLint's order, with native paths. `setup` is an index. */
  files: { filePath: string; setup: number }[];
  /** ESLint's warnings on files that were named, and are ignored. */
  ignored: ESLint.LintResult[];
  /** Links that are named like source files, and lead to none. */
  brokenLinks: string[];
}

export interface LintRequest {
  filePath: string;
  /** Left out if ESLint is to parse the file and run the rules itself. */
  replayed?: Replayed;
}

export interface LintResponse {
  results: ESLint.LintResult[];
  /** Empty for a replayed file. */
  findings: RuleFinding[];
}

/** One state of the disk. The thread keeps what it has read for as long as the `id` is the same. */
export interface DiskState {
  id: number;
  changes: FileChanges;
}

export interface Calls {
  /** The setup that most files are likely to have, known long before the listing. */
  guess(): Promise<Setup | undefined>;
  /** Given the only config there is, ESLint need not look for one in every folder. */
  list(onlyConfig: string | undefined): Promise<FileListing>;
  /** The file need not exist. Undefined if the config ignores it, or does not match it. */
  setupFor(filePath: string): Promise<Setup | undefined>;
  lint(files: LintRequest[], disk: DiskState): Promise<LintResponse[]>;
  format(name: string, results: ESLint.LintResult[], meta: object): Promise<string>;
}

export interface CallRequest {
  id: number;
  call: keyof Calls;
  args: unknown[];
}

export type CallResponse = { id: number; value: unknown } | { id: number; error: string };
