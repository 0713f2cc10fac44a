// What the command and its ESLint thread say to each other.
import type { ESLint } from "eslint";
import type { Setup } from "../../quick/setups.js";
import type { Known } from "../../quick/stages.js";
import type { Debt } from "../../syntax/ledger.js";

export type { Setup };

export interface Job {
  cwd: string;
  /** The value of `--config`. */
  configFile: string | undefined;
  /** End each report with the entries that would freeze it. */
  labelsReports?: boolean;
  patterns: string[];
  allowInlineConfig: boolean;
  errorOnUnmatchedPattern: boolean;
  ignorePatterns?: string[];
  warnIgnored?: boolean;
  /** Rules that only warn do not run, and so leave to the others what they would have reported. */
  errorsOnly?: boolean;
}

export interface Listing {
  setups: Setup[];
  /** In ESLint's order, with native paths. `setup` is an index. */
  files: { filePath: string; setup: number }[];
  /** ESLint's warnings on files that were named, and are ignored. */
  ignored: ESLint.LintResult[];
}

export interface Linted {
  filePath: string;
  /** Left out where ESLint is to parse the file and run the rules itself. */
  known?: Known;
}

export interface Calls {
  /** The setup that most files are likely to have, known long before the listing. */
  guess(): Promise<Setup | undefined>;
  /** Given the only config there is, ESLint need not look for one in every folder. */
  list(onlyConfig: string | undefined): Promise<Listing>;
  lint(files: Linted[]): Promise<ESLint.LintResult[]>;
  /** The frozen violations that the rules have met in those files. */
  frozen(): Promise<Debt[]>;
  format(name: string, results: ESLint.LintResult[], meta: object): Promise<string>;
}

export interface Request {
  id: number;
  call: keyof Calls;
  args: unknown[];
}

export type Response = { id: number; value: unknown } | { id: number; error: string };
