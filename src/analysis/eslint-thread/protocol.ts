// The messages between an analysis and its ESLint thread.
import type { ESLint } from "eslint";
import type { FileChanges } from "../../../lib/disk/overlay.js";
import type { Replayed } from "../../quick/quick-linter.js";
import type { Setup } from "../../quick/setups.js";
import type { StandIn } from "../../runtime/analysis-link.js";
import type { RunMode } from "../../runtime/linted-file.js";
import type { RuleFinding } from "../../runtime/rule-run.js";
import type { Fingerprint } from "./fingerprint.js";
import type { Flag } from "./shared-reading.js";

/** What ESLint is asked to lint, and how. */
export interface Job extends RunMode {
  cwd: string;
  /** An absolute path. If undefined, ESLint looks the config up. */
  configFile: string | undefined;
  patterns: string[];
  allowInlineConfig: boolean;
  errorOnUnmatchedPattern: boolean;
  ignorePatterns?: string[];
  warnIgnored?: boolean;
  /** Skips the rules that only warn. Other rules then report the problems that they would have left to those rules. */
  errorsOnly?: boolean;
  /** Keep ESLint's messages about directive comments that name other plugins' rules. */
  reportsAllComments?: boolean;
  /** Whether formatters use colours. The worker thread cannot detect a terminal itself. */
  color?: boolean;
}

export interface FileListing {
  setups: Setup[];
  /** In ESLint's order, with native paths. `setup` is an index into `setups`. */
  files: { filePath: string; setup: number }[];
  /** ESLint's warnings about files that were named explicitly but are ignored. */
  ignored: ESLint.LintResult[];
  /** Symbolic links that are named like source files but do not point to a file. */
  brokenLinks: string[];
}

export interface LintRequest {
  filePath: string;
  /** Left out if ESLint is to parse the file and run the rules itself. */
  replayed?: Replayed;
  /** Set if `filePath` only selects the config. */
  standIn?: StandIn & { setup: Setup };
}

export interface LintResponse {
  results: ESLint.LintResult[];
  /** Empty for a replayed file. */
  findings: RuleFinding[];
}

/** One state of the disk. The thread keeps its cached reads until the `id` changes. */
export interface DiskState {
  id: number;
  changes: FileChanges;
}

export interface EslintCalls {
  /** Guesses the setup that most files have. The guess is available long before the listing. */
  guess(): Promise<Setup | undefined>;
  /** If the project has only one config, passing it saves ESLint from looking for one in every folder. */
  list(onlyConfig: string | undefined): Promise<FileListing>;
  /** The files need not exist. One that the config ignores, or does not match, has no setup. */
  setupsFor(filePaths: string[]): Promise<(Setup | undefined)[]>;
  /** `disk` is left out if it is that of the previous call. */
  lint(files: LintRequest[], disk: DiskState | undefined): Promise<LintResponse[]>;
  format(name: string, results: ESLint.LintResult[], meta: object): Promise<string>;
}

export interface Calls extends EslintCalls {
  /** Evaluates a config without ESLint, and identifies its value. Undefined if that cannot be done. */
  fingerprint(configFile: string): Promise<Fingerprint | undefined>;
  summarizeFiles(paths: string[], claimed: Flag): Promise<[path: string, summary: string][]>;
  checkSyntax(paths: string[], flags: Uint8Array): Promise<void>;
}

export interface CallRequest {
  id: number;
  call: keyof Calls;
  args: unknown[];
}

export type CallResponse = { id: number; value: unknown } | { id: number; error: string };
